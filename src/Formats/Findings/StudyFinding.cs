using Eelrp.Model;
using Eelrp.Model.Plans;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Formats.Findings;

/// <summary>A study's recommendation, what it saves, and how well that is known.</summary>
internal sealed class StudyFinding(Study study)
{
    private const string Subject = "Network study";

    private readonly Solution best = study.Base.Solution;

    public Wording Words { get; } = new(study.Base.Instance, isYearly: true);

    /// <summary>What the saving is measured against; null if there is nothing.</summary>
    public string? Baseline =>
        study.Saving is not { Baseline: { } baseline } saving ? null
        : baseline == saving.AsDriven ? "today's routes as driven"
        : baseline == saving.Rerouted ? "today's territories with the best routes found"
        : "today's depots with the best plan found";

    /// <summary>Large emissions are counted in tonnes.</summary>
    public double KgPerUnit => Words.Periods * best.Plan?.Co2Kg >= 10_000 ? 1000 : 1;

    public Finding ToFinding()
    {
        if (best.Plan is not { } plan)
        {
            return PlanFinding.WithoutPlan(best) with { Subject = Subject };
        }

        var steps = Steps(plan).Where(step => step.Depots.Length > 0).ToList();
        bool isLong = !Words.FitHeadline(steps.SelectMany(step => step.Depots));
        string[] failures = [.. new WhatIfFindings(study, Words).Failures()];
        string named = string.Join("; ", steps.Select(step => $"{step.Verb} {Words.Names(step.Depots)}")),
            counted = string.Join("; ", steps.Select(step => $"{step.Verb} {Counted(step.Depots.Length, "depot")}"));
        return new Finding(
            Claims.Headline(
                best,
                steps.Count == 0 ? "open no depot"
                    : isLong ? counted
                    : named
            )
        )
        {
            Subject = Subject,
            Tone = failures.Length > 0 ? Tone.Doubt : Claims.ToneOf(best),
            Lead = Worth(plan),
            Tiles = [.. Tiles(plan)],
            Statements =
            [
                .. isLong ? [$"By name: {named}."] : (string[])[],
                PlanFinding.Serving(study.Base.Instance, plan),
                .. failures,
                Claims.Proof(best, Words, study.NewSites.Count > 0 ? "plan with these candidates" : "plan"),
                .. ((string?[])[RunnerUp(), SitesWorth(plan)]).OfType<string>(),
                .. Claims.Stopped(best),
            ],
        };
    }

    /// <summary>
    /// How a scenario fares against the base, or against its what-if's best plan; null where those are no rivals.
    /// </summary>
    public string? Against(Scenario scenario)
    {
        var whatIf = study.Scenarios.FirstOrDefault(own => own.WithKept().Skip(1).Contains(scenario));
        var (rival, other) = (scenario.Solution, whatIf?.Solution ?? best);
        if (scenario.Kind == ScenarioKind.Scenario || rival.Evidence is null || other.Plan is null)
        {
            return null;
        }

        bool isSame =
            Tolerance.Agrees(rival.Plan!.Objective, other.Plan.Objective)
            && Words.Names(rival.Plan.OpenDepots) == Words.Names(other.Plan.OpenDepots);
        return isSame ? null : Claims.Brief(rival, other);
    }

    /// <summary>By their names or, if that is long and this is shorter, by how they differ from the base's.</summary>
    public string? DepotsOf(Scenario scenario)
    {
        if (scenario.Solution.Plan is not { } plan)
        {
            return null;
        }

        string names = Words.Names(plan.OpenDepots);
        return scenario.Kind == ScenarioKind.Base || best.Plan is null || Words.FitHeadline(plan.OpenDepots)
            ? names
            : ((string[])[names, Words.Instead(best.Plan, plan)]).MinBy(text => text.Length);
    }

