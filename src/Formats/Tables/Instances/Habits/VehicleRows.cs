using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>A fleet list has a row for each vehicle, where the model has one for each type.</summary>
internal static class VehicleRows
{
    private const string Count = "count";

    private static readonly HashSet<string> Prices = [.. Layout.Vehicles.Where(c => c.IsCost).Select(c => c.Field)];

    /// <param name="customers">With their orders: all that may name vehicles.</param>
    public static void Settle(RecordTable vehicles, IEnumerable<Record> customers, Asker asker)
    {
        var rows = vehicles.Records;
        if (rows.Exists(row => row.Faults.Count > 0 || row.Id is null || row["rollingResistance"] is ListNode))
        {
            return;
        }

        var block = vehicles.Blocks[0];
        bool arePlates = Sheet.Key(block.Id?.Line.Heading) is [.., 'p', 'l', 'a', 't', 'e'] or "registration";
        var alike = arePlates
            ? rows
            : rows.GroupBy(row => Signature(row, Prices.Contains)).FirstOrDefault(same => same.Count() > 1)?.ToList();
        if (alike is not null && vehicles.Blocks.TrueForAll(each => each[Count] is null))
        {
            asker.Confirm(
                block.Scope,
                Count,
                vehicles.Label,
                $"{Words.List(alike.Select(row => Words.Quote(row.Id!)))} look like single vehicles. Without a count, "
                    + "each row is a type with as many vehicles as needed.",
                new Answer("Each row is one vehicle", new(block.Scope[0], "", Count, "", "1"))
            );
        }

        // While they fit, rows keep their ids, so that a plan names the very vehicle.
        if (rows.Count > Limits.VehicleTypes)
        {
            Merge(vehicles, [.. customers.Where(customer => customer["vehicles"] is not null)], asker);
        }
    }

    private static string Signature(Record row, Func<string, bool> isLeftOut) =>
        string.Concat(
            row.Fields.Where(field => field.Key is not ("id" or Count) && !isLeftOut(field.Key))
                .OrderBy(field => field.Key, StringComparer.Ordinal)
                .Select(field => $"{field.Key}={Record.Signature(field.Value)};")
        );

    private static void Merge(RecordTable vehicles, Record[] restricted, Asker asker)
    {
        var lists = restricted
            .DistinctBy(c => Record.Signature(c["vehicles"]!))
            .Select(c => c.Ids("vehicles")!.ToHashSet())
            .ToList();
        var types = vehicles
            .Records.GroupBy(row =>
                (
                    Signature(row, _ => false),
                    string.Concat(lists.Select(ids => ids.Contains(row.Id!))),
                    IsCountable(row) ? null : row
                )
            )
            .ToList();
        foreach (var type in types)
        {
            double?[] counts = [.. type.Select(row => row.Number(Count))];
            type.First()[Count] = counts.Contains(null)
                ? null
                : new NumberNode(counts.Sum()!.Value, type.First().Row.Number);
        }

        var merged = types.SelectMany(type => type.Skip(1)).Select(row => row.Id!).ToHashSet();
        Array.ForEach(restricted, c => c.Set("vehicles", [.. c.Ids("vehicles")!.Where(id => !merged.Contains(id))]));
        asker.Note(
            vehicles.Label,
            $"Its {Words.Count(vehicles.Records.Count, "row")} are {Words.Count(types.Count, "type")} of "
                + "vehicle, and plans name each by its first row: "
                + $"{Words.List(types.Select(type => Words.Quote(type.First().Id!)))}."
        );
        vehicles.Records.Clear();
        vehicles.Records.AddRange(types.Select(type => type.First()));
    }

    private static bool IsCountable(Record row) =>
        row.Number(Count) is not { } count || (count >= 0 && double.IsInteger(count));
}
