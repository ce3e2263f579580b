using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
using Eelrp.Model;

namespace Eelrp.Formats.Report;

/// <summary>
/// Writes a plan's routes for a page. A year of them is too much to parse at once, so they come a day at a time, with
/// an index of the visits to search in.
/// </summary>
internal static class ShownRoutes
{
    /// <param name="isWhole">Whether the days and the index go with it, packed.</param>
    public static void WriteFields(Utf8JsonWriter json, Instance instance, Solution solution, bool isWhole)
    {
        WriteDay(json, instance, solution.Plan, day: null);
        if (isWhole && solution.Plan is { } plan)
        {
            var days = plan.Days.AsParallel().AsOrdered();
            json.Texts(
                "packedDays",
                days.Select(day => ReportPage.Packed(own => WriteDay(own, instance, plan, day.Id)))
            );
            json.WriteString("packedVisits", ReportPage.Packed(own => WriteVisits(own, instance, plan)));
        }
    }

    public static void WriteDay(Utf8JsonWriter json, Instance instance, PricedPlan? plan, string? day) =>
        new RouteWriter(json, instance, isForPage: true).WriteAll(plan, own => own == day);

    /// <summary>
    /// Each route as its number, day, depot and vehicle type. For each customer, its visits as a route and an arrival,
    /// and the days on which it is outsourced. All but the numbers and the times are indices.
    /// </summary>
    public static void WriteVisits(Utf8JsonWriter json, Instance instance, PricedPlan? plan)
    {
        var routes = plan?.Routes ?? [];
        var days = Indices(plan?.Days.Select(day => day.Id) ?? []);
        var depots = Indices(instance.Depots.Select(depot => depot.Id));
        var types = Indices(instance.Vehicles.Select(type => type.Id));
        var visits = routes
            .SelectMany((route, index) => route.Stops.Select(stop => (Stop: stop, Route: index)))
            .ToLookup(visit => visit.Stop.Customer.Id);
        var outsourced = (plan?.Outsourced ?? []).ToLookup(order => order.Customer.Id, order => DayOf(order.Day));
        Rows("routes", routes, r => [r.Number, DayOf(r.Day), depots[r.Depot.Id], types[r.Vehicle.Id]]);
        Rows("visits", instance.Customers, customer =>
            visits[customer.Id].SelectMany(visit => (double[])[visit.Route, Words.Minute(visit.Stop.Arrival)])
        );
        Rows("outsourced", instance.Customers, customer => outsourced[customer.Id]);

        double DayOf(string? day) => day is null ? -1 : days[day];

        void Rows<T>(string name, IEnumerable<T> items, Func<T, IEnumerable<double>> numbers)
        {
            json.WriteStartArray(name);
            foreach (var item in items)
            {
                json.WriteStartArray();
                numbers(item).ToList().ForEach(json.WriteNumberValue);
                json.WriteEndArray();
            }

            json.WriteEndArray();
        }

        static Dictionary<string, int> Indices(IEnumerable<string> ids) =>
            ids.Index().ToDictionary(id => id.Item, id => id.Index);
    }
}
