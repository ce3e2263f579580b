using Eelrp.Contracts;
using Eelrp.Master.Runtime;
using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Master.Days.Runtime;

/// <summary>The best plan and the best bound over all days so far, in the model's terms.</summary>
internal sealed class BestSelection(Horizon horizon, double wantedGap, Action<Progress>? report, Func<double> seconds)
{
    private readonly TaskCompletionSource settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private bool isFrozen;

    public Selection? Plan { get; private set; }

    /// <summary>Until there is a plan: the latest routes of the days that have any.</summary>
    public RoutedDay?[] DaysDone { get; } = new RoutedDay[horizon.Days.Length];

    /// <summary>+∞ once it is proved that there is no plan.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>Replaced as a whole at each change, so that it can be read at any time.</summary>
    public Milestone[] History { get; set; } = [];

    /// <summary>Completes when the wanted gap is reached or infeasibility is proved.</summary>
    public Task Settled => settled.Task;

    /// <summary>Keeps these days if they are a plan, and the best so far.</summary>
    public void Offer(RoutedDay?[] days)
    {
        if (Array.IndexOf(days, null) >= 0)
        {
            return;
        }

        var offered = new Selection(horizon, [.. days!]);
        lock (gate)
        {
            if (offered.IsFeasible && !isFrozen && !(Plan?.Objective <= offered.Objective))
            {
                Plan = offered;
                Publish();
            }
        }
    }

    /// <summary>Offers the best plan with one of its days replaced.</summary>
    public void Offer(int day, RoutedDay routed)
    {
        lock (gate)
        {
            if (Plan is { } best)
            {
                Offer([.. best.Days[..day], routed, .. best.Days[(day + 1)..]]);
            }
            else
            {
                DaysDone[day] = routed;
                report?.Invoke(Standing().Progress);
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

    /// <summary>What can be claimed of a plan with this objective, or without one.</summary>
    public Standing Claims(double? planned) => Model.Plans.Standing.Of(planned, Bound, horizon.Revenue);

    public (Selection? Plan, SolutionStatus Status, Progress Progress) Standing()
    {
        lock (gate)
        {
            var (status, bound, gap) = Claims(Plan?.Objective);
            int total = horizon.Instance.Days.Count,
                waiting = horizon.Days.Where((_, d) => Plan is null && DaysDone[d] is null).Sum(d => d.Alike.Length);
            string[] open = [.. (Plan?.Open ?? []).Select(depot => horizon.Instance.Depots[depot].Id)];
            return (
                Plan,
                status,
                new Progress(Plan?.Objective, bound, gap, open) { Days = new(total - waiting, total) }
            );
        }
    }

    private void Publish()
    {
        var progress = Standing().Progress;
        History = BestKnown.Extended(History, new Milestone(seconds(), progress.Objective, progress.LowerBound));
        report?.Invoke(progress);
        if (Claims(Plan?.Objective).IsSettled(wantedGap))
        {
            settled.TrySetResult();
        }
    }
}
