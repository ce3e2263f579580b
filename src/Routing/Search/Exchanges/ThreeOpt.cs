using System.Runtime.CompilerServices;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Exchanges;

/// <summary>
/// Cuts one route at two or three legs and joins the stretches anew: 2-opt, Or-opt of any length, and the exchange of
/// two stretches, which reverses nothing and so suits one-way roads. As in Lin and Kernighan (1973), each new leg leads
/// to a near neighbour, and the search goes on only while the km saved so far are not too few.
/// </summary>
internal sealed class ThreeOpt(
    WorkingSolution solution,
    Concatenator concatenator,
    CostScale scale,
    SeededRandom random
)
{
    private readonly Area area = solution.Area;
    private readonly Route trial = new();
    private readonly float slackKm = (float)(SegmentMoves.ReorderSlackHops * scale.HopKm);
    private Route route = new();
    private int slot;
    private double bestCost;
    private (Stretch Second, Stretch Third, int HeadLeg, int TailLeg) best;

    /// <summary>Makes the best such change at a leg of the seed's visit, if it adds less than is allowed.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryReorder(int seed, double allowed)
    {
        (slot, route) = (solution.SlotOf[seed], solution.Routes[solution.SlotOf[seed]]);
        if (route.Count < 4)
        {
            return false;
        }

        var sums = concatenator.SumsOf(route);
        double limit = bestCost = concatenator.Estimate(route, Stretch.Tail(route, 0)) + allowed;
        var first = CutBeside(sums[solution.IndexOf(seed)], isAfter: random.Chance(0.5));
        int tried = 0;
        foreach (int neighbour in area.Neighbours[seed])
        {
            float saved = route.LegKm[first.Leg] - Apart(first.Near, neighbour);
            if (saved < -slackKm || tried == SegmentMoves.ReorderBreadth)
            {
                break;
            }

            if (IsOtherVisit(neighbour, seed))
            {
                ref readonly var visit = ref sums[solution.IndexOf(neighbour)];
                Extend(first, CutBeside(visit, isAfter: true), saved);
                Extend(first, CutBeside(visit, isAfter: false), saved);
                tried++;
            }
        }

        // The depot is on nobody's list of neighbours.
        float savedAtDepot = route.LegKm[first.Leg] - Apart(first.Near, route.Nodes[0]);
        if (savedAtDepot >= -slackKm)
        {
            Extend(first, new Cut(0, route.Nodes[0], route.Nodes[1]), savedAtDepot);
            Extend(first, new Cut(route.Count, route.Nodes[0], route.Nodes[route.Count]), savedAtDepot);
        }

        var (head, tail) = (Stretch.Head(route, best.HeadLeg), Stretch.Tail(route, best.TailLeg));
        if (bestCost >= limit || !concatenator.TryBuild(trial, route, head, best.Second, best.Third, tail))
        {
            return false;
        }

        concatenator.Adopt(slot, trial);
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private void Extend(in Cut first, in Cut second, float saved)
    {
        if (Math.Abs(first.Leg - second.Leg) < 1 || second.Far == first.Near)
        {
            return;
        }

        saved += route.LegKm[second.Leg];
        var (low, high) = (Math.Min(first.Leg, second.Leg), Math.Max(first.Leg, second.Leg));
        if (
            high - low > 1
            && first.IsAfter(route) == second.IsAfter(route)
            && saved - Apart(second.Far, first.Far) > -slackKm
        )
        {
            Consider(low, new Stretch(route, low, high, IsReversed: true), new Stretch(route, high, high), high);
        }

        if (!area.IsCustomer(second.Far))
        {
            return;
        }

        int tried = 0;
        foreach (int neighbour in area.Neighbours[second.Far])
        {
            float savedSoFar = saved - Apart(second.Far, neighbour);
            if (savedSoFar < -slackKm || tried == SegmentMoves.ReorderBreadth)
            {
                break;
            }

            if (IsOtherVisit(neighbour, second.Far) && neighbour != second.Near)
            {
                ref readonly var visit = ref route.Sums.At[solution.IndexOf(neighbour)];
                Close(first, second, CutBeside(visit, isAfter: true), savedSoFar);
                Close(first, second, CutBeside(visit, isAfter: false), savedSoFar);
                tried++;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Close(in Cut first, in Cut second, in Cut third, float saved)
    {
        if (
            third.Leg == first.Leg
            || third.Leg == second.Leg
            || saved + route.LegKm[third.Leg] - Apart(third.Far, first.Far) < -slackKm
        )
        {
            return;
        }

        int low = Math.Min(first.Leg, Math.Min(second.Leg, third.Leg));
        int high = Math.Max(first.Leg, Math.Max(second.Leg, third.Leg));
        int middle = first.Leg + second.Leg + third.Leg - low - high;
        Stretch former = new(route, low, middle),
            latter = new(route, middle, high);
        Consider(low, latter, former, high);
        Consider(low, latter, former.Reversed, high);
        Consider(low, latter.Reversed, former, high);
        if (high - low > 2)
        {
            Consider(low, former.Reversed, latter.Reversed, high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(int headLeg, in Stretch second, in Stretch third, int tailLeg)
    {
        double cost = concatenator.Estimate(
            route,
            Stretch.Head(route, headLeg),
            second,
            third,
            Stretch.Tail(route, tailLeg)
        );
        if (cost < bestCost)
        {
            (bestCost, best) = (cost, (second, third, headLeg, tailLeg));
        }
    }

    private bool IsOtherVisit(int neighbour, int customer) =>
        solution.SlotOf[neighbour] == slot
        && neighbour != customer
        && (
            area.Places.Of[neighbour] != area.Places.Of[customer]
            || route.Sums.At[solution.IndexOf(neighbour)].VisitFirst
                != route.Sums.At[solution.IndexOf(customer)].VisitFirst
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Apart(int a, int b) =>
        area.IsSymmetric ? area.Legs.Km(a, b) : float.MinNative(area.Legs.Km(a, b), area.Legs.Km(b, a));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cut CutBeside(in RouteSums.Entry visit, bool isAfter) =>
        isAfter
            ? new Cut(visit.VisitLast, route.Nodes[visit.VisitLast], route.Nodes[visit.VisitLast + 1])
            : new Cut(visit.VisitFirst - 1, route.Nodes[visit.VisitFirst], route.Nodes[visit.VisitFirst - 1]);

    /// <summary>A leg to be cut, the end of it that the search came to, and the other end.</summary>
    private readonly record struct Cut(int Leg, int Near, int Far)
    {
        public bool IsAfter(Route route) => route.Nodes[Leg] == Near;
    }
}
