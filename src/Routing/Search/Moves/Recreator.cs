using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Insertion;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Moves;

/// <summary>Inserts the unrouted customers one by one, in an order drawn at random.</summary>
internal sealed class Recreator
{
    private readonly WorkingSolution solution;
    private readonly Inserter inserter;
    private readonly PenaltyPrices prices;
    private readonly SingleStopRoutes singles;
    private readonly SeededRandom random;
    private readonly float[]?[] orders;
    private readonly int[] queue;
    private readonly float[] keys;

    /// <summary>By customer: what it adds wherever it goes. Empty where serving is free.</summary>
    private readonly double[] leastCosts;

    public Recreator(
        WorkingSolution solution,
        Inserter inserter,
        PenaltyPrices prices,
        SingleStopRoutes singles,
        SeededRandom random
    )
    {
        (this.solution, this.inserter, this.prices, this.singles, this.random) = (
            solution,
            inserter,
            prices,
            singles,
            random
        );
        var area = solution.Area;
        queue = new int[area.CustomerCount];
        keys = new float[area.CustomerCount];
        double perMinute = solution.Network.Vehicles.Min(type => type.Costs.PerMinute),
            perSize = solution.Depots.Min(CostEvaluator.PerSize);
        leastCosts = Array.ConvertAll(solution.Network.PricesServing ? area.Stops : [], stop =>
            Math.Min(stop.OutsourceCost, (perMinute * stop.ServiceMin) + (perSize * stop.LeastSize))
        );

        // An order is listed as often as it should be drawn; null is a shuffle.
        float[] largest = Keys(c => -area.Sizes[c]),
            nearest = Keys(c => solution.DepotNodes.Min(depot => area.Legs.Km(depot, c)));
        float[] farthest = Keys(c => -nearest[c]);
        orders = [null, null, null, null, largest, largest, largest, largest, farthest, farthest, nearest];
        if (solution.Network.HasEarliestTimes)
        {
            float[] narrowest = Keys(c => area.Stops[c].LastStart - area.Stops[c].FirstStart);
            orders =
            [
                .. orders,
                narrowest,
                narrowest,
                Keys(c => area.Stops[c].FirstStart),
                Keys(c => -area.Stops[c].LastStart),
            ];
        }

        float[] Keys(Func<int, double> key) => [.. Enumerable.Range(0, area.CustomerCount).Select(c => (float)key(c))];
    }

    /// <param name="leftOver">How many of the unrouted customers were already unrouted before the ruin.</param>
    /// <param name="newVehicle">If not negative, the first customer starts a route with this vehicle type.</param>
    /// <param name="ceiling">
    /// It returns false once the working solution, with its penalties, cannot stay below this.
    /// </param>
    [MethodImpl(Jit.Hot)]
    public bool Recreate(int leftOver, int newVehicle, double ceiling)
    {
        var unrouted = CollectionsMarshal.AsSpan(solution.Unrouted);
        int resting = leftOver;
        for (; resting > 0 && leftOver - resting < Reinsertion.MaxRetried; resting--)
        {
            int pick = random.Below(resting);
            (unrouted[pick], unrouted[resting - 1]) = (unrouted[resting - 1], unrouted[pick]);
        }

        var customers = Ordered(unrouted[resting..], orders[random.Below(orders.Length)]);
        CollectionsMarshal.SetCount(solution.Unrouted, resting);
        double boldness =
            solution.Carrier is not null && random.Chance(Reinsertion.BoldRate)
                ? Math.Pow(Reinsertion.MaxBoldness, random.Share())
                : 1;
        bool reserves = leastCosts.Length > 0;
        for (int i = 0; reserves && i < customers.Length; i++)
        {
            ceiling -= leastCosts[customers[i]];
        }

        for (int i = 0; i < customers.Length; i++)
        {
            if (reserves)
            {
                ceiling += leastCosts[customers[i]];
            }

            if (
                (solution.Limits?.DepotsShort > 0 && TryIdleDepot(customers[i]))
                || (i == 0 && newVehicle >= 0 && TryStartRoute(customers[0], newVehicle))
            )
            {
                continue;
            }

            double most = double.IsFinite(ceiling)
                ? ceiling - solution.Cost - prices.Charge(solution.DepotOverload())
                : ceiling;
            if (reserves && most < leastCosts[customers[i]])
            {
                return false;
            }

            if (
                solution.Carrier is not null
                && solution.Area.Stops[customers[i]] is { IsOptional: true, OutsourceCost: var price }
            )
            {
                if (!inserter.TryInsert(customers[i], most: Math.Min(most, boldness * price)))
                {
                    solution.Outsource(customers[i]);
                }
            }
            else if (!inserter.TryInsert(customers[i], most: most))
            {
                if (double.IsFinite(most))
                {
                    return false;
                }

                solution.Unrouted.Add(customers[i]);
            }
        }

        return true;
    }

    /// <summary>Starts a route from a candidate that has none, where too few have.</summary>
    private bool TryIdleDepot(int customer)
    {
        for (int i = 0, offset = random.Below(solution.DepotIds.Length); i < solution.DepotIds.Length; i++)
        {
            int depot = (i + offset) % solution.DepotIds.Length;
            if (solution.Limits!.IsIdleCandidate(depot) && inserter.TryStartRouteFrom(customer, depot))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryStartRoute(int customer, int vehicle)
    {
        // Usually from the nearest depot, but one further off may have the room.
        foreach (ref readonly var option in singles[customer].AsSpan())
        {
            if (
                option.Vehicle == vehicle
                && (solution.DepotIds.Length == 1 || random.Chance(Reinsertion.NearerDepotRate))
            )
            {
                return inserter.TryStartRoute(customer, option);
            }
        }

        return false;
    }

    // An insertion sort where the list is short, as it nearly always is.
    [MethodImpl(Jit.Hot)]
    private Span<int> Ordered(ReadOnlySpan<int> customers, float[]? order)
    {
        bool isShort = customers.Length < 40;
        for (int i = 0; i < customers.Length; i++)
        {
            if (order is null)
            {
                int other = random.Below(i + 1);
                queue[i] = queue[other];
                queue[other] = customers[i];
                continue;
            }

            float key = order[customers[i]];
            int at = i;
            for (; isShort && at > 0 && keys[at - 1] > key; at--)
            {
                (keys[at], queue[at]) = (keys[at - 1], queue[at - 1]);
            }

            (keys[at], queue[at]) = (key, customers[i]);
        }

        if (!isShort && order is not null)
        {
            keys.AsSpan(0, customers.Length).Sort(queue.AsSpan(0, customers.Length));
        }

        return queue.AsSpan(0, customers.Length);
    }
}
