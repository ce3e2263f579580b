using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Benders.Relaxation.Cuts;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.RoundParameters;

namespace Eelrp.Master.Benders.Rounds;

/// <summary>
/// Rounds on a small instance: the LP is solved exactly, and rows are added once pricing has converged.
/// </summary>
internal sealed class SimplexRounds(SolveContext context, RoutingLp lp, ColumnGeneration generation) : IRounds
{
    private readonly Network network = context.Network;
    private readonly BoundTrend trend = new(context.BestKnown);
    private int round;

    public bool IsDone { get; private set; }

    public bool Labels => true;

    public double Bound => trend.Best;

    public LpSolution? Solution => generation.Solution;

    public IReadOnlyList<BendersCut> Next(bool isAtRoot)
    {
        var outcome = generation.Round(context.Cancellation);
        round++;
        var last = generation.Last;
        bool isBest = last?.Bound > trend.Best;
        if (last?.Cuts is not null)
        {
            trend.Note(last.Value.Bound);
        }

        IsDone =
            outcome is RoundOutcome.Infeasible or RoundOutcome.Stuck
            || generation.Solution is not { } solution
            || (!isAtRoot && last?.Bound > context.BestKnown.Cost)
            || Finishes(outcome == RoundOutcome.Converged, solution, isAtRoot);
        if (last?.Cuts is not { } cuts || !(isBest || outcome == RoundOutcome.Infeasible))
        {
            return [];
        }

        return [cuts.OnDepots(), .. isBest && isAtRoot ? cuts.WithCheaperCapacity() : []];
    }

    public void Restart()
    {
        generation.Forget();
        trend.Clear();
        (IsDone, round) = (false, 0);
    }

    private bool Finishes(bool hasConverged, LpSolution solution, bool isAtRoot)
    {
        int added =
            hasConverged || round % Simplex.LinkPeriod == 0
                ? lp.Add(LinkCuts.Links(lp.Rows, solution, AllRounds.LinkViolation))
                : 0;
        if (!hasConverged)
        {
            return false;
        }

        added += isAtRoot ? lp.Add(LinkCuts.Covers(network, lp.Rows, solution.Opening)) : 0;
        added += lp.Add(CapacityCuts.Find(network, solution, AllRounds.CapacityViolation));
        added += lp.Add(LoadCuts.Find(network, solution, AllRounds.LoadViolation));
        if (lp.Routes.Count > Simplex.MaxRoutes)
        {
            lp.Thin(solution, Simplex.KeptRoutes);
            generation.Forget();
        }

        return added == 0 || trend.HasStalled(AllRounds.StallRounds, AllRounds.StallGain);
    }
}
