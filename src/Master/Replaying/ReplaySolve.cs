using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Heuristic.Fleet;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Routing;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Replaying;

/// <summary>Routes an instance's days with the depots and the fleet of a given plan, each day on its own.</summary>
internal sealed class ReplaySolve(IReadOnlyList<PlannedRoute> plan) : ISolver
{
    // An instance without days is replayed as one of this name.
    private const string OnlyDay = "1";

    // Further annealing under a fixed fleet gains next to nothing.
    private const int MaxCycles = 6;

    public async Task<Solution> SolveAsync(
        Instance instance,
        SolveOptions options,
        Action<Progress>? report = null,
        CancellationToken stop = default
    )
    {
        var kept = new KeptNetwork(WithDays(instance), plan);
        using var ending = new CancellationTokenSource();
        var context = new SolveContext(
            kept.Instance,
            options,
            new LocalWorkers(kept.Instance),
            report,
            null,
            ending.Token
        )
        {
            IsProving = false,
        };
        ending.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, context.SecondsLeft)));
        var run = new MultiDayRuns(context, new SeededRandom((ulong)options.Seed)).New(kept.Depots);
        await ending.RunAsync(() => SearchAsync(context, run, kept.Fleet), context.BestKnown.Settled, stop);
        return Answer(
            instance,
            kept,
            context,
            context.BestKnown.Plan?.Days ?? Array.ConvertAll(run.Days, day => day.Routed),
            run.Days
        );
    }

    private static Instance WithDays(Instance instance)
    {
        var orders = instance.Customers.Select(Order.Of);
        return instance.Days.Count > 0
            ? instance
            : instance with
            {
                Days = [new Day { Id = OnlyDay, Orders = [.. orders] }],
            };
    }

    private static async Task SearchAsync(SolveContext context, MultiDayRun run, int[] fleet)
    {
        await run.MendAsync(
            Enumerable.Range(0, run.Days.Length),
            fleet,
            FirstPlans.AttemptsWithinFleet,
            explains: true
        );
        double iterations = Math.Min(context.Budget.IterationsLeft, MaxCycles * context.Horizon.CycleIterations);
        var schedule = new CoolingSchedule(iterations, Schedules.PackingHeat, 0.1) { Fleet = fleet };
        if (iterations > 0 && run.Days.Length > 0)
        {
            await run.RunAsync(iterations < context.Budget.IterationsLeft ? schedule : schedule.Timed(context));
        }
    }

    private static Misfit MisfitOf(string day, DayState state) =>
        state.Failure is { Proofs.Length: > 0 } failure ? new(day, MisfitKind.CannotFit, failure.Proofs)
        : state.Failures >= FirstPlans.AttemptsWithinFleet
            ? new(day, MisfitKind.NoRoutesFound, state.Failure?.Obstacles ?? [])
        : new(day, MisfitKind.NotTried, []);

    private static Solution Answer(
        Instance instance,
        KeptNetwork kept,
        SolveContext context,
        DayPlan?[] routed,
        DayState[] states
    )
    {
        var days = kept.Instance.Days;
        var failures = (
            from day in context.Horizon.Days.Index()
            where routed[day.Index] is null
            from index in day.Item.Alike
            select (index, states[day.Index])
        ).ToDictionary();
        Misfit[] misfits = [.. failures.OrderBy(day => day.Key).Select(day => MisfitOf(days[day.Key].Id, day.Value))];
        var statistics = new SolveStatistics
        {
            Seconds = context.Seconds,
            SearchIterations = context.Budget.Iterations,
        };
        if (misfits.Length == days.Count)
        {
            return new Solution
            {
                Status = SolutionStatus.Unknown,
                Reasons = [.. misfits.Select(misfit => misfit.ToString())],
                Replay = new Replay(days.Count, misfits, null, 0),
                Statistics = statistics,
            };
        }

        // Each day has passed the checker. What they break together, such as the cap on CO₂, is part of the answer.
        var fitting = instance with { Days = [.. instance.Days.Where((_, d) => !failures.ContainsKey(d))] };
        var (priced, violations) = new PlanChecker(fitting).Check(context.Horizon.Named(routed));
        double idle = kept.Cost - priced.Costs.Opening - priced.Costs.Supply - priced.Costs.Ownership;
        idle = idle > 1e-9 * kept.Cost ? idle : 0;
        return new Solution
        {
            Status = misfits.Length + violations.Count == 0 ? SolutionStatus.Feasible : SolutionStatus.Unknown,
            Plan = priced,
            Violations = violations,
            Replay = new Replay(days.Count, misfits, priced.Objective + idle, idle),
            Statistics = statistics,
        };
    }
}
