using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.DayParameters;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// The search of some days from one set of depots. Each day is annealed on its own, and hears of the others only
/// through the tariff on vehicles, their quotas, and the price on CO₂.
/// </summary>
/// <param name="pool">Gets the checked plans. Null if the days are only a sample.</param>
internal sealed class MultiDayRun(SolveContext context, int[] depots, DayState[] days, PlanPool? pool, ulong seed)
{
    private readonly Horizon horizon = context.Horizon;
    private readonly SeededRandom random = new(seed);

    /// <summary>One day has to use as many depots as must be open: that with the most orders.</summary>
    private readonly DayState? opener = days.MaxBy(day => context.Horizon.Days[day.Day].Orders);

    public int[] Depots { get; set; } = depots;

    /// <summary>
    /// Whether a day that is mended drives the other days' vehicles for free, and pays in full for more.
    /// </summary>
    public bool HasFleet { get; set; }

    public DayState[] Days => days;

    public Co2Pricer Co2 { get; } = new(context.Horizon, days, context.Co2Price);

    public int Orders => days.Sum(day => horizon.Days[day.Day].Orders);

    /// <summary>By pair: the vehicles that its days' plans take.</summary>
    public int[] Fleet => Use.Fleet(days.Select(day => day.Routed?.Uses ?? []), horizon.Pairs);

    /// <summary>
    /// Builds these days, and mends each until it has a plan, a proof against one, or all its attempts.
    /// </summary>
    /// <param name="fleet">By pair, if no day may take more.</param>
    /// <param name="keepsQuotas">If not, each day may take all the vehicles that there are.</param>
    public Task MendAsync(
        IEnumerable<int> which,
        int[]? fleet = null,
        int attempts = FirstPlans.AttemptsPerRound,
        bool explains = false,
        bool keepsQuotas = true
    ) =>
        new DayQueue(context, [.. which]).RunAsync(
            (d, turns) =>
            {
                var day = days[d];
                double iterations =
                    FirstPlans.MendingIterations
                    * horizon.Days[day.Day].Orders
                    * Math.Pow(FirstPlans.Growth, Math.Min(day.Failures - 1, 12));
                var effort = new Effort(day.Failures > 0 ? (long)iterations : 0, LongestSlice);
                double sharpness = HasFleet && fleet is null ? FleetTariff.Exact : 0;
                var task = TaskFor(
                    day,
                    (FirstPlans.Heat, 0),
                    effort,
                    TariffsFor(day, sharpness, fleet, keepsQuotas, turns)
                );
                return task with
                {
                    Search = task.Search with { OnlyMends = true },

                    // A given fleet is often plainly too small, and a proof of that saves the other attempts.
                    Explains = explains && (turns + 1 == attempts || (turns == 0 && fleet is not null)),
                };
            },
            (d, turns, result) =>
                !Absorb(days[d], result, schedule: null)
                && turns < attempts
                && days[d].Failure is not { Proofs.Length: > 0 }
        );

    public async Task RunAsync(CoolingSchedule schedule)
    {
        double[] weights = Array.ConvertAll(days, day => horizon.Days[day.Day].Orders * Math.Sqrt(day.Share));
        double perDay = schedule.Iterations / days.Length;
        int passes = (int)
            Math.Max(
                schedule.Passes
                    ?? Math.Clamp(
                        schedule.Iterations / Orders / Schedules.LeastIterationsPerOrder,
                        1,
                        Schedules.Passes
                    ),
                perDay / (2 * Slices.LongestSeconds * context.Budget.IterationsPerSecond)
            );
        double total = passes * weights.Sum(),
            left = total;
        await new DayQueue(context, [.. Enumerable.Range(0, days.Length)]).RunAsync(
            (d, turns) =>
            {
                var (from, to) = ((double)turns / passes, (turns + 1.0) / passes);
                double sharpness =
                    schedule.Sharpness.From * Math.Pow(schedule.Sharpness.To / schedule.Sharpness.From, to);
                var task = TaskFor(
                    days[d],
                    (
                        double.Lerp(schedule.FromHeat, schedule.ToHeat, from),
                        double.Lerp(schedule.FromHeat, schedule.ToHeat, to)
                    ),
                    schedule.Until is { } until
                        ? new Effort(long.MaxValue, SecondsFor(weights[d] / left, until))
                        : new Effort((long)Math.Ceiling(schedule.Iterations * weights[d] / total), LongestSlice),
                    schedule.OwnershipWeight is { } weight
                        ? new FleetTariff(horizon, Depots, days).Flat(weight)
                        : TariffsFor(
                            days[d],
                            days[d].Uses is null ? 0 : sharpness,
                            schedule.Fleet,
                            keepsQuotas: true,
                            turns
                        )
                );
                return schedule.IsTrial ? AsTrial(task) : task;
            },
            (d, turns, result) =>
            {
                left -= weights[d];
                Absorb(days[d], result, schedule);
                return turns < passes
                    && days[d].Failure is not { Proofs.Length: > 0 }
                    && !(context.Seconds >= schedule.Until);
            }
        );
    }

