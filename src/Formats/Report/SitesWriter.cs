using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
using Eelrp.Model;

namespace Eelrp.Formats.Report;

/// <summary>
/// Writes what a page needs of an instance in order to draw its plans. For geographic sites, x is the longitude.
/// </summary>
internal static class SitesWriter
{
    public static void Write(Stream stream, Instance instance) =>
        JsonWriting.Document(stream, isIndented: false, json => WriteFields(json, instance));

    /// <summary>As the field "sites".</summary>
    public static void WriteObject(Utf8JsonWriter json, Instance instance)
    {
        json.WriteStartObject("sites");
        WriteFields(json, instance);
        json.WriteEndObject();
    }

    private static void WriteFields(Utf8JsonWriter json, Instance instance)
    {
        Site[] sites = [.. instance.Depots, .. instance.Customers];
        bool isGeographic = Array.TrueForAll(sites, site => site.Lat is not null);
        var words = new Wording(instance);
        json.WriteString("name", instance.Name);
        json.WriteString("currency", instance.Currency);
        json.WriteString(
            "coordinates",
            isGeographic ? "geographic"
                : Array.TrueForAll(sites, site => site.X is not null) ? "planar"
                : "none"
        );
        json.Objects("costTerms", CostBreakdown.Terms, term =>
        {
            json.WriteString("key", term.Key);
            json.WriteString("name", term.Name);
        });
        json.Texts("days", instance.Days.Select(day => day.Id));
        json.Objects("depots", instance.Depots, depot =>
        {
            WriteSite(depot);
            json.WriteString("label", words.Name(depot));
            json.Number("capacity", depot.Capacity);
            json.Number("cost", CostBreakdown.Of([depot]).Total);
            json.WriteString("status", Names.Of(depot.Status));
        });
        json.Objects("customers", instance.Customers, WriteSite);
        json.Objects("vehicles", instance.Vehicles, vehicle =>
        {
            json.WriteString("id", vehicle.Id);
            json.Number("capacity", vehicle.Capacity);
            json.Number("count", vehicle.Count);
        });

        void WriteSite(Site site)
        {
            json.WriteString("id", site.Id);
            json.NameOf(site);
            json.Number("x", (isGeographic ? site.Lon : site.X) ?? 0);
            json.Number("y", (isGeographic ? site.Lat : site.Y) ?? 0);
            json.Number("earliest", site.Earliest);
            json.Number("latest", site.Latest);
        }
    }
}
