using System.Globalization;
using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Native;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Writing;

/// <summary>An instance as tables: the inverse of <see cref="InstanceTables"/>.</summary>
internal static class InstanceGrids
{
    public static List<Grid> Of(Instance instance)
    {
        var root = InstanceTree.Of(instance);
        var roads = root["roads"] as ObjectNode ?? new ObjectNode([], 0);
        var settings = root
            .Fields.Concat(roads.Fields)
            .Where(field => field.Value is not (ListNode or ObjectNode) && field.Key != "version")
            .ToList();
        List<Grid> grids =
        [
            Records("customers", root, Layout.Customers([.. instance.Products.Select(product => product.Id)])),
            Records("depots", root, Layout.Depots),
            Records("vehicles", root, Layout.Vehicles),
            .. root["products"] is null ? [] : (Grid[])[Records("products", root, Layout.Products)],
            Grid.Of(
                "settings",
                settings,
                ("setting", field => field.Key),
                ("value", field => Cell(CellKind.Text, field.Value, 0))
            ),
        ];
        grids.AddRange(root["days"] is ListNode days ? Days(days, instance) : []);
        (string Name, double[][]? Rows)[] matrices =
        [
            ("distanceKm", instance.Roads.DistanceKm),
            ("durationMin", instance.Roads.DurationMin),
            ("airDensity", instance.Roads.AirDensity.Matrix),
            .. instance.Vehicles.Select((vehicle, i) => (RollingTable(i), vehicle.RollingResistance.Matrix)),
        ];
        grids.AddRange(
            matrices
                .Where(matrix => matrix.Rows is not null)
                .Select(matrix => Square(matrix.Name, instance.Roads.Nodes, matrix.Rows!))
        );
        return grids;
    }

    private static string RollingTable(int vehicle) => $"rollingResistance-{Words.Number(vehicle + 1)}";

    private static Grid Square(string name, IReadOnlyList<string> nodes, double[][] rows) =>
        new(
            name,
            [name, .. nodes],
            rows.Select(
                (row, from) =>
                    (IReadOnlyList<object?>)
                        [nodes[from], .. row.Select(value => double.IsNaN(value) ? (object)RoadTable.NoRoad : value)]
            )
        );

    private static Grid[] Days(ListNode days, Instance instance)
    {
        var orders =
            from day in days.Items.Cast<ObjectNode>()
            from order in ((ListNode)day["orders"]!).Items.Cast<ObjectNode>()
            select order with
            {
                Fields = [new(Layout.Day.Field, day["id"]!), .. order.Fields],
            };
        return
        [
            Records("orders", [.. orders], Layout.Orders([.. instance.Products.Select(product => product.Id)])),
            Grid.Of("days", instance.Days, ("id", day => day.Id), ("weight", day => day.Weight)),
        ];
    }

    private static Grid Records(string name, ObjectNode root, IReadOnlyList<Column> known) =>
        Records(name, [.. ((ListNode)root[name]!).Items.Cast<ObjectNode>()], known);

    private static Grid Records(string name, List<ObjectNode> items, IReadOnlyList<Column> known)
    {
        var used = known
            .Where(column =>
                items.Count == 0 ? column.Subject is null : items.Exists(item => Value(item, column) is not null)
            )
            .ToList();
        return new Grid(
            name,
            [.. used.Select(column => column.Heading)],
            items.Select((item, i) => used.ConvertAll(c => Cell(c.Kind, Value(item, c), i)))
        );
    }

    private static Node? Value(ObjectNode item, Column column) =>
        item[column.Field] is ObjectNode byProduct ? byProduct[column.Subject ?? ""]
        : column.Subject is null ? item[column.Field]
        : null;

    private static object? Cell(CellKind kind, Node? node, int index) =>
        (kind, node) switch
        {
            // A bare number could be taken for hours, or for 830 as 8:30.
            (CellKind.Clock, NumberNode { Value: > 0 and <= 2 * Words.MinutesPerDay } time)
                when double.IsInteger(time.Value) => Words.Clock(time.Value),
            (CellKind.Clock, NumberNode { Value: > 1e-4 and < 2 } early) => $"0:0{Digits(early.Value)}",
            (_, NumberNode number) => number.Value,
            (_, TextNode text) => text.Value,
            (_, FlagNode flag) => flag.Value ? "yes" : "no",
            (CellKind.Ids, ListNode ids) => IdList([.. ids.Items.Select(id => ((TextNode)id).Value)]),
            (CellKind.Curve, ListNode points) => string.Join(
                "; ",
                points.Items.Cast<NumbersNode>().Select(p => $"{Time(p.Values[0])}={Digits(p.Values[1])}")
            ),
            (CellKind.RoadValue, ListNode) => RollingTable(index),
            _ => null,
        };

    private static string IdList(string[] ids) =>
        ids.Length == 0 || ids.Any(id => id.AsSpan().ContainsAny(";|[\n"))
            ? JsonSerializer.Serialize(ids)
            : string.Join("; ", ids);

    private static string Time(double minutes) =>
        double.IsInteger(minutes) && minutes <= Words.MinutesPerDay ? Words.Clock(minutes) : Digits(minutes);

    // A fourth decimal shows that the point is no thousands mark.
    private static string Digits(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture) is var text && text is [.., '.', _, _, _] ? text + "0" : text;
}