    private double LongestSlice => context.IsRepeatable ? double.PositiveInfinity : Math.Max(1e-4, context.SecondsLeft);

    private static DayRoutingTask AsTrial(DayRoutingTask task) =>
        task with
        {
            Search = task.Search with { EndsFeasible = false, DepotTolerance = Race.DepotTolerance },
            WantsPlan = false,
        };

    /// <summary>A slice's share of the time that is left to the search until then.</summary>
    private double SecondsFor(double share, double until)
    {
        double wall = until - context.Seconds;
        return Math.Max(1e-4, wall * Math.Min(1, share * Math.Clamp(context.Budget.Cores, 0.1, days.Length)));
    }

    private VehicleTariff[] TariffsFor(DayState day, double sharpness, int[]? fleet, bool keepsQuotas, int turn)
    {
        double[] scarcity = new double[horizon.Types];
        if (
            fleet is null
            && keepsQuotas
            && days.Length > 1
            && new Quotas(horizon, Depots, days).Draw(turn) is { } quota
        )
        {
            // A vehicle that is free to own would never be given up for a depot that needs it more.
            double route = sharpness > 0 && day.Routes.Length > 0 ? day.Routes.Average(route => route.Cost) : 0;
            scarcity = Array.ConvertAll(quota.IsScarce, isScarce =>
                isScarce ? Schedules.ScarcityShare * Math.Abs(route) : 0
            );
            fleet = day.Uses is null && days.All(other => other.Uses is null) ? null : quota.Max;
        }

        return new FleetTariff(horizon, Depots, days).For(day, sharpness, scarcity, fleet);
    }

    private DayRoutingTask TaskFor(DayState day, (double From, double To) heat, Effort effort, VehicleTariff[] tariffs)
    {
        var (instance, orders) = (horizon.Instance, horizon.Days[day.Day].Orders);
        var search = new SearchTask
        {
            Routes = day.Routes,
            Unrouted = [],
            Depots = Array.ConvertAll(Depots, depot => new DepotShare(depot, instance.Depots[depot].Capacity)),
            Fleet = [.. instance.Vehicles.Select(vehicle => Math.Min(vehicle.Count ?? orders, orders))],
            Tariffs = context.Ablation.HasFlag(Ablation.NoFleetCoupling)
                ? Array.ConvertAll(tariffs, _ => new VehicleTariff([0]))
                : tariffs,
            Co2Price = Co2.Price,
            MinCandidates = day == opener ? Math.Min(horizon.Network.MinCandidates, orders) : 0,
            FromHeat = heat.From,
            ToHeat = heat.To,
            Effort = effort,
            Seed = random.Bits(),
            Penalties = day.Penalties,
            EndsFeasible = true,
            BuysInBulk = true,
            AvoidsPlaceholders = !context.NeedsPlaceholders[day.Day],
        };
        return new DayRoutingTask(search)
        {
            Day = horizon.Days[day.Day].Index,
            IsNew = day.IsNew,
            WantsPlan = true,
        };
    }

    /// <summary>True if the slice found a plan.</summary>
    private bool Absorb(DayState day, DayRouting result, CoolingSchedule? schedule)
    {
        bool isTrial = schedule?.IsTrial == true;
        (day.Routes, day.Cost, day.Penalties, day.IsNew) = (result.Routes, result.Cost, result.Penalties, false);
        day.Uses = result.Plan is not null ? Use.In(result.Routes, horizon.Types) : day.Uses;
        day.Failure = result.Failure ?? (result.Plan is null ? day.Failure : null);
        if (result.Plan is not { } routed)
        {
            day.Failures += isTrial ? 0 : 1;
            return false;
        }

        // Where prices do not depend on the other days, a day keeps its best plan rather than its latest.
        bool keepsBest =
            schedule?.OwnershipWeight is not null || (schedule?.Fleet is { } fleet && day.Routed?.Fits(fleet) == true);
        if (!keepsBest || day.Routed is null || Charged(routed) < Charged(day.Routed))
        {
            day.Routed = routed;
        }

        Co2.Adapt(1.0 / days.Length);
        if (pool is not null)
        {
            pool.Add(day.Day, routed);
            Offer(day.Day, routed);
        }

        return true;

        double Charged(DayPlan priced) =>
            priced.Cost
            + (Co2.Price * priced.Co2Kg)
            + priced.Uses.Sum(use => (schedule?.OwnershipWeight ?? 0) * use.Routes * horizon.OwnershipCost(use.Pair));
    }

    private void Offer(int day, DayPlan routed)
    {
        var before = context.BestKnown.Plan;
        context.BestKnown.OfferDays(Array.ConvertAll(days, state => state.Routed));

        // The price soars in a run whose fleet cannot keep the cap. Runs that went on from it would ignore costs.
        if (before is null || before != context.BestKnown.Plan)
        {
            context.Co2Price = Co2.Price;
        }

        context.BestKnown.OfferDay(day, routed);
    }
}
