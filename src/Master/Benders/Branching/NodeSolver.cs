using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Branching;

/// <summary>
/// What is left of a node after work on it: nothing, the node itself if time ran out, or its two branches.
/// </summary>
internal sealed record NodeOutcome(double Bound, BranchNode[] Open, Tour[]? Plan = null);

/// <summary>
/// Raises one node's bound by pricing, cuts and route enumeration, and splits the node when those no longer pay.
/// </summary>
internal sealed class NodeSolver(
    Network network,
    PricingWorker pricing,
    BranchTask task,
    CancellationToken cancellation
) : IDisposable
{
    private readonly NodeLp nodeLp = new(network, pricing, task.Node, cancellation);
    private readonly double cutoff = Math.Min(task.Cutoff, task.Node.Ceiling);
    private Tour[]? found;

    private BranchNode Node => nodeLp.Node;

    private bool IsClosed => Closing.Closes(Node.Bound, cutoff);

    public NodeOutcome Solve(Func<bool> isTimeUp)
    {
        var outcome = Work(isTimeUp);
        return outcome with { Plan = new[] { outcome.Plan, found }.OfType<Tour[]>().MinBy(network.CostOf) };
    }

    public void Dispose() => nodeLp.Dispose();

    private NodeOutcome Work(Func<bool> isTimeUp)
    {
        var enumerator = new RouteEnumerator(network, nodeLp, cutoff, task.MaxEnumerated, cancellation);
        while (true)
        {
            var outcome = Converge(isTimeUp);
            if (outcome == RoundOutcome.Infeasible || IsClosed)
            {
                return new NodeOutcome(
                    outcome == RoundOutcome.Infeasible ? Node.Ceiling : Math.Min(Node.Bound, Node.Ceiling),
                    []
                );
            }

            if (outcome == RoundOutcome.Improved)
            {
                return new NodeOutcome(Node.Bound, [nodeLp.Saved()]);
            }

            if (nodeLp.Generation.Solution is not { } solution)
            {
                return new NodeOutcome(Node.Bound, []);
            }

            if (
                solution.Artificial < 1e-8
                && solution.Used.All(used => Math.Abs(used.Share - Math.Round(used.Share)) < 1e-6)
            )
            {
                // If pricing gave up, the bound is below this plan's cost, and the node can do no more to raise it.
                return new NodeOutcome(
                    Node.Bound,
                    [],
                    [.. solution.Used.Where(used => used.Share > 0.5).Select(used => used.Route)]
                );
            }

            if (outcome == RoundOutcome.Converged && nodeLp.TryForbidCycles(solution))
            {
                continue;
            }

            if (outcome == RoundOutcome.Converged && task.MaxEnumerated > 0 && enumerator.Narrow(solution))
            {
                continue;
            }

            if (outcome == RoundOutcome.Converged && TryFinish() is { } finished)
            {
                return finished;
            }

            NoteGain();
            bool cut =
                outcome == RoundOutcome.Converged
                && !Split.IsFleetFractional(network, solution)
                && Node.SlowRounds < (Node.Depth == 0 ? Nodes.SlowRoundsAtRoot : Nodes.SlowRounds)
                && NodeCuts.TryAdd(network, nodeLp, solution);
            if (!cut)
            {
                return new NodeOutcome(
                    Node.Bound,
                    new StrongBranching(network, nodeLp, cutoff, cancellation).Branch(solution)
                );
            }
        }
    }

    /// <summary>The heavier its pricing, the more a round of cuts must gain to be worth more than a split.</summary>
    private void NoteGain()
    {
        double gap = double.IsFinite(cutoff) ? cutoff - Node.Bound : 0.02 * Math.Abs(Node.Bound);
        double effort = Math.Max(1, (double)nodeLp.Generation.Labels / Nodes.FewLabels);
        bool isSlow = Node.Bound - Node.BoundBeforeCuts < Nodes.LeastGainPerRound * effort * gap;
        nodeLp.Node = Node with { SlowRounds = Node.SlowRounds + (isSlow ? 1 : 0), BoundBeforeCuts = Node.Bound };
    }

    /// <summary>Null unless the routes are enumerated, and their plans are few enough to try them all.</summary>
    private NodeOutcome? TryFinish()
    {
        if (
            nodeLp.List is not { } list
            || list.Count > nodeLp.Node.MaxEnumeratedToFinish
            || nodeLp.WithinGap(cutoff) is not var (bound, tasks)
        )
        {
            return null;
        }

        var (routes, outsourcing) = (tasks.SelectMany(list.Below), nodeLp.Generation.Last!.Value.Prices.Outsourcing);
        var plans = new PlanEnumerator(
            network,
            Node.Depots,
            routes,
            outsourcing,
            bound - (1e-9 * Math.Abs(bound)),
            cutoff
        );
        bool isDone = plans.Run(Nodes.MaxFinishingSteps);
        nodeLp.Node = Node with { MaxEnumeratedToFinish = (int)(Nodes.RetryListShare * list.Count) };
        found = plans.Best ?? found;
        return isDone ? new NodeOutcome(Math.Max(Node.Bound, plans.Cutoff), []) : null;
    }

    /// <summary>Ends with <see cref="RoundOutcome.Improved"/> if the node closes or time runs out first.</summary>
    private RoundOutcome Converge(Func<bool> isTimeUp)
    {
        while (true)
        {
            var outcome = nodeLp.Generation.Round(cancellation);
            if (nodeLp.Generation.Last?.Bound is { } bound && bound > Node.Bound)
            {
                nodeLp.Node = Node with { Bound = bound };
            }

            if (outcome != RoundOutcome.Improved || IsClosed || isTimeUp())
            {
                return outcome;
            }
        }
    }
}
