using Eelrp.Contracts;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Runtime;

/// <summary>A plan that has passed the checker.</summary>
/// <param name="Cost">In the network's terms: the objective plus the revenue.</param>
internal sealed record Incumbent(Tour[] Routes, double Cost, PricedPlan Priced, ulong Fingerprint)
{
    public bool Uses(int depot) => Array.Exists(Routes, route => route.Depot == depot);
}

/// <summary>The best plan and the best bound so far, shared by search and proof.</summary>
internal sealed class BestKnown(Network network, double wantedGap, Action<Progress>? report, Func<double> seconds)
{
    private readonly PlanChecker checker = new(network.Instance);
    private readonly TaskCompletionSource settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private bool isFrozen;

    public Incumbent? Plan { get; private set; }

    public OppositePlans Opposites { get; } = new(network);

    public double Cost => Plan?.Cost ?? double.PositiveInfinity;

    /// <summary>+∞ once it is proved that there is no plan.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>Replaced as a whole at each change, so that it can be read at any time.</summary>
    public Milestone[] History { get; set; } = [];

    /// <summary>Completes when the wanted gap is reached or infeasibility is proved.</summary>
    public Task Settled => settled.Task;

    /// <summary>
    /// Keeps the plan if it is the best so far, at least for some choice of a depot, and the checker accepts it.
    /// </summary>
    public void Offer(IEnumerable<Tour> plan)
    {
        Tour[] routes = [.. plan.OrderBy(r => r.Depot).ThenBy(r => r.Vehicle).ThenBy(r => r.Stops[0])];
        double cost = network.CostOf(routes);
        bool isOpposite = Opposites.IsImprovedBy(routes, cost);
        if (isFrozen ? cost < Cost || !isOpposite : cost > Cost && !isOpposite)
        {
            return;
        }

        // Equal costs are settled by fingerprint, so that the order of arrival does not matter.
        ulong fingerprint = routes.Aggregate(0UL, (sum, route) => sum + route.SequenceKey());
        if (!(isOpposite || Improves()) || checker.Check([.. routes.Select(Named)]) is not { IsFeasible: true } check)
        {
            return;
        }

        lock (gate)
        {
            var checkedPlan = new Incumbent(routes, cost, check.Plan, fingerprint);
            Opposites.Add(checkedPlan);
            if (Improves())
            {
                Plan = checkedPlan;
                Publish();
            }
        }

        bool Improves() =>
            !isFrozen
            && (Plan is not { } best || cost < best.Cost || (cost == best.Cost && fingerprint < best.Fingerprint));
    }

    /// <summary>Points stay 4% apart in time, so their number grows with the logarithm of the run's length.</summary>
    public static Milestone[] Extended(Milestone[] history, Milestone latest) =>
        history is [.., var before, var last] && last.Seconds < (1.04 * before.Seconds) + 0.02
            ? [.. history[..^1], latest]
            : [.. history, latest];

    /// <summary>If there is a plan, it stays the answer.</summary>
    public void FreezePlan() => isFrozen = Plan is not null;

    public void RaiseBound(double bound)
    {
        lock (gate)
        {
            if (bound > Bound)
            {
                Bound = bound;
                Publish();
            }
        }
    }

    /// <summary>The plan and the bound in the model's terms.</summary>
    public Solution ToSolution()
    {
        lock (gate)
        {
            return Claims().With(Plan?.Priced);
        }
    }

    public PlannedRoute Named(Tour route) =>
        PlannedRoute.Of(
            network.Depots[route.Depot].Id,
            network.Vehicles[route.Vehicle].Source.Id,
            route.Trips().Select(trip => trip.Select(stop => network.Instance.Customers[stop].Id))
        );

    // A bound that has met the plan in the network's terms has met it in the checker's.
    private Standing Claims() =>
        Standing.Of(
            Plan?.Priced.Objective,
            Math.Max(Bound - network.Revenue, Bound >= Plan?.Cost ? Plan.Priced.Objective : double.NegativeInfinity),
            network.Revenue
        );

    private void Publish()
    {
        var solution = ToSolution();
        History = Extended(History, new Milestone(seconds(), solution.Plan?.Objective, solution.LowerBound));
        report?.Invoke(Progress.Of(solution));
        if (Claims().IsSettled(wantedGap))
        {
            settled.TrySetResult();
        }
    }
}
