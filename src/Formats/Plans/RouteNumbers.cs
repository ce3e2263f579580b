using Eelrp.Formats.Tables.Headings;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>A row of a table of stops.</summary>
/// <param name="Position">Its stop's number, or else its row's.</param>
internal readonly record struct StopRow(
    string? Day,
    string? Route,
    string? Trip,
    string Depot,
    string Vehicle,
    string Customer,
    double Position,
    int Row
);

/// <summary>
/// Settles what a route number means that stands with several depots or vehicles. Each may number its own routes, or a
/// cell may be wrong, which would add a vehicle to the plan.
/// </summary>
internal static class RouteNumbers
{
    public static void Settle(List<StopRow> stops, HeadedTable table)
    {
        // Some tables number their stops straight through, which says no more than the rows do.
        bool countsAnew =
            table["stop"] is not null
            && (
                stops.DistinctBy(stop => stop.Position).Count() < stops.Count
                || stops.DistinctBy(stop => stop.Route).Count() == 1
            );
        List<string> shared = [];
        foreach (var route in stops.Where(stop => stop.Route is not null).GroupBy(stop => (stop.Day, stop.Route)))
        {
            var parts = route.GroupBy(OwnerOf).ToList();
            if (parts is not [var first, var second, ..])
            {
                continue;
            }

            bool byDepot = first.Key.Depot != second.Key.Depot;
            string name = Words.Quote(route.Key.Route!),
                both = byDepot
                    ? $"depots {Words.Quote(first.Key.Depot)} and {Words.Quote(second.Key.Depot)}"
                    : $"vehicles {Words.Quote(first.Key.Vehicle)} and {Words.Quote(second.Key.Vehicle)}";

            // Routes of their own each count their stops from the start, or else stand in blocks of rows.
            int blocks = 1 + route.Zip(route.Skip(1)).Count(pair => OwnerOf(pair.First) != OwnerOf(pair.Second));
            bool areApart = countsAnew
                ? parts.DistinctBy(part => part.Min(stop => stop.Position)).Count() == 1
                : blocks == parts.Count;
            shared.Add(
                areApart
                    ? $"{name} ({both})"
                    : throw new BadInputException(
                        $"Route {name} names {both}, in rows {Words.Number(first.First().Row)} and "
                            + $"{Words.Number(second.First().Row)}. A route has one of each. Correct the cell, or give "
                            + "each route its own number.",
                        table.Table.Locate(second.First().Row)
                    )
            );
        }

        if (shared.Count > 0 && !countsAnew)
        {
            table.Asker.Confirm(
                table.Scope,
                "route",
                table["route"]!.Location,
                $"These routes stand with several depots or vehicles: {Words.List(shared, 5)}. If a cell is wrong, "
                    + "correct it. As it is, each depot and vehicle numbers its own routes."
            );
        }
    }

    private static (string Depot, string Vehicle) OwnerOf(StopRow stop) => (stop.Depot, stop.Vehicle);
}
