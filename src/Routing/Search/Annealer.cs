using System.Diagnostics;
using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Insertion;
using Eelrp.Routing.Search.Moves;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search;

/// <summary>Ruin and recreate under simulated annealing, for one slice.</summary>
internal sealed class Annealer
{
    private readonly SearchTask task;
    private readonly SeededRandom random;
    private readonly WorkingSolution solution;
    private readonly SingleStopRoutes singles;
    private readonly CostScale scale;
    private readonly PenaltyPrices prices;
    private readonly Inserter inserter;
    private readonly RuinAndRecreate ruinAndRecreate;
    private readonly Snapshot best;
    private readonly Snapshot resting;
    private double restingCharge;

    public Annealer(Network network, Area area, SearchTask task)
    {
        this.task = task;
        random = new SeededRandom(task.Seed);
        solution = new WorkingSolution(network, area, task);
        singles = new SingleStopRoutes(solution);
        scale = new CostScale(solution, singles);
        prices = new PenaltyPrices(solution, task, scale.TypicalLeg, singles, scale.HopKm);
        inserter = new Inserter(solution, prices, singles, random);
        int[] focus =
            task.Focus.Length > 0
                ? Array.ConvertAll(task.Focus, customer => area.LocalOf[customer])
                : [.. Enumerable.Range(0, area.CustomerCount)];
        ruinAndRecreate = new RuinAndRecreate(solution, inserter, prices, singles, scale, focus, random);
        (best, resting) = (new Snapshot(solution), new Snapshot(solution));
    }

    private bool IsMended => task.OnlyMends && double.IsFinite(best.Cost);

    /// <param name="started">The <see cref="Stopwatch"/> timestamp from which the task's seconds count.</param>
    public SearchResult Run(long started, CancellationToken cancellation)
    {
        Build(cancellation);
        var collector = new RouteCollector(solution);
        long iterations = 0;
        while (Progress() is var progress and < 1 && !IsMended && !cancellation.IsCancellationRequested)
        {
            NoteRestingPlace();
            double heat = double.Lerp(task.FromHeat, task.ToHeat, progress);
            int batch = (int)Math.Min(Cooling.Batch, task.Effort.Iterations - iterations);
            Iterate(batch, scale.Temperature(heat));
            iterations += batch;
            if (task.CollectsRoutes && heat < Cooling.CollectBelowHeat && iterations % (2 * Cooling.Batch) == 0)
            {
                collector.Collect();
            }
        }

        NoteRestingPlace();
        bool stepsBack = IsMended || double.IsFinite(resting.Cost);
        if (!stepsBack)
        {
            resting.Take();
        }

        prices.ForgetAbsences();
        var routes = (IsMended ? best : resting).ToTours();
        return new SearchResult
        {
            Routes = routes,
            Unrouted = UnroutedBeside(routes, stepsBack),
            Penalty = stepsBack ? restingCharge : prices.Charge(solution.DepotOverload()) + prices.OfCo2Excess(),
            Best = ExactBest(),
            Collected = collector.ToTours(),
            Penalties = prices.Penalties,
            Iterations = iterations,
        };

        double Progress() =>
            task.Effort.Iterations <= iterations
                ? 1
                : Math.Max(
                    (double)iterations / task.Effort.Iterations,
                    Stopwatch.GetElapsedTime(started).TotalSeconds / task.Effort.Seconds
                );
    }

    /// <summary>Loads the task's routes and inserts its unrouted customers, in the order given.</summary>
    public void Build(CancellationToken cancellation)
    {
        var localOf = solution.Area.LocalOf;
        foreach (var tour in task.Routes)
        {
            int slot = solution.Open(Array.IndexOf(solution.DepotIds, tour.Depot), tour.Vehicle);
            int home = solution.Routes[slot].Nodes[0];
            solution.Fill(
                slot,
                [.. tour.Trips().SelectMany(trip => trip.Select(stop => localOf[stop]).Prepend(home)).Skip(1)]
            );
            solution.SettleOrShed(slot);
        }

        solution.Commit();
        inserter.IsStrict = inserter.KeepsPlacesTogether = true;
        inserter.BuysInBulk = task.BuysInBulk || task.Unrouted.Length > Reinsertion.BulkOrders;
        var waiting = task.Unrouted.OrderBy(unrouted => solution.Network.Stops[unrouted.Customer].IsOptional).ToList();
        waiting.RemoveAll(StartIdleDepots(waiting).Contains);
        foreach (var (stop, home, isOutsourced) in waiting)
        {
            int customer = localOf[stop];
            if (
                isOutsourced
                || cancellation.IsCancellationRequested
                || !TryInsert(customer, Array.IndexOf(solution.DepotIds, home))
            )
            {
                solution.Unrouted.Add(customer);
            }
        }

        inserter.IsStrict = inserter.BuysInBulk = false;
        int[] optional = [.. solution.Unrouted.Where(customer => solution.Area.Stops[customer].IsOptional)];
        solution.Unrouted.RemoveAll(customer => solution.Area.Stops[customer].IsOptional);
        Array.ForEach(optional, solution.Outsource);
        solution.Commit();
        KeepIfBest(solution.DepotOverload());
    }

