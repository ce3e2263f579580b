using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master.Benders.Branching;

/// <summary>
/// Works on a node for one slice. It goes on into branches whose routes are enumerated, since those are quick to
/// finish.
/// </summary>
internal sealed class BranchWorker(
    Network network,
    PricingWorker pricing,
    BranchTask task,
    CancellationToken cancellation
)
{
    public BranchResult Run()
    {
        if (!task.Node.Depots.Intersect(network.UsableDepots).Any())
        {
            // The only plan without a depot to leave from outsources every order.
            bool isFeasible = !network.NeedsRoutes && network.KeepsSharedLimits([]);
            return new BranchResult(
                [],
                isFeasible ? network.CostOf([]) : double.PositiveInfinity,
                isFeasible ? [] : null,
                1
            );
        }

        var clock = Stopwatch.StartNew();
        var open = new Stack<BranchNode>([task.Node]);
        double cutoff = task.Cutoff,
            closedBound = double.PositiveInfinity;
        Tour[]? best = null;
        int solved = 0;
        do
        {
            using var solver = new NodeSolver(
                network,
                pricing,
                task with
                {
                    Node = open.Pop(),
                    Cutoff = cutoff,
                },
                cancellation
            );
            var outcome = solver.Solve(IsTimeUp);
            solved++;
            Array.ForEach(outcome.Open, open.Push);
            closedBound = outcome.Open.Length == 0 ? Math.Min(closedBound, outcome.Bound) : closedBound;

            // The LP holds its rows only within its own tolerance, and an infeasible plan must not lower the cutoff.
            if (outcome.Plan is { } plan && network.CostOf(plan) < cutoff && network.KeepsSharedLimits(plan))
            {
                (best, cutoff) = (plan, network.CostOf(plan));
            }
        } while (open.TryPeek(out var next) && next.Enumerated is not null && !IsTimeUp());

        return new BranchResult([.. open], closedBound, best, solved);

        bool IsTimeUp() => clock.Elapsed.TotalSeconds >= task.Seconds;
    }
}
