using Eelrp.Formats;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Inspecting;
using Eelrp.Formats.Report;
using Eelrp.Formats.Studies;
using Eelrp.Model.Studies;
using Microsoft.AspNetCore.Http;

namespace Eelrp.Silo.Api;

/// <summary>Answers about an upload, for which nothing is solved or stored.</summary>
internal static class Previews
{
    /// <summary>Reads the same body as a submission.</summary>
    public static async Task<Inspection> InspectAsync(HttpRequest http, CancellationToken cancellation)
    {
        var inputs = InputsOf(http);
        return await Upload.ParseAsync(
            http,
            upload => Inspector.Inspect(inputs.Options(upload), given => InstanceReader.Read(upload.Instance, given)),
            cancellation
        );
    }

    /// <summary>What the page needs in order to offer a study: the sites, and which depots are open today.</summary>
    public static async Task<IResult> SitesAsync(HttpRequest http, CancellationToken cancellation)
    {
        var inputs = InputsOf(http);
        var (instance, _, questions) = await Upload.ParseAsync(http, inputs.Read, cancellation);
        var content = new MemoryStream();
        JsonWriting.Document(content, isIndented: false, json =>
        {
            SitesWriter.WriteObject(json, instance with { Depots = NewSites.OtherDepots(instance) });
            json.WriteString("currency", instance.Currency);
            json.Number("periodsPerYear", instance.PeriodsPerYear);
            json.Texts("todayDepots", questions!.Today?.AllDepots() ?? []);
            json.WriteBoolean("hasRoutes", questions.Today?.Routes.Count > 0);
            json.Texts("warnings", instance.Warnings);
        });
        return Results.Bytes(content.ToArray(), "application/json");
    }

    /// <summary>What each part named "instance" in fact is.</summary>
    public static Task<FileContent[]> RolesAsync(HttpRequest http, CancellationToken cancellation) =>
        Upload.ParseAsync(
            http,
            upload => upload.Instance.Select(file => FileRoles.Of(file.Name, file.Bytes)).ToArray(),
            cancellation
        );

    private static Inputs InputsOf(HttpRequest http)
    {
        var query = new Query(http.Query);
        var inputs = new Inputs(query, isStudy: true);
        query.Finish();
        return inputs;
    }
}
