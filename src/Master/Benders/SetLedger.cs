using Eelrp.Contracts;
using Eelrp.Master.Solve;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders;

/// <summary>
/// The logic-based cuts: for each depot set that the master has handed to branching, the least that its plans can cost.
/// That is the least bound among its branches, whether waiting, being worked on or done with.
/// </summary>
internal sealed class SetLedger
{
    private readonly Dictionary<int[], double> closedBounds = new(DepotSet.Comparer);
    private readonly PriorityQueue<BranchNode, double> waiting = new();
    private readonly List<BranchNode> working = [];

    public double Bound => BoundWhere(_ => true);

    /// <summary>The least bound of a branch that waits for a grain; +∞ if none does.</summary>
    public double NextBound => waiting.TryPeek(out _, out double bound) ? bound : double.PositiveInfinity;

    private IEnumerable<(int[] Depots, double Bound)> Parts =>
        closedBounds
            .Select(set => (set.Key, set.Value))
            .Concat(
                waiting
                    .UnorderedItems.Select(item => item.Element)
                    .Concat(working)
                    .Select(node => (node.Depots, node.Bound))
            );

    public double BoundWhere(Func<int[], bool> matches) =>
        Parts
            .Where(part => matches(part.Depots))
            .Select(part => part.Bound)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    public Dictionary<int[], double> BoundsBySet() =>
        Parts
            .GroupBy(part => part.Depots, part => part.Bound, DepotSet.Comparer)
            .ToDictionary(set => set.Key, set => set.Min(), DepotSet.Comparer);

    public int WaitingBelow(double bound) => waiting.UnorderedItems.Count(item => item.Priority < bound);

    public void Add(BranchNode node) => waiting.Enqueue(node, node.Bound);

    public BranchNode Take()
    {
        working.Add(waiting.Dequeue());
        return working[^1];
    }

    public void Record(BranchNode taken, IEnumerable<BranchNode> open, double closedBound)
    {
        closedBounds[taken.Depots] = Math.Min(
            closedBounds.GetValueOrDefault(taken.Depots, double.PositiveInfinity),
            closedBound
        );
        bool isFull =
            waiting.UnorderedItems.Sum(item => (long)(item.Element.Enumerated?.Length ?? 0)) > Nodes.MaxEnumeratedInAll;
        waiting.EnqueueRange(open.Select(node => (isFull ? WithoutEnumeration(node) : node, node.Bound)));
        working.RemoveAll(node => ReferenceEquals(node, taken));
    }

    // Its list can be made again. Subset-row cuts without memory were meant for the list, and would choke the
    // labelling.
    private static BranchNode WithoutEnumeration(BranchNode node) =>
        node with
        {
            Enumerated = null,
            Rows = [.. node.Rows.Where(row => row.Kind != RowKind.SubsetRow || row.Memory is not null)],
        };
}
