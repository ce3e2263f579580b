using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Solve;

/// <summary>The best plan and the best bound so far, shared by search and proof.</summary>
internal sealed class BestKnown(Horizon horizon, double wantedGap, Action<Progress>? report, Func<double> seconds)
{
    private readonly TaskCompletionSource settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private bool isFrozen;

    public Incumbent? Plan { get; private set; }

    public OppositePlans Opposites { get; } = new(horizon);

    /// <summary>Until there is a plan: the latest routes of the days that have any.</summary>
    public DayPlan?[] DaysDone { get; } = new DayPlan[horizon.Days.Length];

    public double Cost => Plan?.Cost ?? double.PositiveInfinity;

    /// <summary>On <see cref="Cost"/>; +∞ once it is proved that there is no plan.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>Replaced as a whole at each change, so that it can be read at any time.</summary>
    public Milestone[] History { get; set; } = [];

    /// <summary>Completes when the wanted gap is reached or infeasibility is proved.</summary>
    public Task Settled => settled.Task;

    /// <summary>Puts the routes of a horizon of one day before the checker, if they could be worth keeping.</summary>
    public void Offer(IEnumerable<Tour> plan)
    {
        Tour[] routes = [.. plan.OrderBy(r => r.Depot).ThenBy(r => r.Vehicle).ThenBy(r => r.Stops[0])];
        double cost = horizon.Network.CostOf(routes);
        ulong fingerprint = cost > Cost ? 0 : routes.Aggregate(0UL, (sum, route) => sum + route.SequenceKey());
        bool isWanted =
            Improves(cost, fingerprint)
            || Opposites.IsImprovedBy(DepotSet.Of(routes.Select(route => route.Depot)), cost);
        if (isWanted && horizon.Check(0, routes) is { } day)
        {
            Keep(new Incumbent(horizon, [day]) { Cost = cost, Fingerprint = fingerprint });
        }
    }

    /// <summary>
    /// Keeps these days if they are a plan, and the best so far, at least for some choice of a depot.
    /// </summary>
    public void OfferDays(DayPlan?[] days)
    {
        if (Array.IndexOf(days, null) < 0)
        {
            Keep(new Incumbent(horizon, [.. days!]));
        }
    }

    /// <summary>Offers the best plan with one of its days replaced.</summary>
    public void OfferDay(int day, DayPlan routes)
    {
        lock (gate)
        {
            if (Plan is { } best)
            {
                OfferDays([.. best.Days[..day], routes, .. best.Days[(day + 1)..]]);
            }
            else
            {
                DaysDone[day] = routes;
                report?.Invoke(Now().Progress);
            }
        }
    }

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

    /// <summary>What can be claimed of a plan, in the model's terms.</summary>
    /// <param name="objective">The checker's, whose last bits may differ from the plan's own.</param>
    public Standing Claims(Incumbent? plan, double? objective)
    {
        // A bound that has met the plan in the solver's terms has met it in the checker's.
        double met = Bound >= plan?.Cost ? objective!.Value : double.NegativeInfinity;
        return Standing.Of(objective, Math.Max(Bound - horizon.Revenue, met), horizon.Revenue);
    }

    public (Incumbent? Plan, Standing Standing, Progress Progress) Now()
    {
        lock (gate)
        {
            var standing = Claims(Plan, Plan?.Objective);
            int total = horizon.Instance.Days.Count;
            int waiting = Plan is null
                ? horizon.Days.Where((_, d) => DaysDone[d] is null).Sum(day => day.Alike.Length)
                : 0;
            var progress = new Progress(Plan?.Objective, standing.LowerBound, standing.Gap, Plan?.OpenDepots ?? [])
            {
                Days = total > 0 ? new(total - waiting, total) : null,
            };
            return (Plan, standing, progress);
        }
    }

    private bool Improves(double cost, ulong fingerprint) =>
        !isFrozen
        && (Plan is not { } best || cost < best.Cost || (cost == best.Cost && fingerprint < best.Fingerprint));

    private void Keep(Incumbent plan)
    {
        lock (gate)
        {
            if (!plan.IsFeasible || (isFrozen && plan.Cost < Cost))
            {
                return;
            }

            Opposites.Add(plan);
            if (Improves(plan.Cost, plan.Fingerprint))
            {
                Plan = plan;
                Publish();
            }
        }
    }

    private void Publish()
    {
        var (_, standing, progress) = Now();

        // Points stay 4% apart in time, so their number grows with the logarithm of the run's length.
        bool isCrowded = History is [.., var before, var last] && last.Seconds < (1.04 * before.Seconds) + 0.02;
        History = [.. isCrowded ? History[..^1] : History, new(seconds(), progress.Objective, progress.LowerBound)];
        report?.Invoke(progress);
        if (standing.IsSettled(wantedGap))
        {
            settled.TrySetResult();
        }
    }
}
