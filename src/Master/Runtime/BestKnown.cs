using Eelrp.Contracts;
using Eelrp.Model;
using Eelrp.Model.Costing;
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
            double? bound = double.IsFinite(Bound) ? Bound - network.Revenue : null;
            if (Plan is not { } best)
            {
                return new Solution
                {
                    Status = double.IsPositiveInfinity(Bound) ? SolutionStatus.Infeasible : SolutionStatus.Unknown,
                    LowerBound = bound,
                };
            }

            if (Bound > best.Cost + (Tolerance.OptimalGap * (Math.Abs(best.Cost) + network.Revenue)))
            {
                // The plan is checked, so it is the bound that is wrong. No claim is better than a false one.
                return new Solution { Status = SolutionStatus.Feasible, Plan = best.Priced };
            }

            // The checker adds in another order, so the last bits may differ.
            double objective = best.Priced.Objective;
            bound =
                Bound >= best.Cost || bound >= objective - (1e-13 * (Math.Abs(objective) + network.Revenue))
                    ? objective
                    : bound;
            double? gap = Solution.GapOf(objective, bound, network.Revenue);
            var status = gap <= Tolerance.OptimalGap ? SolutionStatus.Optimal : SolutionStatus.Feasible;
            return new Solution
            {
                Status = status,
                Plan = best.Priced,
                LowerBound = bound,
                Gap = gap,
            };
        }
    }

    public PlannedRoute Named(Tour route) =>
        PlannedRoute.Of(
            network.Depots[route.Depot].Id,
            network.Vehicles[route.Vehicle].Source.Id,
            route.Trips().Select(trip => trip.Select(stop => network.Instance.Customers[stop].Id))
        );

    private void Publish()
    {
        var solution = ToSolution();
        History = Extended(History, new Milestone(seconds(), solution.Plan?.Objective, solution.LowerBound));
        report?.Invoke(Progress.Of(solution));
        if (solution.Status is SolutionStatus.Infeasible or SolutionStatus.Optimal || solution.Gap <= wantedGap)
        {
            settled.TrySetResult();
        }
    }
}
