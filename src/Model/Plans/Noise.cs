namespace Eelrp.Model.Plans;

/// <summary>How sure it is that one of two answers is the cheaper.</summary>
internal enum Margin
{
    TooLittleTime,
    Tie,

    /// <summary>By the plans that were found, and by more than the noise.</summary>
    Found,
    Proved,
}

/// <summary>
/// How far a plan's cost may be from that of another seed. It only chooses words, and is no bound. The bench's command
/// "noise" measures it.
/// </summary>
internal static class Noise
{
    // share = AtOneIteration × (iterations for each order)^−Decay.
    private const double AtOneIteration = 0.14;
    private const double Decay = 0.3;

    // That of a first plan.
    private const double Unsearched = 0.35;

    // With fewer iterations for each order, a plan that stopped improving early means that the search never got going.
    private const double EnoughToSettle = 1000;

    // Choices of depots seldom differ by more, so beyond it the search cannot tell them apart.
    private const double MaxForAnAnswer = 0.04;

    public static Evidence? EvidenceFor(Solution solution) =>
        solution.Plan is null || IsGiven(solution) ? null
        : solution.Status == SolutionStatus.Optimal ? Evidence.Proved
        : ShareOf(solution) > MaxForAnAnswer ? Evidence.TooLittleTime
        : Evidence.BestFound;

    /// <summary>Between two answers that have plans.</summary>
    public static Margin Between(Solution one, Solution other)
    {
        var (cheaper, dearer) = one.Plan!.Objective <= other.Plan!.Objective ? (one, other) : (other, one);
        double difference = dearer.Plan!.Objective - cheaper.Plan!.Objective;
        bool isApart = !Tolerance.Agrees(dearer.Plan.Objective, cheaper.Plan.Objective);
        return isApart && (dearer.Status == SolutionStatus.Optimal || dearer.LowerBound > cheaper.Plan.Objective)
                ? Margin.Proved
            : isApart && difference > Math.Max(In(cheaper), In(dearer)) ? Margin.Found
            : Evidence.TooLittleTime == one.Evidence || Evidence.TooLittleTime == other.Evidence ? Margin.TooLittleTime
            : Margin.Tie;
    }

    /// <summary>As an amount of money. Profit is left out, since it is the same in every plan.</summary>
    public static double In(Solution solution) =>
        IsGiven(solution) ? 0 : ShareOf(solution) * Math.Abs(solution.Plan!.Objective - solution.Plan.Costs.Demand);

    private static bool IsGiven(Solution solution) =>
        solution is { Search: null, Statistics.Seconds: 0, Gap: null, LowerBound: null } or { Replay: not null };

    private static double ShareOf(Solution solution)
    {
        var (plan, search) = (solution.Plan!, solution.Search ?? solution.Statistics);
        double orders = Math.Max(1, plan.Routes.Sum(route => route.Stops.Count) + plan.Outsourced.Count),
            effort = search.SearchIterations / orders,
            share = effort < 1 || (effort < EnoughToSettle && StoodStill(search))
                ? Unsearched
                : AtOneIteration * Math.Pow(effort, -Decay);

        // No seed can do better than the bound.
        return Math.Min(share, solution.Gap ?? share);
    }

    /// <summary>Whether its first plan, or that after a third of its time, was its last.</summary>
    private static bool StoodStill(SolveStatistics search)
    {
        var plans = search.History.Where(point => point.Objective is not null).ToList();
        return plans is not [var first, ..]
            || Tolerance.Agrees(
                (plans.FindLast(point => point.Seconds <= search.Seconds / 3) ?? first).Objective,
                plans[^1].Objective!.Value
            );
    }
}
