using System.Diagnostics;
using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Drafting;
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
    private readonly Draft draft;
    private readonly SingleStopRoutes singles;
    private readonly CostScale scale;
    private readonly PenaltyPrices prices;
    private readonly Inserter inserter;
    private readonly Mutator mutator;
    private readonly Snapshot best;
    private readonly Snapshot resting;
    private double restingCharge;

    public Annealer(Network network, Area area, SearchTask task)
    {
        this.task = task;
        random = new SeededRandom(task.Seed);
        draft = new Draft(network, area, task);
        singles = new SingleStopRoutes(draft);
        scale = new CostScale(draft, singles);
        prices = new PenaltyPrices(draft, task, scale.TypicalLeg, singles, scale.HopKm);
        inserter = new Inserter(draft, prices, singles, random);
        int[] focus =
            task.Focus.Length > 0
                ? Array.ConvertAll(task.Focus, customer => area.LocalOf[customer])
                : [.. Enumerable.Range(0, area.CustomerCount)];
        mutator = new Mutator(draft, inserter, prices, singles, scale, focus, random);
        (best, resting) = (new Snapshot(draft), new Snapshot(draft));
    }

    private bool IsMended => task.OnlyMends && double.IsFinite(best.Cost);

    /// <param name="started">The <see cref="Stopwatch"/> timestamp from which the task's seconds count.</param>
    public SearchResult Run(long started, CancellationToken cancellation)
    {
        Build(cancellation);
        var collector = new RouteCollector(draft);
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
            Penalty = stepsBack ? restingCharge : prices.Charge(draft.DepotOverload()) + prices.OfCo2Excess(),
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
        var localOf = draft.Area.LocalOf;
        foreach (var tour in task.Routes)
        {
            int slot = draft.Open(Array.IndexOf(draft.DepotIds, tour.Depot), tour.Vehicle);
            int home = draft.Routes[slot].Nodes[0];
            draft.Fill(
                slot,
                [.. tour.Trips().SelectMany(trip => trip.Select(stop => localOf[stop]).Prepend(home)).Skip(1)]
            );
            draft.SettleOrShed(slot);
        }

        draft.Commit();
        inserter.IsStrict = inserter.KeepsPlacesTogether = true;
        inserter.BuysInBulk = task.BuysInBulk || task.Unrouted.Length > Reinsertion.BulkOrders;
        var waiting = task.Unrouted.OrderBy(unrouted => draft.Network.Stops[unrouted.Customer].IsOptional).ToList();
        waiting.RemoveAll(StartIdleDepots(waiting).Contains);
        foreach (var (stop, home, isOutsourced) in waiting)
        {
            int customer = localOf[stop];
            if (
                isOutsourced
                || cancellation.IsCancellationRequested
                || !TryInsert(customer, Array.IndexOf(draft.DepotIds, home))
            )
            {
                draft.Unrouted.Add(customer);
            }
        }

        inserter.IsStrict = inserter.BuysInBulk = false;
        int[] optional = [.. draft.Unrouted.Where(customer => draft.Area.Stops[customer].IsOptional)];
        draft.Unrouted.RemoveAll(customer => draft.Area.Stops[customer].IsOptional);
        Array.ForEach(optional, draft.Outsource);
        draft.Commit();
        KeepIfBest(draft.DepotOverload());
    }

    /// <summary>The inner loop. Once its buffers have grown to size, it allocates nothing.</summary>
    [MethodImpl(Jit.Hot)]
    public void Iterate(int count, double temperature)
    {
        draft.Recount();
        double depotOverload = draft.DepotOverload(),
            current = draft.Cost + prices.Charge(depotOverload);
        for (int i = 0; i < count; i++)
        {
            double allowance = random.Allowance(temperature);
            if (mutator.Mutate(current, allowance) && IsAccepted(current + allowance))
            {
                draft.Commit();
                depotOverload = draft.DepotOverload();
                current = draft.Cost + prices.Charge(depotOverload);
            }
            else
            {
                draft.Rollback();
            }

            prices.Observe(depotOverload);
        }

        prices.Adapt();
    }

    /// <summary>An optional order is driven even if it needs a route of its own, which others may then fill.</summary>
    private bool TryInsert(int customer, int depot)
    {
        var stop = draft.Area.Stops[customer];
        double most = stop.OutsourceCost + (stop.IsOptional && singles[customer] is [var alone, ..] ? alone.Cost : 0);
        return (depot >= 0 && inserter.TryInsert(customer, depot, most)) || inserter.TryInsert(customer, most: most);
    }

    /// <summary>Gives the depots that must have a route their nearest customers, and returns those.</summary>
    private HashSet<Unrouted> StartIdleDepots(List<Unrouted> waiting)
    {
        HashSet<Unrouted> placed = [];
        for (int depot = 0; depot < draft.DepotIds.Length && draft.Limits?.DepotsShort > 0; depot++)
        {
            var (at, localOf) = (depot, draft.Area.LocalOf);
            placed.UnionWith(
                waiting
                    .Except(placed)
                    .OrderBy(unrouted => draft.Area.Legs.Km(draft.DepotNodes[at], localOf[unrouted.Customer]))
                    .Where(unrouted =>
                        draft.Limits.IsIdleCandidate(at) && inserter.TryStartRouteFrom(localOf[unrouted.Customer], at)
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
        var outsourced = draft
            .Area.Nodes.Take(draft.Carrier is null ? 0 : draft.Area.CustomerCount)
            .Where(c => draft.Network.Stops[c].IsOptional)
            .Except(routes.SelectMany(route => route.Stops));
        return
        [
            .. (areAllPlaced ? [] : draft.Unrouted)
                .Where(c => !draft.Area.Stops[c].IsOptional)
                .Select(c => new Unrouted(draft.Area.Nodes[c])),
            .. outsourced.Select(c => new Unrouted(c, IsOutsourced: true)),
        ];
    }

    /// <summary>
    /// Keeps the state that the slice will end on, if that is not simply its last: the last that is feasible, or, in a
    /// race, the cheapest that is tolerable. The last state wanders with the penalties by more than rivals differ.
    /// </summary>
    private void NoteRestingPlace()
    {
        if (task.EndsFeasible && IsFeasible(draft.DepotOverload()))
        {
            resting.Take();
        }
        else if (
            task.DepotTolerance > 0
            && prices.ChargeIfTolerated(draft.DepotOverload()) is var charge
            && draft.TrueCost + charge < resting.Cost + restingCharge
        )
        {
            resting.Take();
            restingCharge = charge;
        }
    }

    private bool IsFeasible(double depotOverload) =>
        draft.OverloadedRoutes == 0
        && depotOverload == 0
        && draft.Unrouted.Count == 0
        && !(draft.Limits?.Co2Excess > 0);

    /// <summary>A change that is turned down may still be the best that is feasible.</summary>
    [MethodImpl(Jit.Hot)]
    private bool IsAccepted(double ceiling)
    {
        double depotOverload = draft.DepotOverload();
        bool isBelow = draft.Cost + prices.Charge(depotOverload) <= ceiling;
        if (!(isBelow || IsBest(depotOverload)) || !draft.HasChanged() || !draft.Confirm())
        {
            return false;
        }

        KeepIfBest(draft.DepotOverload());
        return isBelow;
    }

    private bool IsBest(double depotOverload) =>
        draft.TrueCost < best.Cost - (1e-7 * scale.TypicalLeg) && IsFeasible(depotOverload);

    private void KeepIfBest(double depotOverload)
    {
        if (IsBest(depotOverload))
        {
            best.Take();
        }
    }

    private Tour[]? ExactBest()
    {
        Tour?[] priced = Array.ConvertAll(best.ToTours(), draft.Network.Price);
        return double.IsFinite(best.Cost) && Array.TrueForAll(priced, tour => tour is not null)
            ? [.. priced.OfType<Tour>()]
            : null;
    }
}
