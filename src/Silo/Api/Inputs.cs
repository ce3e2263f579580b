using System.Text.Json;
using Eelrp.Contracts.Settings;
using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Text;
using Eelrp.Grains.Storage;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Silo.Api;

/// <summary>What a request asks to have solved.</summary>
/// <param name="Questions">Null unless it is a study, whose instance has its orders whole.</param>
internal sealed record Input(Instance Instance, IReadOnlyList<PlannedRoute>? Start, StudyQuestions? Questions);

/// <summary>The parameters that say how to read an upload, and what to ask of it.</summary>
internal sealed class Inputs
{
    private readonly Rounding? rounding;
    private readonly string? name;
    private readonly string[] open;
    private readonly string[] close;
    private readonly string[] todaysDepots;
    private readonly StudyQuestions? typed;

    public Inputs(Query query, bool isStudy)
    {
        rounding = query.Choice("rounding", Rounding.Nearest, Rounding.None, Rounding.Dimacs);
        (name, open, close) = (query.Text("name"), query.Texts("open"), query.Texts("close"));
        todaysDepots = isStudy ? query.Texts("todayDepots") : [];
        typed = isStudy ? StudySettings.Read(setting => query.Text(setting.Name), setting => setting.Name) : null;
    }

    public ReadOptions Options(Upload upload) =>
        new(rounding)
        {
            Mappings = upload.Mappings,
            KeepsOrdersWhole = typed is not null,
            MayLackDepots = typed?.NewSites is not null,
        };

    public Input Read(Upload upload)
    {
        if (typed is null && (upload.Today ?? upload.Scenarios ?? upload.Questions) is not null)
        {
            throw new BadInputException("The parts \"today\", \"scenarios\" and \"questions\" are for a study.");
        }

        var asked = upload.Questions is { } json ? Parse(json.Bytes) : typed;
        var (instance, _, context) = InstanceReader.Read(
            upload.Instance,
            Options(upload) with
            {
                MayLackDepots = asked?.NewSites is not null,
            }
        );
        instance = instance.Name.Length > 0 || name is null ? instance : instance with { Name = name };
        instance = DepotLists.Apply(instance, ("open", open), ("close", close));

        List<string> warnings = [.. instance.Warnings];
        var start = upload.Start is { } plan
            ? InputFile.Naming(plan.Name, () => PlanReader.Read(plan.Bytes, context.Asker, instance, warnings.Add))
            : null;
        var questions = asked is null
            ? null
            : new StudyFiles(upload.Today, upload.Scenarios, context).Complete(
                asked,
                instance,
                DepotLists.Read(instance, "todayDepots", todaysDepots),
                warnings.Add
            );
        return new Input(instance with { Warnings = warnings }, start?.Routes, questions);
    }

    private StudyQuestions Parse(ReadOnlyMemory<byte> json)
    {
        if (typed != new StudyQuestions())
        {
            throw new BadInputException("Give the questions in the query or as a part, but not both.");
        }

        try
        {
            // No list may hold a null, which the serializer does not check.
            var asked = JsonSerializer.Deserialize<StudyQuestions>(json.Span, Documents.StrictOptions);
            return asked is null || HasNullItem(JsonSerializer.Deserialize<JsonElement>(json.Span))
                ? throw new JsonException("It holds a null.")
                : asked;
        }
        catch (JsonException e)
        {
            throw new BadInputException($"questions: {e.Message}");
        }

        static bool HasNullItem(JsonElement value) =>
            value.ValueKind switch
            {
                JsonValueKind.Object => value.EnumerateObject().Any(field => HasNullItem(field.Value)),
                JsonValueKind.Array => value
                    .EnumerateArray()
                    .Any(item => item.ValueKind == JsonValueKind.Null || HasNullItem(item)),
                _ => false,
            };
    }
}