    /// <summary>The inner loop. Once its buffers have grown to size, it allocates nothing.</summary>
    [MethodImpl(Jit.Hot)]
    public void Iterate(int count, double temperature)
    {
        solution.Recount();
        double depotOverload = solution.DepotOverload(),
            current = solution.Cost + prices.Charge(depotOverload);
        for (int i = 0; i < count; i++)
        {
            double allowance = random.Allowance(temperature);
            if (ruinAndRecreate.Apply(current, allowance) && IsAccepted(current + allowance))
            {
                solution.Commit();
                depotOverload = solution.DepotOverload();
                current = solution.Cost + prices.Charge(depotOverload);
            }
            else
            {
                solution.Rollback();
            }

            prices.Observe(depotOverload);
        }

        prices.Adapt();
    }

    /// <summary>An optional order is driven even if it needs a route of its own, which others may then fill.</summary>
    private bool TryInsert(int customer, int depot)
    {
        var stop = solution.Area.Stops[customer];
        double most = stop.OutsourceCost + (stop.IsOptional && singles[customer] is [var alone, ..] ? alone.Cost : 0);
        return (depot >= 0 && inserter.TryInsert(customer, depot, most)) || inserter.TryInsert(customer, most: most);
    }

    /// <summary>Gives the depots that must have a route their nearest customers, and returns those.</summary>
    private HashSet<Unrouted> StartIdleDepots(List<Unrouted> waiting)
    {
        HashSet<Unrouted> placed = [];
        for (int depot = 0; depot < solution.DepotIds.Length && solution.Limits?.DepotsShort > 0; depot++)
        {
            var (at, localOf) = (depot, solution.Area.LocalOf);
            placed.UnionWith(
                waiting
                    .Except(placed)
                    .OrderBy(unrouted => solution.Area.Legs.Km(solution.DepotNodes[at], localOf[unrouted.Customer]))
                    .Where(unrouted =>
                        solution.Limits.IsIdleCandidate(at)
                        && inserter.TryStartRouteFrom(localOf[unrouted.Customer], at)
                    )
                    .Take(1)
                    .ToArray()
            );
        }

        return placed;
    }

    /// <param name="areAllPlaced">Whether the routes lack only outsourced orders.</param>
    private Unrouted[] UnroutedBeside(Tour[] routes, bool areAllPlaced)
    {
        var outsourced = solution
            .Area.Nodes.Take(solution.Carrier is null ? 0 : solution.Area.CustomerCount)
            .Where(c => solution.Network.Stops[c].IsOptional)
            .Except(routes.SelectMany(route => route.Stops));
        return
        [
            .. (areAllPlaced ? [] : solution.Unrouted)
                .Where(c => !solution.Area.Stops[c].IsOptional)
                .Select(c => new Unrouted(solution.Area.Nodes[c])),
            .. outsourced.Select(c => new Unrouted(c, IsOutsourced: true)),
        ];
    }

    /// <summary>
    /// Keeps the state that the slice will end on, if that is not simply its last: the last that is feasible, or, in a
    /// race, the cheapest that is tolerable. The last state wanders with the penalties by more than rivals differ.
    /// </summary>
    private void NoteRestingPlace()
    {
        if (task.EndsFeasible && IsFeasible(solution.DepotOverload()))
        {
            resting.Take();
        }
        else if (
            task.DepotTolerance > 0
            && prices.ChargeIfTolerated(solution.DepotOverload()) is var charge
            && solution.TrueCost + charge < resting.Cost + restingCharge
        )
        {
            resting.Take();
            restingCharge = charge;
        }
    }

    private bool IsFeasible(double depotOverload) =>
        solution.OverloadedRoutes == 0
        && depotOverload == 0
        && solution.Unrouted.Count == 0
        && !(solution.Limits?.Co2Excess > 0);

    /// <summary>A change that is turned down may still be the best that is feasible.</summary>
    [MethodImpl(Jit.Hot)]
    private bool IsAccepted(double ceiling)
    {
        double depotOverload = solution.DepotOverload();
        bool isBelow = solution.Cost + prices.Charge(depotOverload) <= ceiling;
        if (!(isBelow || IsBest(depotOverload)) || !solution.HasChanged() || !solution.Confirm())
        {
            return false;
        }

        KeepIfBest(solution.DepotOverload());
        return isBelow;
    }

    private bool IsBest(double depotOverload) =>
        solution.TrueCost < best.Cost - (1e-7 * scale.TypicalLeg) && IsFeasible(depotOverload);

    private void KeepIfBest(double depotOverload)
    {
        if (IsBest(depotOverload))
        {
            best.Take();
        }
    }

    private Tour[]? ExactBest()
    {
        Tour?[] priced = Array.ConvertAll(best.ToTours(), solution.Network.Price);
        return double.IsFinite(best.Cost) && Array.TrueForAll(priced, tour => tour is not null)
            ? [.. priced.OfType<Tour>()]
            : null;
    }
}
