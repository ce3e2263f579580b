using Eelrp.Formats.Documents;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Routers;

/// <summary>
/// Reads the matrix response of OSRM, openrouteservice, GraphHopper or Valhalla. All give seconds, and null where they
/// find no road.
/// </summary>
internal static class RouterResponse
{
    public static RouterTable Read(ReadOnlyMemory<byte> bytes)
    {
        var root = JsonTree.ReadObject(TextDecoder.ToUtf8(bytes).Span);
        RefuseFailure(root);

        // GraphHopper's batch service wraps its answer.
        root = root["solution"] as ObjectNode ?? root;
        var table = root["sources_to_targets"] is { } pairs ? ReadValhalla(root, pairs) : ReadMatrices(root);
        return (table.Metres ?? table.Seconds) is { Length: > 0 }
            ? table
            : throw new BadInputException(
                "Expected a table response of OSRM, openrouteservice, GraphHopper or Valhalla: "
                    + "with \"distances\" and \"durations\" or \"times\", or with \"sources_to_targets\"."
            );
    }

    private static void RefuseFailure(ObjectNode root)
    {
        if (root["code"] is TextNode { Value: not "Ok" } code)
        {
            throw new BadInputException(
                $"This is an error from OSRM, not a table: {code.Shown} {root["message"]?.Shown}"
            );
        }

        if (
            ((root["error"] as ObjectNode)?["message"] ?? root["error"] ?? root["message"]) is TextNode why
            && root["distances"] is null
        )
        {
            throw new BadInputException($"This is an error from the router, not a table: {why.Shown}");
        }
    }

    /// <summary>Distances are metres, unless openrouteservice repeats another unit from its query.</summary>
    private static RouterTable ReadMatrices(ObjectNode root)
    {
        var unit = ((root["metadata"] as ObjectNode)?["query"] as ObjectNode)?["units"] ?? root["units"];
        return new RouterTable(
            Matrix(root, "distances", MetresIn(unit, otherwise: 1)),
            Matrix(root, "durations", 1) ?? Matrix(root, "times", 1),
            Waypoints(root["sources"]),
            Waypoints(root["destinations"])
        )
        {
            Fallbacks =
            [
                .. (Matrix(root, "fallback_speed_cells", 1) ?? [])
                    .Where(cell => cell.Length == 2)
                    .Select(cell => ((int)cell[0], (int)cell[1])),
            ],
        };
    }

    /// <summary>Its short form has two matrices, and its verbose form an object for each pair.</summary>
    private static RouterTable ReadValhalla(ObjectNode root, Node pairs)
    {
        double metres = MetresIn(root["units"], otherwise: 1000);
        var (distances, times) = pairs is ObjectNode matrices
            ? (Matrix(matrices, "distances", metres), Matrix(matrices, "durations", 1))
            : (Member("distance", metres), Member("time", 1));
        return new RouterTable(distances, times, Waypoints(root["sources"]), Waypoints(root["targets"]));

        double[][] Member(string name, double factor) =>
            [
                .. Items(pairs)
                    .Select(row =>
                        Items(row)
                            .Select(pair =>
                                (pair as ObjectNode)?[name] switch
                                {
                                    NumberNode number => factor * number.Value,
                                    NullNode => double.NaN,
                                    _ => throw Mismatch("sources_to_targets", $"a pair with a \"{name}\"", pair),
                                }
                            )
                            .ToArray()
                    ),
            ];

        static IReadOnlyList<Node> Items(Node list) =>
            list.AsList() ?? throw Mismatch("sources_to_targets", "a list of rows", list);
    }

    private static double MetresIn(Node? unit, double otherwise) =>
        unit is null or NullNode
            ? otherwise
            : (unit as TextNode)?.Value.ToLowerInvariant() switch
            {
                "m" or "meters" or "metres" => 1,
                "km" or "kilometers" or "kilometres" => 1000,
                "mi" or "miles" => 1609.344,
                _ => throw Mismatch("units", "m, km or mi", unit),
            };

    private static double[][]? Matrix(ObjectNode owner, string name, double factor) =>
        owner[name] switch
        {
            null or NullNode or NumbersNode { Values: [] } => null,
            ListNode rows =>
            [
                .. rows.Items.Select(
                    (row, from) =>
                        row is NumbersNode numbers
                            ? (factor == 1 ? numbers.Values : Array.ConvertAll(numbers.Values, value => factor * value))
                            : throw Mismatch($"{name}[{Words.Number(from)}]", "a row of nulls and numbers", row)
                ),
            ],
            var other => throw Mismatch(name, "a list of rows", other),
        };

    private static Waypoint?[]? Waypoints(Node? list)
    {
        // Older releases of Valhalla wrap the list in another.
        var items = list is ListNode { Items: [ListNode inner] } ? inner.Items : (list as ListNode)?.Items ?? [];
        Waypoint?[] points = [.. items.Select(item => item is ObjectNode point ? WaypointOf(point) : null)];
        return Array.Exists(points, point => point is not null) ? points : null;
    }

    private static Waypoint? WaypointOf(ObjectNode point) =>
        (point["location"], point["lon"], point["lat"]) switch
        {
            (NumbersNode { Values: [var lon, var lat] }, _, _) => new Waypoint(
                lon,
                lat,
                ((point["distance"] ?? point["snapped_distance"]) as NumberNode)?.Value
            ),
            (_, NumberNode lon, NumberNode lat) => new Waypoint(lon.Value, lat.Value, null),
            _ => null,
        };

    private static BadInputException Mismatch(string name, string expected, Node found) =>
        new($"{name}: expected {expected}, but found {found.Shown}.", found.Location);
}
