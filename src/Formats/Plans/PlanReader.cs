using Eelrp.Model;

namespace Eelrp.Formats;

/// <summary>The routes of a plan file, and the objective that it claims, if any.</summary>
internal sealed record StatedPlan(IReadOnlyList<PlannedRoute> Routes, double? Objective)
{
    /// <summary>Whether the claim agrees with the true objective.</summary>
    public bool States(double objective) =>
        Objective is not { } stated || Math.Abs(stated - objective) <= Math.Max(Tolerance.StatedObjective * Math.Abs(objective), 1e-12);
}

/// <summary>Reads a plan file. Only the routes are needed, and fields that it does not know are left alone.</summary>
internal static class PlanReader
{
    public static StatedPlan ReadFile(string path) => InputFile.Read(path, Read);

    public static StatedPlan Read(ReadOnlyMemory<byte> bytes)
    {
        var problems = new ProblemList();
        var top = new Fields(JsonTree.ReadObject(TextDecoder.ToUtf8(bytes).Span), Place.Top, problems).Require("routes");
        if (top.Number("version") is { } version and not PlanWriter.Version)
        {
            problems.Error(Place.Top.At("version"), $"{Words.Number(version)} is not known; this program reads version {Words.Number(PlanWriter.Version)}.");
        }

        var routes = top.Objects("routes", route => new PlannedRoute(
            route.Require("depot", "vehicle", "customers").Text("depot") ?? "",
            route.Text("vehicle") ?? "",
            route.Texts("customers") ?? []));
        var plan = new StatedPlan(routes ?? [], top.Number("objective"));
        return problems.HasErrors ? throw new BadInputException(problems.All) : plan;
    }
}
