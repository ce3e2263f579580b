using Eelrp.Contracts;
using Eelrp.Master.Relaxation;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Branching;

/// <summary>
/// What is left of a node after work on it: nothing, the node itself if time ran out, or its two branches.
/// </summary>
internal sealed record NodeOutcome(double Bound, BranchNode[] Open, Tour[]? Plan = null);

/// <summary>
/// Raises one node's bound by pricing, cuts and listing routes, and splits the node when those no longer pay.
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

    private BranchNode Node => nodeLp.Node;

    private bool IsClosed => Closing.Closes(Node.Bound, cutoff);

    public NodeOutcome Solve(Func<bool> isTimeUp)
    {
        var lister = new RouteLister(network, nodeLp, cutoff, cancellation);
        int slowRounds = 0;
        while (true)
        {
            double before = Node.Bound;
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

            if (outcome == RoundOutcome.Converged && task.ListsRoutes && lister.Narrow(solution))
            {
                continue;
            }

            double gap = double.IsFinite(cutoff) ? cutoff - before : 0.02 * Math.Abs(Node.Bound);
            slowRounds += Node.Bound - before < Nodes.LeastGainPerRound * gap ? 1 : 0;
            bool cut =
                outcome == RoundOutcome.Converged
                && slowRounds < (Node.Depth == 0 ? Nodes.SlowRoundsAtRoot : Nodes.SlowRounds)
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

    public void Dispose() => nodeLp.Dispose();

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
