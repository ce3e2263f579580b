using System.Text;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Plans;

/// <summary>Reads a plan file. Fields that it does not know are left alone.</summary>
internal static class PlanReader
{
    /// <summary>
    /// The routes, and the objective if one is stated: all that a plan has to give. It may be JSON or a table of stops.
    /// </summary>
    /// <param name="instance">The one that it is for, if that is known.</param>
    /// <param name="isOfOtherDays">Whether only the depots and vehicles are the instance's.</param>
    public static Claim Read(
        ReadOnlyMemory<byte> bytes,
        Asker? asker = null,
        Instance? instance = null,
        Action<string>? note = null,
        bool isOfOtherDays = false
    ) =>
        (asker ?? new()).Beside(
            own =>
                AsJson(bytes, own.CodePage) is { } json
                    ? ReadJson(json, (_, claim) => claim)
                    : new Claim
                    {
                        Routes = StopsReader.Read(
                            StopsReader.Open(bytes, own, "stops", "today"),
                            instance,
                            isOfOtherDays
                        ),
                    },
            note
        );

    /// <summary>In UTF-8; null if it is a table.</summary>
    public static ReadOnlyMemory<byte>? AsJson(ReadOnlyMemory<byte> bytes, Encoding? codePage) =>
        !Workbook.Recognises(bytes.Span)
        && TextDecoder.ToUtf8(bytes, codePage) is var utf8
        && utf8.Span.TrimStart(" \t\r\n"u8) is [] or [(byte)'{' or (byte)'[' or (byte)'/', ..]
            ? utf8
            : default(ReadOnlyMemory<byte>?);

    /// <summary>Everything that <see cref="PlanWriter"/> says about the solve as well.</summary>
    public static Claim ReadWhole(ReadOnlyMemory<byte> bytes) =>
        ReadJson(bytes, (top, claim) =>
            claim with
            {
                Status = top.Require("status").Choice<SolutionStatus>("status") ?? default,
                LowerBound = top.Number("lowerBound"),
                Gap = top.Number("gap"),
                Reasons = top.Texts("reasons") ?? [],
                DepotVerdicts = top.Objects("depotVerdicts", ReadVerdict) ?? [],
                Statistics = top.Object("statistics") is { } statistics ? ReadStatistics(statistics) : new(),
            }
        );

    private static Claim ReadJson(ReadOnlyMemory<byte> utf8, Func<ObjectReader, Claim, Claim> readMore)
    {
        var problems = new ProblemList();
        var root = JsonTree.ReadObject(utf8.Span, skipped: "stops");
        var top = new ObjectReader(root, Place.Top, problems).Require("routes");
        if (top.Number("version") is { } version and not PlanWriter.Version)
        {
            problems.Error(
                Place.Top.At("version"),
                $"{Words.Number(version)} is not known; this program reads version {Words.Number(PlanWriter.Version)}."
            );
        }

        var routes = top.Objects("routes", ReadRoute);
        var claim = readMore(top, new Claim { Routes = routes ?? [], Objective = top.Number("objective") });
        return problems.HasErrors ? throw new BadInputException(problems.All) : claim;
    }

    private static PlannedRoute ReadRoute(ObjectReader fields) =>
        new(
            fields.Require("depot", "vehicle", "customers").Text("depot") ?? "",
            fields.Text("vehicle") ?? "",
            fields.Texts("customers") ?? []
        )
        {
            Trips = fields.TextLists("trips") is { Count: > 0 } trips ? trips : null,
            Day = fields.Text("day"),
        };

    private static DepotVerdict ReadVerdict(ObjectReader fields) =>
        new(
            fields.Text("depot") ?? "",
            fields.Choice<DepotNeed>("verdict") ?? default,
            fields.Flag("oppositeChoiceIsInfeasible") is true
                ? double.PositiveInfinity
                : fields.Number("oppositeChoiceAddsAtLeast")
        )
        {
            OppositePlan = fields.Object("oppositePlan") is { } plan
                ? new OppositePlan
                {
                    Objective = plan.Require("objective").Number("objective") ?? 0,
                    OpenDepots = plan.Texts("openDepots") ?? [],
                    Routes = plan.Objects("routes", ReadRoute) ?? [],
                }
                : null,
        };

    private static SolveStatistics ReadStatistics(ObjectReader fields) =>
        new()
        {
            Seconds = fields.Number("seconds") ?? 0,
            SearchIterations = (long)(fields.Number("searchIterations") ?? 0),
            MasterIterations = fields.Whole("masterIterations") ?? 0,
            Cuts = fields.Whole("cuts") ?? 0,
            BranchNodes = fields.Whole("branchNodes") ?? 0,
            History = fields.Objects("history", point => new Milestone(
                point.Number("seconds") ?? 0,
                point.Number("objective"),
                point.Number("lowerBound")
            )) ?? [],
        };
}
