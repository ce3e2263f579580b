using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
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

    public static void Write(Stream stream, Instance instance, Solution solution, Finding finding) =>
        JsonWriting.Document(stream, isIndented: false, json =>
        {
            var routes = solution.Plan?.Routes ?? [];
            var open = solution.Plan?.OpenDepots.Select(depot => depot.Id).ToHashSet() ?? [];
            json.WriteString("type", "FeatureCollection");
            json.WriteString("status", Claims.Status(solution));
            json.WriteString("finding", finding.Headline);
            json.Texts("problems", finding.Problems);
            json.WriteStartArray("features");
            foreach (var route in routes)
            {
                Feature(json, "route", [.. route.Path()], () =>
                {
                    WriteRoute(json, route);
                    json.Texts("customers", route.Stops.Select(stop => stop.Customer.Id));
                    json.Number("km", route.Km);
                    json.Number("kwh", route.Kwh);
                    json.Number("co2Kg", route.Co2Kg);
                    json.Number("cost", route.Costs.Total);
                    json.TextIfAny("brokenRules", route.BrokenRules is [] ? null : string.Join(' ', route.BrokenRules));
                });
                foreach (var (s, stop) in route.Stops.Index())
                {
                    Feature(json, "customer", [stop.Customer], () =>
                    {
                        WriteRoute(json, route);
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

    private static void WriteRoute(Utf8JsonWriter json, PricedRoute route)
    {
        json.TextIfAny("day", route.Day);
        json.WriteNumber("route", route.Number);
        json.WriteString("depot", route.Depot.Id);
        json.TextIfAny("depotName", route.Depot.Name is "" ? null : route.Depot.Name);
        json.WriteString("vehicle", route.Vehicle.Id);
    }

    private static object? Geometry(Site[] sites)
    {
        if (Array.Exists(sites, site => (site.Lon ?? site.X) is null))
        {
            return null;
        }

        double[][] positions = [.. sites.Select(s => (double[])[(s.Lon ?? s.X)!.Value, (s.Lat ?? s.Y)!.Value])];
        return positions is [var point] ? new { type = "Point", coordinates = point }
            : sites[0].Lon is not null && Antimeridian.Cut(positions) is { Count: > 1 } parts
                ? new { type = "MultiLineString", coordinates = parts }
            : new { type = "LineString", coordinates = positions };
    }

    private static void Feature(Utf8JsonWriter json, string kind, Site[] sites, Action writeProperties)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WritePropertyName("geometry");
        JsonSerializer.Serialize(json, Geometry(sites));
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
