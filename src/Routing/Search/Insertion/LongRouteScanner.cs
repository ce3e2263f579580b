using System.Runtime.CompilerServices;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Insertion;

/// <summary>Shows the picker only the legs of a long route that are beside the customer's nearest neighbours.</summary>
/// <param name="latestAt">For each place, the order that was inserted last.</param>
internal sealed class LongRouteScanner(WorkingSolution solution, PositionPicker picker, int[] latestAt)
{
    private readonly Area area = solution.Area;
    private readonly long[] blockSeenAt = new long[solution.Routes.Length];
    private long longScans;

    /// <summary>False if the whole route must be tried: it has no neighbour, or windows bar all their legs.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryScan(int slot, int customer)
    {
        longScans++;
        var route = solution.Routes[slot];
        int[] placeOf = area.Places.Of;
        int found = 0,
            routed = 0;
        foreach (int listed in area.Neighbours[customer])
        {
            // A few orders stand for a crowded place in the list, and those may be out while others are not.
            int neighbour = solution.SlotOf[listed] == WorkingSolution.NoSlot ? latestAt[placeOf[listed]] : listed;
            routed += solution.SlotOf[neighbour] == WorkingSolution.NoSlot ? 0 : 1;
            if (solution.SlotOf[neighbour] == slot)
            {
                var (first, last) = route.VisitAround(solution.IndexOf(neighbour), placeOf);
                ScanBlock(slot, first - 1);
                ScanBlock(slot, last);
                found++;
            }

            if (
                found >= Reinsertion.NeighboursOnLongRoute * Math.Min(3, area.Places.Crowding)
                || routed >= Reinsertion.MaxNeighboursSought
            )
            {
                break;
            }
        }

        ScanBlock(slot, 0);
        ScanBlock(slot, route.Count);
        return found > 0
            ? picker.Slot != WorkingSolution.NoSlot || !solution.Network.HasWindows
            : !picker.IsStrict && routed > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanBlock(int slot, int position)
    {
        const int Width = VectorOps.Lanes - 1;
        int block = position / Width;
        if (blockSeenAt[block] != longScans)
        {
            blockSeenAt[block] = longScans;
            picker.Scan(slot, block * Width, Math.Min(solution.Routes[slot].Count, (block * Width) + Width - 1));
        }
    }
}
