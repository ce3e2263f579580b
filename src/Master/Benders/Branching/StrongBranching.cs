using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Branching;

/// <summary>Splits a node where its two sides lift the LP most, as tried on the routes at hand.</summary>
internal sealed class StrongBranching(Network network, NodeLp nodeLp, double cutoff, CancellationToken cancellation)
{
    public BranchNode[] Branch(LpSolution solution)
    {
        var saved = nodeLp.Saved() with
        {
            Depth = nodeLp.Node.Depth + 1,
            SlowRounds = 0,
            BoundBeforeCuts = double.NegativeInfinity,
        };
        var splits = Split.Candidates(
            network,
            nodeLp.Depots,
            solution,
            nodeLp.List?.Count < 2000 ? Nodes.SplitsTriedInShortList : Nodes.SplitsTried
        );
        double room = double.IsFinite(cutoff) ? cutoff - nodeLp.Node.Bound : Math.Abs(solution.Objective);
        var best =
            splits.Count <= 1
                ? splits.FirstOrDefault()
                : splits.MaxBy(split =>
                {
                    double[] counts = [.. nodeLp.Lp.Routes.Select(split.Count)];
                    return Lift(
                            nodeLp.Engine.Probe(counts, double.NegativeInfinity, Math.Floor(split.Value), cancellation)
                        )
                        * Lift(
                            nodeLp.Engine.Probe(
                                counts,
                                Math.Ceiling(split.Value),
                                double.PositiveInfinity,
                                cancellation
                            )
                        );
                });
        return best is null ? [] : [best.Down(saved), best.Up(saved)];

        double Lift(double objective) => Math.Clamp((objective - solution.Objective) / room, 1e-3, 1);
    }
}
