using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>Writes the plan file, with numbers at full precision.</summary>
internal static class PlanWriter
{
    public const int Version = 1;

    // Indents nearly double the size of a file that nobody reads by eye.
    public const int MaxIndentedOrders = 50_000;

    public static void Write(Stream stream, Instance instance, Solution solution) =>
        Write(stream, instance, solution, day: null);

    /// <param name="day">If given, only that day's routes and outsourced orders are written.</param>
    public static void Write(Stream stream, Instance instance, Solution solution, string? day) =>
        JsonWriting.Document(stream, isIndented: instance.OrderCount <= MaxIndentedOrders, json =>
            WriteFields(json, instance, solution, own => day is null || own == day)
        );

    /// <param name="hasDay">Whether to write the routes and outsourced orders of a day.</param>
    public static void WriteFields(
        Utf8JsonWriter json,
        Instance instance,
        Solution solution,
        Func<string?, bool> hasDay
    )
    {
        WriteHead(json, instance, solution, hasOppositeRoutes: true);
        new RouteWriter(json, instance).WriteAll(solution.Plan, hasDay);
        WriteStatistics(json, solution.Statistics);
    }

    /// <summary>All that comes before the routes.</summary>
    public static void WriteHead(Utf8JsonWriter json, Instance instance, Solution solution, bool hasOppositeRoutes)
    {
        json.WriteNumber("version", Version);
        json.WriteString("instance", instance.Name);
        json.WriteString("status", Claims.Status(solution));
        json.TextIfAny("evidence", solution.Evidence is { } evidence ? Names.Of(evidence) : null);
        if (solution.Violations.Count > 0)
        {
            json.Texts("violations", solution.Violations);
        }

        json.Number("objective", solution.Plan?.Objective);
        json.Number("lowerBound", solution.LowerBound);
        json.Number("gap", solution.Gap);
        json.Texts("openDepots", solution.Plan?.OpenDepots.Select(depot => depot.Id) ?? []);
        if (instance.Currency.Length > 0)
        {
            json.WriteString("currency", instance.Currency);
        }

        if (WarningsOf(instance, solution) is { Length: > 0 } warnings)
        {
            json.Texts("warnings", warnings);
        }

        if (solution.Plan is { } plan)
        {
            WriteTotals(json, plan);
            WriteYear(json, plan, solution.IsPartial ? null : instance.PeriodsPerYear);
            DayWriter.WriteFields(json, instance, plan);
            json.Objects("depotVerdicts", solution.DepotVerdicts, verdict =>
                WriteVerdict(json, verdict, hasOppositeRoutes)
            );
        }
        else
        {
            json.Texts("reasons", solution.Reasons);
        }

        DayWriter.WriteReplay(json, solution.Replay);
    }

    /// <summary>Those of the plan itself, and then those of its input.</summary>
    public static string[] WarningsOf(Instance instance, Solution solution) =>
        [.. solution.Plan?.Warnings ?? [], .. instance.Warnings];

    public static void WriteStatistics(Utf8JsonWriter json, SolveStatistics statistics)
    {
        json.WriteStartObject("statistics");
        json.WriteNumber("seconds", Math.Round(statistics.Seconds, 3));
        json.WriteNumber("searchIterations", statistics.SearchIterations);
        json.WriteNumber("masterIterations", statistics.MasterIterations);
        json.WriteNumber("cuts", statistics.Cuts);
        json.WriteNumber("branchNodes", statistics.BranchNodes);
        json.Objects("history", statistics.History, point =>
        {
            json.Number("seconds", Math.Round(point.Seconds, 3));
            json.Number("objective", point.Objective);
            json.Number("lowerBound", point.LowerBound);
        });
        json.WriteEndObject();
    }

    private static void WriteYear(Utf8JsonWriter json, PricedPlan plan, double? periodsPerYear)
    {
        if (periodsPerYear is { } periods)
        {
            json.WriteStartObject("perYear");
            json.Number("periods", periods);
            json.Number("objective", periods * plan.Objective);
            json.Number("km", periods * plan.Km);
            json.Number("kwh", periods * plan.Kwh);
            json.Number("co2Kg", periods * plan.Co2Kg);
            json.WriteEndObject();
        }
    }

    private static void WriteTotals(Utf8JsonWriter json, PricedPlan plan)
    {
        json.WriteStartObject("costs");
        foreach (var term in CostBreakdown.Terms)
        {
            json.Number(term.Key, term.In(plan.Costs));
        }

        json.WriteEndObject();
        json.Number("km", plan.Km);
        json.Number("kwh", plan.Kwh);
        json.Number("co2Kg", plan.Co2Kg);
    }

    private static void WriteVerdict(Utf8JsonWriter json, DepotVerdict verdict, bool hasRoutes)
    {
        json.WriteString("depot", verdict.Depot);
        json.WriteString("verdict", Names.Of(verdict.Need));
        json.Number("oppositeChoiceAddsAtLeast", verdict.OppositeChoiceAdds);
        json.WriteBoolean("oppositeChoiceIsInfeasible", verdict.OppositeChoiceAdds is double.PositiveInfinity);
        if (verdict.OppositePlan is { } plan)
        {
            json.WriteStartObject("oppositePlan");
            json.Number("objective", plan.Objective);
            json.Texts("openDepots", plan.OpenDepots);
            json.Objects("routes", hasRoutes ? plan.Routes : [], route => RouteWriter.WriteIds(json, route));
            json.WriteEndObject();
        }
    }
}
