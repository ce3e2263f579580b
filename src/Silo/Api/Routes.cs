using System.Text.Json;
using System.Text.Json.Serialization;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Report;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Grains.Storage;
using Eelrp.Model;
using Eelrp.Silo.Hosting;
using Eelrp.Silo.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Eelrp.Silo.Api;

/// <summary>The HTTP API.</summary>
internal static class Routes
{
    private const string Json = "application/json";
    private const string Html = "text/html; charset=utf-8";
    private const int DefaultPage = 50;
    private const int LargestPage = 500;

    public static JsonSerializerOptions JsonOptions { get; } =
        Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static IServiceCollection AddApi(this IServiceCollection services) =>
        services
            .AddRouting()
            .AddApiDocument()
            .ConfigureHttpJsonOptions(json => Configure(json.SerializerOptions))
            .AddSingleton<Cluster>()
            .AddSingleton<JobReader>()
            .AddSingleton<JobFiles>()
            .AddSingleton<Submissions>();

    public static void MapApi(this WebApplication app)
    {
        app.UseMiddleware<Problems>().UseRouting().UseMiddleware<Guard>();
        var api = app.MapGroup("/v1").WithTags("Jobs").ProducesProblem(401).ProducesProblem(403).ProducesProblem(503);
        MapJobs(api);
        var job = api.MapGroup("/jobs/{id}").ProducesProblem(404);
        MapJob(job);
        MapFiles(job);
        MapForPage(api.MapGroup("").ExcludeFromDescription());
        api.MapGet("/silos", async (Cluster cluster) =>
                new SiloList(await cluster.AskAsync(queue => queue.SilosAsync()))
            )
            .Describe("listSilos", "The silos of the cluster.");

        var probes = app.MapGroup("").WithTags("Probes").AllowAnonymous();
        probes.MapGet("/healthz", () => "ok").Describe("isAlive", "Whether the process is alive.");
        probes
            .MapGet("/readyz", (Housekeeper silo, string? exclude) =>
                silo.Obstacle(needsSpace: exclude != "space") is { } why ? throw new ApiException(503, why) : "ok"
            )
            .Describe("isReady", "Whether the silo can take requests. With exclude=space, a full store will do.")
            .ProducesProblem(503);
        app.MapOpenApi().AllowAnonymous();
        app.MapPrometheusScrapingEndpoint();
        app.MapPage();
    }

    private static string? KnownDay(Instance instance, string? id) =>
        id is null || instance.Days.Any(day => day.Id == id)
            ? id
            : throw new ApiException(StatusCodes.Status404NotFound, $"The job has no day {Words.Quote(id)}.");

    private static void MapJobs(RouteGroupBuilder api)
    {
        MapSubmission("/jobs", isStudy: false)
            .Describe(ApiDocument.Submit, "Submits a job. It is stored before the answer comes.");
        MapSubmission("/studies", isStudy: true)
            .Describe(ApiDocument.SubmitStudy, "Submits a study. It is a job like any other, whose plan is its base.");
        api.MapPost("/inspections", Previews.InspectAsync)
            .Describe(
                ApiDocument.Inspect,
                "How an input is understood, with its errors and questions. Nothing is solved or stored."
            )
            .ProducesProblem(400)
            .ProducesProblem(413);

        api.MapGet("/jobs", (HttpRequest request, JobReader jobs) =>
            {
                var query = new Query(request.Query);
                long? cursor = query.Number<long>("cursor", "the \"next\" of an earlier page", number => number >= 0);
                int? limit = query.Number<int>("limit", $"a whole number from 1 to {LargestPage}", n =>
                    n is >= 1 and <= LargestPage
                );
                query.Finish();
                return jobs.ListAsync(cursor ?? long.MaxValue, limit ?? DefaultPage);
            })
            .Describe(ApiDocument.List, "Lists jobs, newest first, a page at a time.")
            .ProducesProblem(400);

        RouteHandlerBuilder MapSubmission(string path, bool isStudy) =>
            api.MapPost(path, async (HttpRequest request, Submissions submissions, CancellationToken cancellation) =>
                {
                    var job = await submissions.SubmitAsync(request, isStudy, cancellation);
                    return TypedResults.Accepted($"/v1/jobs/{job.Id}", JobView.Of(job));
                })
                .ProducesProblem(400)
                .ProducesProblem(413)
                .ProducesProblem(422)
                .ProducesProblem(429)
                .ProducesProblem(507);
    }