    private (string Verb, Depot[] Depots)[] Steps(PricedPlan plan)
    {
        var today = study.Saving?.Reassigned.Instance.Depots.Where(d => d.Status == DepotStatus.Open).ToList() ?? [];
        var kept = plan.OpenDepots.ToLookup(depot => today.Exists(own => own.Id == depot.Id));
        return
        [
            ("open", [.. kept[false]]),
            ("keep", [.. kept[true]]),
            ("close", [.. today.ExceptBy(plan.OpenDepots.Select(depot => depot.Id), depot => depot.Id)]),
        ];
    }

    /// <summary>Routes that were given cost what they cost. A baseline that was searched for has its noise.</summary>
    private Margin MarginOn(Solution today) =>
        today.Evidence is null && !Tolerance.Agrees(today.Plan!.Objective, best.Plan!.Objective)
            ? Margin.Proved
            : Noise.Between(today, best);

    private string Worth(PricedPlan plan)
    {
        if (study.Saving is not { Total: { } saved, Baseline.Solution: { Plan: { } before } today })
        {
            return plan.Objective < 0
                ? $"It makes a profit of {Words.Money(-plan.Objective)}."
                : $"It costs {Words.Money(plan.Objective)}.";
        }

        string amount = Words.Difference(Math.Abs(saved), before);
        return Tolerance.Agrees(before.Objective, plan.Objective) ? $"It costs the same as {Baseline}."
            : saved < 0 ? $"Within the limits that it must keep, it costs {amount} more than {Baseline}."
            : MarginOn(today) switch
            {
                Margin.Tie => $"It ties with {Baseline}: it is cheaper by {amount}, but {Claims.WithinNoise}.",
                Margin.TooLittleTime => $"It is cheaper by {amount} than {Baseline}, "
                    + "but there was too little time to say whether that is a saving.",
                _ when today.Evidence == Evidence.TooLittleTime => $"It saves {amount} against {Baseline}. "
                    + "Their search had too little time, so the saving may be much smaller.",
                _ => $"It saves {amount} against {Baseline}.",
            };
    }

    private IEnumerable<Tile> Tiles(PricedPlan plan)
    {
        string change = "";
        if (study.Saving is { Total: { } saved, Baseline.Solution: { Plan: { } before } today })
        {
            change = $", a change of {Signed(Co2(plan.Co2Kg - before.Co2Kg))}";
            string share = before.Objective > 0 ? Percent(Math.Abs(saved) / before.Objective) : "";
            yield return new(
                saved < 0 ? "Added cost"
                    : MarginOn(today) >= Margin.Found ? "Saving"
                    : "Difference",
                Words.Figure(Math.Abs(saved)),
                $"{Words.Unit}, {share}".TrimEnd(',', ' ')
            );
        }

        yield return new("Cost", Words.Figure(plan.Objective), Words.Unit);
        if (study.Scenarios.Any(scenario => scenario.Solution.Plan?.Co2Kg > 0))
        {
            yield return new("Emissions", Co2(plan.Co2Kg), $"{(KgPerUnit > 1 ? "t" : "kg")} CO₂ {Words.Per}{change}");
        }

        yield return new("Depots", Quantity(plan.OpenDepots.Count), $"of {Quantity(study.Base.Instance.Depots.Count)}");
        yield return Claims.GapTile(best);

        string Co2(double kg) => Measure(Words.Periods * kg / KgPerUnit);
    }

    private string? RunnerUp() =>
        study.RunnersUp is [{ Solution: { Plan: { } next } second }, ..]
            ? Claims.Rivalry($"The next best choice found, {Words.Instead(best.Plan!, next)},", second, best, Words)
            : null;

    private string? SitesWorth(PricedPlan plan) =>
        study.NewSites.Count > 0 && !plan.OpenDepots.Intersect(study.NewSites).Any()
            ? best.Evidence switch
            {
                Evidence.Proved => "It is proved that none of the new sites pays, where they stand here.",
                Evidence.BestFound => "The best plan found opens no new site. It is not proved that none would pay.",
                _ => "There was too little time to say whether a new site pays.",
            }
        : study.WithoutNewSites?.Solution is { Plan: not null } without
            ? Claims.Rivalry("Doing without a new site", without, best, Words)
        : null;
}
