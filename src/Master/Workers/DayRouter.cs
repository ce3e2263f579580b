using System.Diagnostics;
using Eelrp.Contracts.Days;
using Eelrp.Master.Diagnosis;
using Eelrp.Master.Heuristic;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;

namespace Eelrp.Master.Workers;

/// <summary>Runs one slice of search on one day.</summary>
internal sealed class DayRouter(DayNetwork day, DayJudge judge, DayRoutingTask task)
{
    private readonly Network network = day.Network;
    private readonly int[] depots = Array.ConvertAll(task.Search.Depots, share => share.Depot);

    /// <param name="started">The <see cref="Stopwatch"/> timestamp from which the task's seconds count.</param>
    public DayRouting Run(long started, CancellationToken cancellation) =>
        Conclude(day.Search.Run(Prepare(), started, cancellation), started, cancellation);

    /// <summary>The search, from the routes that the task allows.</summary>
    public SearchTask Prepare()
    {
        var (kept, dissolved) = Allowed();
        return task.Search with { Day = task.Day, Routes = kept, Unrouted = Beside(kept, dissolved) };
    }

    /// <summary>Checks what that search has found.</summary>
    public DayRouting Conclude(SearchResult result, long started, CancellationToken cancellation)
    {
        var plan = task.WantsPlan && result.Best is { } best ? judge.Check(network.Instance.Customers, best) : null;

        // A feasible state may have come and gone between two looks for a resting place. And a vehicle that was taken
        // only to get out of an overload must not stay, or the other days would come to rely on it.
        var (routes, penalty) =
            plan is not null && (result.Penalty > 0 || IsDearerInVehicles(result.Routes, plan.Routes))
                ? (plan.Routes, 0)
                : (result.Routes, result.Penalty);
        return new DayRouting
        {
            Routes = routes,
            Cost = network.RunningCost(routes) + penalty - network.Revenue,
            Plan = plan,
            Penalties = result.Penalties,
            Iterations = result.Iterations,
            Failure = plan is null && task.Explains ? Explain(result, cancellation) : null,
            Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds,
        };
    }

    /// <summary>Whether its vehicles are charged more, by more than half of a vehicle's highest price.</summary>
    private bool IsDearerInVehicles(Tour[] routes, Tour[] than)
    {
        double[] dearest = [.. task.Search.Tariffs.Select(tariff => tariff.Prices[^1]).Where(price => price > 0)];
        return !task.Search.Tariffs.All(tariff => tariff.Prices.Length == 1)
            && dearest.Length > 0
            && Charge(routes) > Charge(than) + (dearest.Min() / 2);

        double Charge(Tour[] own) =>
            own.CountBy(PairOf).Sum(pair => Enumerable.Range(1, pair.Value).Sum(task.Search.Tariffs[pair.Key].PriceOf));
    }

    /// <summary>Among the task's tariffs; below 0 if its depot is not the task's.</summary>
    private int PairOf(Tour route) => (Array.IndexOf(depots, route.Depot) * network.Vehicles.Length) + route.Vehicle;

    /// <summary>Where there are too many routes of a kind, the fullest stay.</summary>
    private (Tour[] Kept, HashSet<int> Dissolved) Allowed()
    {
        int[] ofType = [.. task.Search.Fleet];
        int[] ofPair = Array.ConvertAll(task.Search.Tariffs, tariff => tariff.Max);
        (List<Tour> kept, HashSet<int> dissolved) = ([], []);
        foreach (var route in task.Search.Routes.OrderByDescending(route => route.Load))
        {
            int pair = PairOf(route);
            if (pair >= 0 && Math.Min(ofPair[pair], ofType[route.Vehicle]) > 0)
            {
                kept.Add(route);
                (ofPair[pair], ofType[route.Vehicle]) = (ofPair[pair] - 1, ofType[route.Vehicle] - 1);
            }
            else
            {
                dissolved.UnionWith(route.Stops);
            }
        }

        return ([.. kept], dissolved);
    }

    /// <summary>The orders on none of these routes, those farthest from a depot first.</summary>
    private Unrouted[] Beside(Tour[] routes, HashSet<int> dissolved) =>
        task.IsNew && routes.Length == 0
            ? FromScratch()
            :
            [
                .. network
                    .Customers.Except(routes.SelectMany(route => route.Stops))
                    .OrderByDescending(c => depots.Min(depot => network.Apart(depot, c)))
                    .Select(c => new Unrouted(c, IsOutsourced: network.Stops[c].IsOptional && !dissolved.Contains(c))),
            ];

    /// <summary>
    /// Every order with a depot that has room for it: the nearest, or else by a transport problem. A build fills one
    /// vehicle after another, so they come depot by depot, and neighbourhood by neighbourhood.
    /// </summary>
    private Unrouted[] FromScratch()
    {
        double[] room = [.. task.Search.Depots.Select((share, i) => Math.Min(share.Capacity, FleetRoom(i)))];
        Unrouted[] homes = [.. network.Customers.Select(c => new Unrouted(c, depots.MinBy(h => network.Apart(h, c))))];
        bool fits = homes
            .GroupBy(order => order.Depot, order => network.Stops[order.Customer].LeastSize)
            .All(depot => depot.Sum() <= room[Array.IndexOf(depots, depot.Key)]);
        return
        [
            .. from depot in (fits ? homes : day.Estimate.Assign(depots, room)).GroupBy(o => o.Depot, o => o.Customer)
            from customer in Bisection.InMapOrder([.. depot], network.Travel)
            select new Unrouted(customer, depot.Key),
        ];
    }

    /// <param name="depot">Among the task's.</param>
    private double FleetRoom(int depot) =>
        network
            .Vehicles.Select(
                (type, k) =>
                    type.Capacity
                    * type.MaxTrips
                    * Math.Min(type.Count, task.Search.Tariffs[(depot * network.Vehicles.Length) + k].Max)
            )
            .Sum();

    private DayFailure Explain(SearchResult result, CancellationToken cancellation)
    {
        var closest = Candidate.Unbuilt(depots, result.Unrouted) with { Routes = result.Routes };
        return new DayFailure(
            [.. new InfeasibilityProver(network).Proofs(cancellation)],
            [.. new ObstacleReporter(network).Faults(closest)],
            [.. PlanRepairer.DepotsForUnplaced(network, closest).Distinct()]
        );
    }
}
