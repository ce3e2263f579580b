using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Routing;
using static Eelrp.Master.Tuning.DayParameters;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Routes days that share their depots and fleet. A candidate is then only a depot set, and a trial routes a few days
/// that stand for the rest.
/// </summary>
internal sealed class FleetPlanner : IPlanner
{
    private readonly SolveContext context;
    private readonly Horizon horizon;
    private readonly SeededRandom random;
    private readonly MultiDayRuns runs;
    private readonly FirstPlanBuilder builder;
    private readonly GivenPlan? given;
    private DepotSetSampler sampler = null!;
    private FleetEstimate? fleet;
    private MultiDayRun? first;
    private bool hasBuilt;

    public FleetPlanner(SolveContext context, SeededRandom random, IReadOnlyList<PlannedRoute>? routes)
    {
        this.context = context;
        this.random = random;
        horizon = context.Horizon;
        runs = new MultiDayRuns(context, new SeededRandom(random.Bits()));
        builder = new FirstPlanBuilder(context, random);
        given = routes is null ? null : new GivenPlan(horizon, routes);
        foreach (var day in given?.Days.Where(day => day.Routed is not null) ?? [])
        {
            context.BestKnown.OfferDay(day.Day, day.Routed!);
        }

        context.BestKnown.OfferDays(given is null ? [null] : Array.ConvertAll(given.Days, day => day.Routed));
    }

    public double RaceShare => Trials.Share;

    public int TrialOrders => Sample(0).Sum(day => horizon.Days[day.Day].Orders);

    public double MinTrialIterations =>
        fleet is null ? double.PositiveInfinity : Race.IterationsPerCustomer * TrialOrders;

    public int PooledRoutes => runs.Pool.RouteCount;

    public IEnumerable<string> Proofs => builder.Proofs;

    /// <summary>With how far the solve came, and which of the limits that the days share its routes break.</summary>
    public IEnumerable<string> Obstacles
    {
        get
        {
            var (done, total) = context.BestKnown.Now().Progress.Days!;
            return builder.Obstacles.Concat(
                done < total
                    ? [$"{Words.Number(done)} of the {Words.Count(total, "day")} had routes."]
                    : new PlanChecker(horizon.Instance)
                        .Check(horizon.Named(context.BestKnown.DaysDone))
                        .Violations.Select(rule =>
                            $"Every day has routes, but not within the limits that they share. {rule}"
                        )
            );
        }
    }

    public async Task<bool> ResumeAsync(DepotSetSampler sampler)
    {
        this.sampler = sampler;
        if (given is { Depots.Length: > 0 })
        {
            await InsistAsync(runs.New(given.Depots, given.Days));
        }

        return first is not null && context.ShareDone > RaceShare;
    }

    /// <summary>Only the first set is built at once. A later one waits for its cycle.</summary>
    public async Task<Candidate> BuildAsync(int[] depots)
    {
        await (first is null ? InsistAsync(runs.New(depots)) : Task.CompletedTask);
        depots = hasBuilt ? depots : first!.Depots;
        hasBuilt = true;
        return Candidate.Unbuilt(depots, []);
    }

    /// <summary>
    /// One trial is noisy, so it counts for half, and the estimate and the earlier trials for the rest.
    /// </summary>
    public async Task<Candidate[]> TryAsync(Candidate entrant, Trial trial)
    {
        var run = runs.OnSample(entrant.Depots, Sample(trial.Round));
        await run.RunAsync(
            new CoolingSchedule(trial.Iterations, Race.FromHeat, Race.ToHeat)
            {
                OwnershipWeight = Trials.OwnershipWeight,
                Passes = 1,
                IsTrial = true,
            }
        );

        // What the average day would cost, faults and all, with the fleet in proportion to the peak.
        double cost =
            horizon.Network.OpenDepots(run.Days.SelectMany(day => day.Routes)).Sum(horizon.Network.OpeningCost)
            + fleet!.ForRemainders(entrant.Depots)
            + run.Days.Sum(day =>
                day.Share
                * (day.Cost + (run.Co2.Price * day.Routes.Sum(route => route.Co2Kg)) + fleet.Beside(day.Routes))
            );
        double before = trial.Round > 0 ? entrant.Cost : sampler.Estimate(entrant.Depots);
        return [entrant with { Cost = (before + cost) / 2, Routes = run.Days[0].Routes }];
    }

    public async Task ImproveAsync(List<Candidate> finalists)
    {
        // With little time, the first plan is only improved.
        int count = context.Budget.IterationsLeftPerOrder < Schedules.MinIterationsPerOrder ? 0 : Trials.Finalists;
        if (context.Cores.Count >= Proof.ManyCores)
        {
            context.GoodPlan.TrySetResult();
        }

        await (
            fleet is null
                ? Task.CompletedTask
                : new Improver(context, runs, random).RunAsync([
                    .. finalists.Take(count).Select(finalist => finalist.Depots),
                ])
        );
    }

    /// <summary>Goes on until there is a plan, a proof against one, or no time.</summary>
    private async Task InsistAsync(MultiDayRun run)
    {
        first = run;
        bool isBuilt = await builder.BuildAsync(run, rounds: 2);
        context.FirstAttempt.TrySetResult();
        double iterations = FirstPlans.InsistingIterations * run.Orders;
        for (
            int round = 0;
            context.BestKnown.Plan is null && builder.Proofs.Count == 0 && context.Budget.Left > 0;
            round++
        )
        {
            if (isBuilt)
            {
                // Together the days take too many vehicles or emit too much, which quotas and prices work against.
                await run.RunAsync(
                    new CoolingSchedule(Math.Min(iterations, context.Budget.IterationsLeft), FirstPlans.Heat, 0)
                );
                await runs.PickAsync(iterations);
                iterations *= Phases.InsistGrowth;

                if (round % 2 == 1 && context.BestKnown.Plan is null)
                {
                    builder.Widen(run, []);
                }
            }

            isBuilt = await builder.BuildAsync(run, rounds: 2);
        }

        if (context.BestKnown.Plan is { } plan)
        {
            fleet = new FleetEstimate(horizon, plan);
            sampler.Surcharge(fleet.ForRemainders);
        }
    }

    /// <summary>Each round has one more day. Those that were hard to serve join every trial.</summary>
    private (int Day, double Share)[] Sample(int round)
    {
        var sample = horizon.Sample(Trials.Days + round);
        var hard = first!
            .Days.Where(day => day.Failures >= FirstPlans.AttemptsPerRound)
            .Select(day => day.Day)
            .Take(Trials.Days);
        return [.. sample, .. hard.Except(sample.Select(day => day.Day)).Select(d => (d, horizon.Days[d].Share))];
    }
}
