namespace Eelrp.Model;

/// <summary>What a study is to find out, beside the best plan.</summary>
public sealed record StudyQuestions
{
    /// <summary>The best plan with exactly each of these numbers of depots; null for none.</summary>
    public DepotCounts? DepotCounts { get; init; }

    /// <summary>Up to this many plans, from the cheapest to the one with the least CO₂.</summary>
    public int FrontierPoints { get; init; }

    /// <summary>Whether to find the best plan with each candidate depot's choice reversed.</summary>
    public bool EachDepot { get; init; }

    /// <summary>Each is solved freely, with the best plan's depots, and with its depots and vehicles.</summary>
    public IReadOnlyList<WhatIf> WhatIfs { get; init; } = [];

    /// <summary>What the saving is measured against; null for no comparison.</summary>
    public TodaysNetwork? Today { get; init; }

    /// <summary>Candidates that the study places itself; null for none.</summary>
    public NewSiteSearch? NewSites { get; init; }

    /// <summary>At most how many scenarios they make.</summary>
    internal long ScenarioCount(Instance instance) =>
        1L
        + (DepotCounts is var (fewest, most) ? most - (long)fewest + 1 : 0)
        + FrontierPoints
        + (EachDepot ? instance.Depots.Count(d => d.Status == DepotStatus.Candidate) + (NewSites?.Count ?? 0L) : 0)
        + (3L * WhatIfs.Count)
        + (Today is null ? 0 : 2);
}

/// <summary>A range of numbers of open depots, with both its ends.</summary>
public sealed record DepotCounts(int Fewest, int Most);

/// <summary>Asks for places for new depots. They are named "New 1", "New 2" and so on.</summary>
/// <param name="Count">How many to propose. The best plan opens only those that pay.</param>
/// <param name="OpeningCost">Of each, for one period.</param>
public sealed record NewSiteSearch(int Count, double OpeningCost)
{
    /// <summary>The total size that each can ship.</summary>
    public double Capacity { get; init; } = double.PositiveInfinity;
}

/// <summary>The network as it is run today. Give as much as is known: any one of the three will do.</summary>
public sealed record TodaysNetwork
{
    /// <summary>The routes as they are driven.</summary>
    public IReadOnlyList<PlannedRoute> Routes { get; init; } = [];

    /// <summary>Which depot serves which customer, where no route says so.</summary>
    public IReadOnlyList<Assignment> Assignments { get; init; } = [];

    /// <summary>The ids of the open depots, beside those that the routes and assignments name.</summary>
    public IReadOnlyList<string> Depots { get; init; } = [];

    internal IEnumerable<Assignment> AllAssignments() =>
        Routes.SelectMany(route => route.Customers.Select(id => new Assignment(id, route.Depot))).Concat(Assignments);

    internal string[] AllDepots() => [.. Depots.Union(AllAssignments().Select(served => served.Depot))];
}

/// <summary>A depot that serves a customer. A customer may have several.</summary>
public sealed record Assignment(string Customer, string Depot);
