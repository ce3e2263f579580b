using System.Runtime.CompilerServices;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Exchanges;

/// <summary>Hands a stretch of a route to a vehicle of its own. Insertion would start it with one stop.</summary>
internal sealed class RouteSplit(
    WorkingSolution solution,
    Concatenator concatenator,
    PenaltyPrices prices,
    SingleStopRoutes singles,
    SeededRandom random
)
{
    private readonly Area area = solution.Area;
    private readonly Route rest = new();
    private readonly Route fresh = new();

    /// <summary>Cuts beside the seed's visit and wherever else adds the fewest km, within the allowance.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TrySplit(int seed, double allowed)
    {
        int slot = solution.SlotOf[seed];
        var (route, options) = (solution.Routes[slot], singles[seed]);
        if (route.Count < 4 || options.Length == 0)
        {
            return false;
        }

        var option = options[Math.Min(random.Below(options.Length), random.Below(options.Length))];
        (fresh.Count, fresh.Reloads, fresh.Vehicle) = (0, 0, option.Vehicle);
        fresh.Base(option.Depot, solution.DepotNodes[option.Depot]);
        var sums = concatenator.SumsOf(route);
        ref readonly var visit = ref sums[solution.IndexOf(seed)];
        var stretch = BestStretch(route, random.Chance(0.5) ? visit.VisitLast : visit.VisitFirst - 1);
        double tariff = solution.PriceOfVehicle(option.Depot, option.Vehicle);
        if (double.IsInfinity(tariff) || stretch.Count == 0)
        {
            return false;
        }

        var (head, tail) = (Stretch.Head(route, stretch.FromLeg), Stretch.Tail(route, stretch.ToLeg));
        double added =
            concatenator.Estimate(route, head, tail)
            + concatenator.Estimate(fresh, stretch)
            - concatenator.Estimate(route, Stretch.Tail(route, 0));
        fresh.Load = 0;
        added += tariff + prices.OfMoving(sums[stretch.ToLeg].Load - sums[stretch.FromLeg].Load, route, fresh);
        if (
            !(
                added < allowed
                && concatenator.TryBuild(fresh, fresh, stretch)
                && concatenator.TryBuild(rest, route, head, tail)
            )
        )
        {
            return false;
        }

        concatenator.Adopt(slot, rest);
        solution.Adopt(solution.Open(option.Depot, option.Vehicle), fresh);
        return true;
    }

    /// <summary>Of the stretches that end at this leg and fit the new vehicle, the one adding fewest km.</summary>
    [MethodImpl(Jit.Hot)]
    private Stretch BestStretch(Route route, int leg)
    {
        var (nodes, sums, depot) = (route.Nodes, route.Sums.At, fresh.Nodes[0]);
        double capacity = solution.Network.Vehicles[fresh.Vehicle].RouteCapacity;
        var (best, least) = (new Stretch(route, leg, leg), float.PositiveInfinity);
        for (
            int other = Math.Max(0, leg - SegmentMoves.LongestSplit);
            other <= Math.Min(route.Count, leg + SegmentMoves.LongestSplit);
            other++
        )
        {
            var (from, to) = (Math.Min(leg, other), Math.Max(leg, other));
            float added = area.Legs.Km(nodes[from], nodes[to + 1]) - route.LegKm[other];
            added +=
                to - from > 1
                    ? area.Legs.Km(depot, nodes[from + 1]) + area.Legs.Km(nodes[to], depot)
                    : float.PositiveInfinity;
            if (added < least && to - from < route.Count && sums[to].Load - sums[from].Load <= capacity)
            {
                (best, least) = (new Stretch(route, from, to), added);
            }
        }

        return best;
    }
}
