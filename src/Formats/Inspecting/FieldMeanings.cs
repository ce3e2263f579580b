using System.Text.Json.Nodes;

namespace Eelrp.Formats.Inspecting;

/// <summary>What a field means, in the words of the instance schema.</summary>
internal static class FieldMeanings
{
    private static readonly JsonNode Schema = JsonNode.Parse(
        typeof(FieldMeanings).Assembly.GetManifestResourceStream("instance.schema.json")!
    )!;

    public static string Of(string table, string field) =>
        (table, field.Split('.')) switch
        {
            (_, [var other, var own]) => $"For all {other}: {Of(other, own)}",
            (_, ["day"]) => "The date or the name of the day.",
            (not "days", ["weight"]) => "The mass of the order, beside its size or in place of it.",
            (_, ["product"]) => "The product that the line is for.",
            (_, ["coordinates"]) => "Latitude and longitude in one cell.",
            (_, ["window"]) => "The earliest and the latest time in one cell.",
            (_, ["barredDepots"]) => "The depots that it may not use.",
            (_, ["barredVehicles"]) => "The vehicle types that may not serve it.",
            (_, ["symmetric"]) => "Whether a road that is given one way runs both ways.",
            (_, ["kwhPerLitre"]) => "The energy in a litre of fuel.",
            (_, ["from"]) => "Where the road starts.",
            (_, ["to"]) => "Where the road ends.",
            (_, ["value"]) => "The figure that the table is named for.",
            _ => (
                (JsonNode?[])
                    [Schema["$defs"]![table[..^1]], Schema, Schema["$defs"]!["roads"], Schema["$defs"]!["vehicle"]]
            )
                .Select(owner => (string?)owner?["properties"]?[field]?["description"])
                .FirstOrDefault(meaning => meaning is not null)
                ?? "",
        };
}
