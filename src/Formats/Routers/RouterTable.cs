using System.Text.Json;
using Eelrp.Formats.Documents;

namespace Eelrp.Formats.Routers;

/// <summary>Where a router put a coordinate on the road network, and how many metres it had to move it.</summary>
internal sealed record Waypoint(double Lon, double Lat, double? Metres);

/// <summary>A router's table. The row is the source, and NaN is its null: no road.</summary>
internal sealed record RouterTable(
    double[][]? Metres,
    double[][]? Seconds,
    Waypoint?[]? Sources,
    Waypoint?[]? Destinations
)
{
    /// <summary>The cells for which OSRM found no road, and gave a straight line.</summary>
    public IReadOnlyList<(int From, int To)> Fallbacks { get; init; } = [];

    public bool Gives(string matrix) =>
        (
            matrix == "distanceKm" ? Metres
            : matrix == "durationMin" ? Seconds
            : null
        )
            is not null;

    public bool HasShape(int sources, int destinations) =>
        (Sources?.Length ?? sources) == sources
        && (Destinations?.Length ?? destinations) == destinations
        && ((double[][]?[])[Metres, Seconds])
            .OfType<double[][]>()
            .All(rows => rows.Length == sources && rows.All(row => row.Length == destinations));

    /// <summary>As a response of OSRM's table service.</summary>
    public void Write(Stream stream) => JsonWriting.Document(stream, isIndented: false, json =>
        {
            json.WriteString("code", "Ok");
            if (Fallbacks.Count > 0)
            {
                json.WritePropertyName("fallback_speed_cells");
                JsonSerializer.Serialize(json, Fallbacks.Select(cell => (int[])[cell.From, cell.To]));
            }

            foreach (
                var (name, points) in ((string, Waypoint?[]?)[])[("sources", Sources), ("destinations", Destinations)]
            )
            {
                json.WritePropertyName(name);
                JsonSerializer.Serialize(
                    json,
                    points?.Select(point =>
                        point is null
                            ? null
                            : new { location = (double[])[point.Lon, point.Lat], distance = point.Metres }
                    )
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
}
