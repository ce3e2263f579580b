using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>
/// Writes a plan as GeoJSON (RFC 7946): a point for each site and a line for each route, longitude first.
/// </summary>
internal static class GeoJsonWriter
{
    /// <summary>What a map program will make of an instance without latitudes, or null if it has them.</summary>
    public static string? Caveat(Instance instance) =>
        instance.Depots.Concat<Site>(instance.Customers).ToList() switch
        {
            var sites when sites.TrueForAll(site => site.Lat is not null) => null,
            var sites when sites.TrueForAll(site => site.X is not null) =>
                "The sites have x and y, not lat and lon, so they will not fall in place on a map of the world.",
            _ => "Sites without coordinates, and their routes, are written without a geometry.",
        };

    public static void Write(Stream stream, Instance instance, Solution solution) =>
        JsonWriting.Document(stream, isIndented: false, json =>
        {
            var routes = solution.Plan?.Routes ?? [];
            var open = solution.Plan?.OpenDepots.Select(depot => depot.Id).ToHashSet() ?? [];
            json.WriteString("type", "FeatureCollection");
            json.WriteStartArray("features");
            foreach (var (i, route) in routes.Index())
            {
                Feature(json, "route", [.. route.Path()], () =>
                {
                    WriteRoute(json, i, route);
                    json.Texts("customers", route.Stops.Select(stop => stop.Customer.Id));
                    json.Number("km", route.Km);
                    json.Number("kwh", route.Kwh);
                    json.Number("co2Kg", route.Co2Kg);
                    json.Number("cost", route.Costs.Total);
                });
                foreach (var (s, stop) in route.Stops.Index())
                {
                    Feature(json, "customer", [stop.Customer], () =>
                    {
                        WriteRoute(json, i, route);
                        json.WriteNumber("trip", stop.Trip);
                        json.WriteNumber("stop", s + 1);
                        json.WriteString("start", Words.Clock(stop.Start));
                        json.Number("load", stop.Delivery.Size);
                    });
                }
            }

            foreach (var order in solution.Plan?.Outsourced ?? [])
            {
                Feature(json, "customer", [order.Customer], () =>
                {
                    json.TextIfAny("day", order.Day);
                    json.Number("outsourceCost", order.Cost);
                });
            }

            foreach (var depot in instance.Depots)
            {
                Feature(json, "depot", [depot], () => json.WriteBoolean("open", open.Contains(depot.Id)));
            }

            json.WriteEndArray();
        });

    private static void WriteRoute(Utf8JsonWriter json, int index, PricedRoute route)
    {
        json.TextIfAny("day", route.Day);
        json.WriteNumber("route", index + 1);
        json.WriteString("depot", route.Depot.Id);
        json.WriteString("vehicle", route.Vehicle.Id);
    }

    private static void Feature(Utf8JsonWriter json, string kind, Site[] sites, Action writeProperties)
    {
        double?[][] positions = [.. sites.Select(site => (double?[])[site.Lon ?? site.X, site.Lat ?? site.Y])];
        object? geometry =
            Array.Exists(positions, position => position[0] is null) ? null
            : positions is [var point] ? new { type = "Point", coordinates = point }
            : new { type = "LineString", coordinates = positions };
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WritePropertyName("geometry");
        JsonSerializer.Serialize(json, geometry);
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
        if (sites is [var only])
        {
            json.WriteString("id", only.Id);
            json.NameOf(only);
        }

        writeProperties();
        json.WriteEndObject();
        json.WriteEndObject();
    }
}
