using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>Writes the plan file, with numbers at full precision.</summary>
internal static class PlanWriter
{
    public const int Version = 1;

    // Indents nearly double the size of a file that nobody reads by eye.
    public const int MostIndentedOrders = 50_000;

    public static void Write(Stream stream, Instance instance, Solution solution) =>
        Write(stream, instance, solution, day: null);

    /// <param name="day">If given, only that day's routes and outsourced orders are written.</param>
    public static void Write(Stream stream, Instance instance, Solution solution, string? day) =>
        JsonWriting.Document(stream, isIndented: instance.OrderCount <= MostIndentedOrders, json =>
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
        json.WriteNumber("version", Version);
        json.WriteString("instance", instance.Name);
        json.WriteString("status", Names.Of(solution.Status));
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
            WriteYear(json, plan, instance.PeriodsPerYear);
            DayWriter.WriteFields(json, plan);
            json.Objects("depotVerdicts", solution.DepotVerdicts, verdict => WriteVerdict(json, verdict));
        }
        else
        {
            json.Texts("reasons", solution.Reasons);
        }

        DayWriter.WriteReplay(json, solution.Replay);
        new RouteWriter(json, instance).WriteAll(
            solution.Plan?.Routes.Where(route => hasDay(route.Day)) ?? [],
            [.. solution.Plan?.Outsourced.Where(order => hasDay(order.Day)) ?? []]
        );
        WriteStatistics(json, solution.Statistics);
    }

    /// <summary>Those of the plan itself, and then those of its input.</summary>
    public static string[] WarningsOf(Instance instance, Solution solution) =>
        [.. solution.Plan?.Warnings ?? [], .. instance.Warnings];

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

    private static void WriteVerdict(Utf8JsonWriter json, DepotVerdict verdict)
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
            json.Objects("routes", plan.Routes, route => RouteWriter.WriteIds(json, route));
            json.WriteEndObject();
        }
    }

    private static void WriteStatistics(Utf8JsonWriter json, SolveStatistics statistics)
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
}
