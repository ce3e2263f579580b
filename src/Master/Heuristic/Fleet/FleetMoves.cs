using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;
using Eelrp.Routing;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Draws fleets near a plan's: vehicles are dropped, added, moved or replaced. No day would do that on its own, since
/// it pays only if all do. Each fleet has room for the load, and is tried again only when the others have been.
/// </summary>
internal sealed class FleetMoves(Horizon horizon, SeededRandom random)
{
    private readonly Dictionary<int[], int> tries = new(DepotSet.Comparer);
    private readonly Lock gate = new();

    /// <summary>The cheapest of a few. Null if none is found.</summary>
    public int[]? Near(Incumbent plan)
    {
        lock (gate)
        {
            var drawn = Draws(plan.Fleet, plan.Depots, plan.Days[0]).Take(1 + random.Below(Moves.MaxCompared));
            return Noted(drawn.MinBy(fleet => (tries.GetValueOrDefault(fleet), horizon.OwnershipCost(fleet))));
        }
    }

    /// <summary>
    /// One that costs less than this day's, after one change or many, and has not been tried too often. Null if none is
    /// found.
    /// </summary>
    public int[]? Cheaper(DayPlan day, int[] depots)
    {
        var loads = day.Routes.AggregateBy(route => route.Depot, 0.0, (sum, route) => sum + route.Load).ToList();
        double maxDisplaced = horizon.Network.MayOutsource
            ? double.PositiveInfinity
            : (Moves.MaxDisplaced * loads.Sum(depot => depot.Value))
                + day.Routes.Select(r => r.Load).DefaultIfEmpty().Max();
        int[] current = Use.Fleet([day.Uses], horizon.Pairs);
        int[]? reached = null;
        lock (gate)
        {
            for (int steps = (int)Math.Pow(Moves.MaxSteps, random.Share()); steps > 0; steps--)
            {
                double cost = horizon.OwnershipCost(reached ?? current);
                int[]? next = Draws(reached ?? current, depots, day)
                    .FirstOrDefault(fleet =>
                        horizon.OwnershipCost(fleet) < cost
                        && tries.GetValueOrDefault(fleet) < Moves.MaxTries
                        && loads.Sum(depot => Math.Max(0, depot.Value - horizon.RoomAt(depot.Key, fleet)))
                            <= maxDisplaced
                    );
                (reached, steps) = next is null ? (reached, 0) : (next, steps);
            }

            return Noted(reached);
        }
    }

    private int[]? Noted(int[]? fleet)
    {
        if (fleet is not null)
        {
            tries[fleet] = tries.GetValueOrDefault(fleet) + 1;
        }

        return fleet;
    }

    private IEnumerable<int[]> Draws(int[] current, int[] depots, DayPlan heaviest)
    {
        var network = horizon.Network;
        int[] pairs = network.Subproblems(depots);
        double load = network.MayOutsource ? 0 : heaviest.Routes.Sum(route => route.Load);
        return Enumerable
            .Range(0, pairs.Length > 0 ? Moves.MaxDraws : 0)
            .Select(_ => Draw(current, pairs, HasRoom))
            .Where(fleet => HasRoom(fleet) && horizon.IsWithinCounts(fleet) && !fleet.SequenceEqual(current));

        bool HasRoom(int[] fleet) => depots.Sum(depot => horizon.RoomAt(depot, fleet)) >= load;
    }

    private int[] Draw(int[] current, int[] pairs, Func<int[], bool> hasRoom)
    {
        int[] fleet = [.. current];
        int added = random.Chance(0.7) ? random.Pick(pairs) : -1;
        if (added >= 0)
        {
            fleet[added]++;
        }

        // One large vehicle may stand for several small ones, which then go for as long as there is room.
        int drops = random.Chance(0.1) ? 0 : 1 + (random.Below(2) * random.Below(Moves.MaxChanged));
        int[] types = [.. pairs.Select(pair => pair % horizon.Types).Distinct()];
        for (int i = 0, type = random.Pick(types); i < drops; i++)
        {
            int[] owned = [.. pairs.Where(pair => fleet[pair] > 0 && pair != added && pair % horizon.Types == type)];
            if (owned.Length > 0)
            {
                int dropped = random.Pick(owned);
                fleet[dropped]--;
                fleet[dropped] += i > 0 && !hasRoom(fleet) ? 1 : 0;
            }
        }

        // And the other way round.
        for (int i = 0; i < Moves.MaxChanged && added >= 0 && !hasRoom(fleet); i++)
        {
            fleet[
                random.Chance(0.5)
                    ? added
                    : random.Pick([.. pairs.Where(pair => pair % horizon.Types == added % horizon.Types)])
            ]++;
        }

        return fleet;
    }
}