    /// <summary>These serve the page and the command, and may change with them.</summary>
    private static void MapForPage(RouteGroupBuilder api)
    {
        api.MapPost("/previews/roles", Previews.RolesAsync);
        api.MapPost("/previews/sites", Previews.SitesAsync);
        api.MapGet("/jobs/{id}/view", (string id, JobFiles files) => files.JsonAsync(id, ReportWriter.WriteData));
        api.MapGet("/jobs/{id}/view/routes", (string id, JobFiles files, string day) =>
            files.JsonAsync(id, (json, answer) =>
                ShownRoutes.WriteDay(json, answer.Instance, answer.Solution.Plan, day)
            )
        );
        api.MapGet("/jobs/{id}/view/visits", (string id, JobFiles files) =>
            files.JsonAsync(id, (json, answer) => ShownRoutes.WriteVisits(json, answer.Instance, answer.Solution.Plan))
        );
        api.MapGet("/jobs/{id}/study/state", (string id, JobFiles files) => files.StateAsync(id));
    }

    private static void MapFiles(RouteGroupBuilder job)
    {
        job.MapGet("/plan", (string id, JobFiles files, string? day) =>
                files.AnswerAsync(id, Json, (stream, answer) =>
                    PlanWriter.Write(stream, answer.Instance, answer.Solution, KnownDay(answer.Instance, day))
                )
            )
            .Describe(
                "getPlan",
                "The best plan so far, as the plan file. 404 until there is one, or the job is done. "
                    + "With day=ID, it has only that day's routes."
            )
            .Produces<object>();
        job.MapGet("/study", (string id, JobFiles files) => files.StudyAsync(id, Json, StudyWriter.Write))
            .Describe("getStudy", "A study's answers so far, as the study file.")
            .Produces<object>();
        job.MapGet("/report", (string id, JobFiles files, string? tiles, string? tilesCredit) =>
            {
                var baseMap = BaseMap.Of(tiles is "" ? null : tiles, tilesCredit is "" ? null : tilesCredit, "tiles");
                return files.AnswerAsync(
                    id,
                    Html,
                    (stream, answer) => ReportWriter.Write(stream, answer, baseMap),
                    "report.html"
                );
            })
            .Describe(
                "getReport",
                "The best plan or the study so far, as a report in one file. tiles=URL adds a base map, "
                    + "and the report then holds that address."
            )
            .Produces<string>(contentType: "text/html")
            .ProducesProblem(400);
        job.MapGet("/workbook", (string id, JobFiles files) =>
                files.AnswerAsync(
                    id,
                    WorkbookOutput.MediaType,
                    (stream, answer) => answer.Write(stream, ".xlsx"),
                    "eelrp.xlsx"
                )
            )
            .Describe("getWorkbook", "The best plan or the study so far, as a workbook.")
            .Produces<Stream>(contentType: WorkbookOutput.MediaType);
        job.MapGet("/sites", (string id, JobFiles files) => files.InstanceAsync(id, Json, SitesWriter.Write))
            .Describe("getSites", "The job's depots, customers and vehicle types, for drawing a map.")
            .Produces<object>();
    }

    private static void MapJob(RouteGroupBuilder job)
    {
        job.MapGet("", async (string id, JobReader jobs) => JobView.Of(await jobs.JobAsync(id)))
            .Describe("getJob", "Where a job stands.");
        job.MapPatch("", async (string id, string label, JobStore jobs) =>
                JobView.Of(
                    await jobs.ChangeAsync(JobReader.Checked(id), stored =>
                        stored is null ? null : stored with { Name = Submissions.Shortened(label) }
                    ) ?? throw ApiException.NoSuchJob()
                )
            )
            .Describe("renameJob", "Gives a job another name.")
            .ProducesProblem(400);
        job.MapGet("/events", async (string id, JobReader jobs, CancellationToken cancellation) =>
                TypedResults.ServerSentEvents(jobs.WatchAsync(await jobs.JobAsync(id), cancellation))
            )
            .Describe(
                "watchJob",
                "The job at each change, as server-sent events. The stream ends when the job is finished."
            );

        job.MapPost("/stop", async (string id, JobReader jobs, Cluster cluster) =>
            {
                await ((await jobs.JobAsync(id)).IsFinished ? Task.CompletedTask : cluster.StopAsync(id));
                return JobView.Of(await jobs.JobAsync(id));
            })
            .Describe("stopJob", "Finishes a job now, and keeps its plan.");

        job.MapDelete("", async (string id, Cluster cluster) =>
                await cluster.AskAsync(queue => queue.RemoveAsync(JobReader.Checked(id)))
                    ? TypedResults.NoContent()
                    : throw ApiException.NoSuchJob()
            )
            .Describe("deleteJob", "Removes a job, running or not, with its instance and plan.");
    }

    private static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    private static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Encoder = JsonWriting.Encoder;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        return options;
    }
}
