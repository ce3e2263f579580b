using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Benders.Relaxation.Cuts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Branching;

/// <summary>Chooses the capacity, load and subset-row cuts that join a node's LP.</summary>
internal static class NodeCuts
{
    /// <summary>False if there are none worth adding.</summary>
    public static bool TryAdd(Network network, NodeLp nodeLp, LpSolution solution)
    {
        var cuts = CapacityCuts.Find(network, solution, Nodes.CapacityViolation).ToList();
        Row[] onLoads = [.. LoadCuts.Find(network, solution, Nodes.LoadViolation)];
        cuts.AddRange(onLoads);
        int[] live = nodeLp.Lp.LiveRows(solution);
        int room =
            (nodeLp.List is null ? Nodes.MaxSubsetRowsInLabelling : Bits.Size)
            - live.Count(r => nodeLp.Lp.Rows[r].Kind == RowKind.SubsetRow);

        // Subset-row cuts slow the labelling, so they wait until capacity cuts run out, and stop when it gets heavy.
        if (
            cuts.Count < Nodes.FewCapacityCuts
            && onLoads.Length == 0
            && (nodeLp.List is not null || nodeLp.Generation.Labels < Nodes.MaxLabels / 8)
        )
        {
            cuts.AddRange(
                SubsetRowCuts.Find(
                    network,
                    solution,
                    Math.Min(room, nodeLp.List is null ? Nodes.SubsetRowsInLabelling : Nodes.SubsetRowsInList),
                    limitsMemory: nodeLp.List is null
                )
            );
        }

        if (cuts.Count == 0)
        {
            return false;
        }

        int slack = nodeLp.Lp.Rows.Count - live.Length,
            columns = Math.Max(400, 4 * network.CustomerCount);
        if (
            slack > live.Length / 4
            || nodeLp.Lp.Routes.Count > 2 * columns
            || nodeLp.Lp.Rows.All.Concat(cuts).Count(row => row.Kind == RowKind.SubsetRow) > Bits.Size
        )
        {
            nodeLp.Lp.Thin(solution, columns);
        }

        nodeLp.Generation.Forget();
        nodeLp.Lp.Add(cuts);
        return true;
    }
}
