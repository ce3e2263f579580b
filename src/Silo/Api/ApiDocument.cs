using Eelrp.Contracts.Settings;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace Eelrp.Silo.Api;

/// <summary>
/// Adds to the OpenAPI document what the routes read by hand: query parameters, the instance, and the key.
/// </summary>
internal static class ApiDocument
{
    public const string Submit = "submitJob";
    public const string SubmitStudy = "submitStudy";
    public const string Inspect = "inspectInput";
    public const string List = "listJobs";

    private const string KeyScheme = "apiKey";

    public static IServiceCollection AddApiDocument(this IServiceCollection services) =>
        services.AddOpenApi(api => api.AddDocumentTransformer((document, _, _) => CompleteAsync(document)));

    private static Task CompleteAsync(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo
        {
            Title = "Eelrp",
            Version = "1",
            Description = "Solves energy-efficient location-routing problems as durable jobs.",
        };
        document.Servers = [];
        document.AddComponent(
            KeyScheme,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "The server's API key, if it has one. The header X-API-Key does as well.",
            }
        );
        document.Security = [new() { [new OpenApiSecuritySchemeReference(KeyScheme, document)] = [] }, []];

        var operations = document
            .Paths.Values.SelectMany(path => path.Operations!.Values)
            .ToDictionary(operation => operation.OperationId!);
        DescribeSubmission(operations[Submit], "solving", ["mapping", "start"]);
        DescribeSubmission(
            operations[SubmitStudy],
            "the whole study",
            ["mapping", "start", "today", "scenarios", "questions"]
        );
        operations[SubmitStudy].Parameters =
        [
            .. StudySettings.All.Select(setting =>
                Parameter(
                    setting.Name,
                    setting.ValueName is null ? JsonSchemaType.Boolean : JsonSchemaType.String,
                    setting.Help
                )
            ),
            Parameter("todayDepots", JsonSchemaType.String, "The depots that are open today, with commas between."),
            .. operations[SubmitStudy].Parameters!,
        ];
        operations[Inspect].RequestBody = operations[Submit].RequestBody;
        operations[List].Parameters =
        [
            Parameter("limit", JsonSchemaType.Integer, "Jobs on a page, up to 500. The default is 50."),
            Parameter("cursor", JsonSchemaType.String, "The \"next\" of the page before."),
        ];
        return Task.CompletedTask;
    }

    private static void DescribeSubmission(OpenApiOperation submit, string timeCovers, string[] files)
    {
        submit.Parameters =
        [
            .. SolveSetting.Timing($"{timeCovers}, without time in the queue").Select(Parameter),
            Parameter("rounding", JsonSchemaType.String, "For VRPLIB, Solomon, Cordeau: nearest, none or dimacs."),
            Parameter("name", JsonSchemaType.String, "A name for an instance that has none."),
            Parameter("label", JsonSchemaType.String, "A name for the job. The default is the instance's."),
            Parameter("open", JsonSchemaType.String, "Depots to keep open, used or not, with commas between."),
            Parameter("close", JsonSchemaType.String, "Depots to do without."),
            Parameter(
                "Idempotency-Key",
                JsonSchemaType.String,
                "A repeat with the same key answers with the same job.",
                ParameterLocation.Header
            ),
        ];
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        var parts = new Dictionary<string, IOpenApiSchema>
        {
            ["instance"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file },
        };
        Array.ForEach(files, name => parts[name] = file);
        submit.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description =
                "An instance: JSON, a workbook or a benchmark file. "
                + "A form can carry several tables, and the files that go with them.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.Object } },
                ["application/octet-stream"] = new() { Schema = file },
                ["multipart/form-data"] = new()
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = parts },
                },
            },
        };
    }

    private static OpenApiParameter Parameter(SolveSetting setting) =>
        Parameter(
            setting.Name,
            setting.ValueType == typeof(double) ? JsonSchemaType.Number
                : setting.ValueType.IsEnum ? JsonSchemaType.String
                : JsonSchemaType.Integer,
            $"{setting.Help} It takes {setting.Expected}."
        );

    private static OpenApiParameter Parameter(
        string name,
        JsonSchemaType type,
        string description,
        ParameterLocation place = ParameterLocation.Query
    ) =>
        new()
        {
            Name = name,
            In = place,
            Description = description,
            Schema = new OpenApiSchema { Type = type },
        };
}
