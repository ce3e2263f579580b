using Eelrp.Contracts;
using Eelrp.Master.Benders.Branching;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders;

/// <summary>Sends the ledger's branches to the branch grains, and records what comes back.</summary>
internal sealed class BranchDispatcher(SolveContext context, SetLedger ledger)
{
    private readonly Network network = context.Network;
    private readonly BestKnown bestKnown = context.BestKnown;

    public int NodesSolved { get; private set; }

    /// <param name="depots">Null for any set other than the best plan's.</param>
    public double Cutoff(int[]? depots) =>
        bestKnown.Plan is { } best
        && (depots is null || !DepotSet.Comparer.Equals(depots, network.OpenDepots(best.Routes)))
            ? best.Cost + (MasterLoop.VerdictMargin * Math.Abs(best.Cost))
            : bestKnown.Cost;

    /// <summary>Keeps the branch grains busy with the branches of least bound for one slice.</summary>
    public void RunSlice(int width)
    {
        double until = context.Seconds + Math.Clamp(context.Seconds / 4, 0.5, 6);
        List<(BranchNode Node, Task<BranchResult> Result)> running = [];
        while (true)
        {
            while (
                running.Count < width
                && context.Seconds < until - 0.05
                && !Closing.Closes(ledger.NextBound, Cutoff(null))
            )
            {
                var node = ledger.Take();
                var task = new BranchTask(
                    node,
                    Cutoff(node.Depots),
                    until - context.Seconds,
                    context.Ablation.HasFlag(Ablation.NoEnumeration) ? 0 : Nodes.MaxEnumerated
                );
                running.Add(
                    (
                        node,
                        Closing.Closes(node.Bound, task.Cutoff)
                            ? Task.FromResult(new BranchResult([], node.Bound, null, 0))
                            : context.Workers.RunAsync(task, context.Cancellation)
                    )
                );
            }

            if (running.Count == 0)
            {
                return;
            }

            int first = Task.WaitAny([.. running.Select(run => run.Result)], context.Cancellation);
            var result = running[first].Result.GetAwaiter().GetResult();
            if (result.Plan is { } plan)
            {
                bestKnown.Offer(plan);
            }

            // What the LP likes is worth recombining. Routes that come back to a customer are not.
            context.Pool.Add(result.Open.Take(1).SelectMany(node => node.Columns).Where(route => route.IsElementary()));
            ledger.Record(running[first].Node, result.Open, result.ClosedBound);
            running.RemoveAt(first);
            NodesSolved += result.NodesSolved;
        }
    }
}
