using Eelrp.Formats.Documents;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>A fleet list has a row for each vehicle, where the model has one for each type.</summary>
internal static class VehicleRows
{
    private const string Count = "count";

    private static readonly HashSet<string> Prices = [.. Layout.Vehicles.Where(c => c.IsCost).Select(c => c.Field)];

    public static void Settle(RecordTable vehicles, RecordTable customers, ProblemList problems)
    {
        var rows = vehicles.Records;
        if (rows.Exists(row => row.Faults.Count > 0 || row.Id is null || row["rollingResistance"] is ListNode))
        {
            return;
        }

        // While they fit, rows keep their ids, so that a plan names the very vehicle.
        if (rows.Count > Limits.VehicleTypes)
        {
            Merge(vehicles, customers, problems);
        }
        else if (
            vehicles.Blocks.TrueForAll(block => block[Count] is null)
            && rows.GroupBy(row => Signature(row, Prices.Contains)).FirstOrDefault(size => size.Count() > 1)
                is { } alike
        )
        {
            problems.Warn(
                Place.Top,
                $"{Words.List(alike.Select(row => Words.Quote(row.Id!)))} differ only in name or "
                    + "price. Each row is a type "
                    + "with as many vehicles as needed. If each is a single vehicle, add a column count with 1.",
                vehicles.Label
            );
        }
    }

    private static string Signature(Record row, Func<string, bool> isLeftOut) =>
        string.Concat(
            row.Fields.Where(field => field.Key is not ("id" or Count) && !isLeftOut(field.Key))
                .OrderBy(field => field.Key, StringComparer.Ordinal)
                .Select(field => $"{field.Key}={Record.Signature(field.Value)};")
        );

    private static void Merge(RecordTable vehicles, RecordTable customers, ProblemList problems)
    {
        var named = customers
            .Records.SelectMany(customer => customer["vehicles"]?.AsList() ?? [])
            .Select(id => ((TextNode)id).Value)
            .ToHashSet();
        var types = vehicles
            .Records.GroupBy(row =>
                (Signature(row, _ => false), named.Contains(row.Id!) || !IsCountable(row) ? row : null)
            )
            .ToList();
        foreach (var type in types)
        {
            // Without a column for it, a list this long is one of single vehicles.
            double?[] counts = [.. type.Select(row => row.Block[Count] is null ? 1 : row.Number(Count))];
            type.First()[Count] = counts.Contains(null)
                ? null
                : new NumberNode(counts.Sum()!.Value, type.First().Row.Number);
        }

        var merged = types
            .Where(type => type.Count() > 1)
            .Select(type => $"{Words.Quote(type.First().Id!)} stands for {Words.Count(type.Count(), "row")}");
        problems.Warn(
            Place.Top,
            $"Its {Words.Count(vehicles.Records.Count, "row")} are {Words.Count(types.Count, "type")} of vehicle, "
                + $"and plans name each by its first row: {Words.List(merged)}.",
            vehicles.Label
        );
        vehicles.Records.Clear();
        vehicles.Records.AddRange(types.Select(type => type.First()));
    }

    private static bool IsCountable(Record row) =>
        row.Number(Count) is not { } count || (count >= 0 && double.IsInteger(count));
}
