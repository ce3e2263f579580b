using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Osrm;

/// <summary>Where OSRM put a coordinate on the road network, and how many metres it had to move it.</summary>
internal sealed record Waypoint(double Lon, double Lat, double? Metres);

/// <summary>A response of OSRM's table service. The row is the source, and NaN is its null: no road.</summary>
internal sealed record OsrmTable(double[][]? Metres, double[][]? Seconds, Waypoint[]? Sources, Waypoint[]? Destinations)
{
    // Between points on one segment, OSRM's rounding can give a figure just below 0.
    private const double RoundingSlack = 5;

    public static OsrmTable Read(ReadOnlyMemory<byte> bytes)
    {
        var root = JsonTree.ReadObject(TextDecoder.ToUtf8(bytes).Span);
        if (root["code"] is TextNode { Value: not "Ok" } code)
        {
            throw new BadInputException(
                $"This is an error from OSRM, not a table: {code.Shown} {root["message"]?.Shown}"
            );
        }

        var table = new OsrmTable(
            Matrix(root, "distances"),
            Matrix(root, "durations"),
            Waypoints(root["sources"]),
            Waypoints(root["destinations"])
        );
        return (table.Metres ?? table.Seconds) is not null
            ? table
            : throw new BadInputException("Expected an OSRM table response, with \"distances\" and \"durations\".");
    }

    public bool HasShape(int sources, int destinations) =>
        (Sources?.Length ?? sources) == sources
        && (Destinations?.Length ?? destinations) == destinations
        && ((double[][]?[])[Metres, Seconds])
            .OfType<double[][]>()
            .All(rows => rows.Length == sources && rows.All(row => row.Length == destinations));

    public void Write(Stream stream) => JsonWriting.Document(stream, isIndented: false, json =>
        {
            json.WriteString("code", "Ok");
            foreach (
                var (name, points) in ((string, Waypoint[]?)[])[("sources", Sources), ("destinations", Destinations)]
            )
            {
                json.WritePropertyName(name);
                JsonSerializer.Serialize(
                    json,
                    points?.Select(point => new
                    {
                        location = (double[])[point.Lon, point.Lat],
                        distance = point.Metres,
                    })
                );
            }

            foreach (var (name, rows) in ((string, double[][]?)[])[("distances", Metres), ("durations", Seconds)])
            {
                json.WritePropertyName(name);
                JsonSerializer.Serialize(
                    json,
                    rows?.Select(row => row.Select(value => double.IsNaN(value) ? (double?)null : value))
                );
            }
        });

    private static double[][]? Matrix(ObjectNode root, string name) =>
        root[name] switch
        {
            null or NullNode => null,
            ListNode rows =>
            [
                .. rows.Items.Select(
                    (row, from) =>
                        row is NumbersNode { Values: var values } && !values.Any(value => value < -RoundingSlack)
                            ? Array.ConvertAll(values, value => value < 0 ? 0 : value)
                            : throw new BadInputException(
                                $"{name}[{Words.Number(from)}]: expected a row of nulls and numbers of 0 or more.",
                                row.Location
                            )
                ),
            ],
            var other => throw new BadInputException(
                $"{name}: expected a list of rows, but found {other.Shown}.",
                other.Location
            ),
        };

    private static Waypoint[]? Waypoints(Node? list)
    {
        Waypoint?[] points =
        [
            .. (list as ListNode)?.Items.Select(item =>
                item is ObjectNode point && point["location"] is NumbersNode { Values: [var lon, var lat] }
                    ? new Waypoint(lon, lat, (point["distance"] as NumberNode)?.Value)
                    : null
            ) ?? [],
        ];
        return points.Length > 0 && Array.TrueForAll(points, point => point is not null)
            ? [.. points.OfType<Waypoint>()]
            : null;
    }
}
