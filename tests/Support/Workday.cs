namespace Eelrp.Tests.Support;

/// <summary>
/// A day that can be worked out on paper. The van serves a at minute 30, is back at 70, reloads until 85, waits for b's
/// order until 100, and is home at 140. A carrier takes c. A km takes a minute.
/// </summary>
internal static class Workday
{
    public const double Optimum = 219;

    public const string Json = """
        {"products": [{"id": "crate", "massKg": 10}],
         "depots": [{"id": "hub", "x": 0, "y": 0, "departureCost": 3},
                    {"id": "far", "x": 0, "y": 90, "openingCost": 9}],
         "customers": [{"id": "a", "x": 30, "y": 0, "demand": 10, "serviceMin": 10, "latest": 30},
                       {"id": "b", "x": 0, "y": 20, "demand": 10, "readyAt": 100},
                       {"id": "c", "x": -90, "y": 0, "demand": 1, "outsourceCost": 40}],
         "vehicles": [{"id": "van", "capacity": 10, "count": 1, "maxTrips": 2, "reloadMin": 15, "ownershipCost": 7,
                       "costPerHour": 60, "emptyKwhPer100Km": 10, "fullKwhPer100Km": 20, "auxiliaryKw": 6,
                       "energyCostPerKwh": 1, "co2KgPerKwh": 0.5}]}
        """;

    public static Instance Instance => Fixtures.Parse(Json);

    public static PlannedRoute Route =>
        PlannedRoute.Of(
            "hub",
            "van",
            [
                ["a"],
                ["b"],
            ]
        );

    /// <summary>With more fields for one id, or for the top level if that is empty. Quotes may be single.</summary>
    public static Instance With(string id, string fields)
    {
        string anchor = id == "" ? "{" : $"\"id\": \"{id}\",";
        int at = Json.IndexOf(anchor, StringComparison.Ordinal) + anchor.Length;
        return Fixtures.Parse(Json.Insert(at, fields.Replace('\'', '"') + ","));
    }
}
