namespace Eelrp.Model;

/// <summary>
/// The answers to a study's questions. No plan in it is beaten by another that would be feasible there.
/// </summary>
public sealed record Study
{
    /// <summary>The base first, then the numbers of depots, the frontier, each depot, and the what-ifs.</summary>
    public required IReadOnlyList<Scenario> Scenarios { get; init; }

    /// <summary>The best plan for the instance as it is given: the recommendation.</summary>
    public Scenario Base => Scenarios[0];

    /// <summary>The next cheapest choices of depots that were found, best first.</summary>
    public IReadOnlyList<Scenario> RunnersUp { get; init; } = [];

    /// <summary>Null unless today's network was given.</summary>
    public Saving? Saving { get; init; }

    /// <summary>The places that were proposed. They are candidates in every scenario.</summary>
    public IReadOnlyList<Depot> NewSites { get; init; } = [];

    /// <summary>The best plan without them; null if there are none, or no other depots.</summary>
    public Scenario? WithoutNewSites { get; init; }

    /// <summary>What the figures assume, and what they do not cover.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The same, ended by the user before its time.</summary>
    internal Study AsStopped() =>
        this with
        {
            Scenarios = [Base with { Solution = Base.Solution with { WasStopped = true } }, .. Scenarios.Skip(1)],
        };

    /// <summary>Every scenario and every step to one, with those first that bear most on the decision.</summary>
    internal IEnumerable<Scenario> Everything() =>
        ((Scenario?[])[Base, Saving?.AsDriven, Saving?.Rerouted, Saving?.Reassigned, .. RunnersUp, WithoutNewSites])
            .Concat(Scenarios.Skip(1).SelectMany(scenario => scenario.WithKept()))
            .OfType<Scenario>();
}

/// <summary>One question of a study, and its answer.</summary>
/// <param name="Instance">What was solved. The plan can be checked against it.</param>
public sealed record Scenario(string Name, ScenarioKind Kind, Instance Instance, Solution Solution)
{
    /// <summary>For <see cref="ScenarioKind.Depots"/>: how many are open.</summary>
    public int? DepotCount { get; init; }

    /// <summary>For <see cref="ScenarioKind.Frontier"/>: the cap that it was solved under, if any.</summary>
    public double? MaxCo2Kg { get; init; }

    /// <summary>
    /// For <see cref="ScenarioKind.Frontier"/>: the cost of each tonne avoided since the plan before.
    /// </summary>
    public double? CostPerTonneAvoided { get; init; }

    /// <summary>For <see cref="ScenarioKind.Depot"/>: its id.</summary>
    public string? Depot { get; init; }

    /// <summary>For <see cref="ScenarioKind.Depot"/>: whether it is forced open, or else shut.</summary>
    public bool? Open { get; init; }

    /// <summary>For <see cref="ScenarioKind.Scenario"/>: what was changed.</summary>
    public WhatIf? WhatIf { get; init; }

    /// <summary>
    /// For <see cref="ScenarioKind.Scenario"/>: the same with the base's depots, but for those that it opens or shuts.
    /// </summary>
    public Scenario? WithBaseDepots { get; init; }

    /// <summary>
    /// For <see cref="ScenarioKind.Scenario"/>: the same with those depots and the vehicles that the base has at each.
    /// In its instance, a depot's opening cost includes owning them, so they are paid for even if idle.
    /// </summary>
    public Scenario? WithBaseNetwork { get; init; }

    /// <summary>The vehicles, if they are given.</summary>
    internal IReadOnlyList<Plans.Basing>? Fleet { get; init; }

    /// <summary>Itself, and then its answers with more and more of the base kept.</summary>
    internal IEnumerable<Scenario> WithKept() =>
        ((Scenario?[])[this, WithBaseDepots, WithBaseNetwork]).OfType<Scenario>();
}

/// <summary>Which question a scenario answers.</summary>
public enum ScenarioKind
{
    /// <summary>The instance as it is given.</summary>
    Base,

    /// <summary>An exact number of depots.</summary>
    Depots,

    /// <summary>A cap on CO₂.</summary>
    Frontier,

    /// <summary>One depot forced open or shut.</summary>
    Depot,

    /// <summary>A what-if.</summary>
    Scenario,

    /// <summary>
    /// A given set of depots, as for today or a runner-up. It is never in <see cref="Study.Scenarios"/>.
    /// </summary>
    Network,
}

/// <summary>
/// From today's network to the base, one freedom at a time. Amounts are for one period, and null where a step's start
/// or end has no feasible plan.
/// </summary>
public sealed record Saving
{
    /// <summary>Today's routes, priced and checked; null if they were not given.</summary>
    public Scenario? AsDriven { get; init; }

    /// <summary>The rules that those routes break. If there are any, no saving is counted from them.</summary>
    public IReadOnlyList<string> Violations { get; init; } = [];

    /// <summary>The best routes with each customer at today's depot; null if those were not given.</summary>
    public Scenario? Rerouted { get; init; }

    /// <summary>The best plan with today's depots.</summary>
    public required Scenario Reassigned { get; init; }

    /// <summary>Saved by other routes and vehicles alone.</summary>
    public double? ByRoutes { get; init; }

    /// <summary>Saved further by serving customers from other depots of today's.</summary>
    public double? ByAssignment { get; init; }

    /// <summary>Saved further by opening and closing depots.</summary>
    public double? ByDepots { get; init; }

    /// <summary>The sum of the steps that are known.</summary>
    public double? Total => ByDepots + (ByAssignment ?? 0) + (ByRoutes ?? 0);

    /// <summary>The first step with a feasible plan: what the total is measured against.</summary>
    internal Scenario? Baseline =>
        Array.Find([Violations.Count == 0 ? AsDriven : null, Rerouted, Reassigned], s => s?.Solution.Plan is not null);

    /// <summary>Those that are known.</summary>
    internal IEnumerable<(string Name, double? Saved)> Steps() =>
        (
            ((string Name, double? Saved)[])
                [("Better routes", ByRoutes), ("Reassigned customers", ByAssignment), ("Changed depots", ByDepots)]
        ).Where(step => step.Saved is not null);
}
