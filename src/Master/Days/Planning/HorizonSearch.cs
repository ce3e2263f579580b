using Eelrp.Master.Days.Runtime;
using Eelrp.Master.Planning.Depots;
using Eelrp.Routing;
using static Eelrp.Master.Tuning.DayParameters;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Days.Planning;

/// <summary>
/// The search for plans over many days: a first plan, a race between depot sets, and then improvement.
/// </summary>
internal sealed class HorizonSearch
{
    private readonly TaskCompletionSource firstAttempt = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly HorizonContext context;
    private readonly GivenPlan? given;
    private readonly SeededRandom random;

    public HorizonSearch(HorizonContext context, GivenPlan? given)
    {
        // A resumed solve must not draw what it has tried before.
        random = new SeededRandom((ulong)context.Options.Seed + ((ulong)context.Earlier.SearchIterations << 16));
        (this.context, this.given) = (context, given);
        (MultiDayRuns, FirstPlanBuilder) = (
            new MultiDayRuns(context, new SeededRandom(random.Bits())),
            new FirstPlanBuilder(context, random)
        );
    }

    public MultiDayRuns MultiDayRuns { get; }

    public FirstPlanBuilder FirstPlanBuilder { get; }

    /// <summary>Completes when there is a first plan, or when none could be built quickly.</summary>
    public Task FirstAttempt => firstAttempt.Task;

    /// <summary>Completes when the best plan is good enough to steer the proof.</summary>
    public Task Settled => settled.Task;

    public async Task RunAsync()
    {
        try
        {
            await SearchAsync();
        }
        finally
        {
            firstAttempt.TrySetResult();
            settled.TrySetResult();
        }
    }

    private async Task SearchAsync()
    {
        var network = context.Horizon.Typical.WithoutPlaceholders;
        var estimate = await context.Cores.ComputeAsync(() =>
            new RadialEstimate(network, random, context.Cancellation)
        );
        var sampler = new DepotSetSampler(network, estimate);
        await ExploreAsync(
            sampler,
            1,
            Sampling.FirstMoves,
            Math.Min(0.02 * context.SecondsLeft, Sampling.FirstSeconds)
        );
        var first =
            given is { Depots.Length: > 0 } && network.CandidatesAmong(given.Depots) <= network.MaxCandidates
                ? MultiDayRuns.New(given.Depots, given.Days)
                : MultiDayRuns.New(sampler.Ranked(1).First());
        if (!await FoundAsync(first))
        {
            return;
        }

        // A solve that is resumed after its race goes on from its plan, as does one with little time.
        bool goesOn =
            context.ShareDone > Trials.Share || context.IterationsLeftPerOrder < Schedules.MinIterationsPerOrder;
        List<int[]> finalists = goesOn ? [] : [first.Depots];
        if (!goesOn && !network.UsableDepots.All(network.IsAlwaysOpen))
        {
            foreach (double weight in Sampling.TravelWeights)
            {
                double moves = Math.Min(
                    Sampling.MovesPerDepot * network.UsableDepots.Length,
                    context.IterationsLeft / 100
                );
                await ExploreAsync(sampler, weight, (int)moves, 0.005 * context.SecondsLeft);
            }

            var hard = first.Days.Where(day => day.Failures >= FirstPlans.AttemptsPerRound).Select(day => day.Day);
            var trials = new DepotTrials(context, MultiDayRuns, sampler, [.. hard.Take(Trials.Days)]);
            finalists = await trials.RunAsync(first.Depots, Trials.Share * context.IterationsLeft);
        }

        if (context.Cores.Count >= Proof.ManyCores)
        {
            settled.TrySetResult();
        }

        await new Improver(context, MultiDayRuns, random, () => settled.TrySetResult()).RunAsync(finalists);
    }

    /// <summary>Goes on until there is a plan. False if there is none at the end.</summary>
    private async Task<bool> FoundAsync(MultiDayRun run)
    {
        bool isBuilt = await FirstPlanBuilder.BuildAsync(run, rounds: 2);
        firstAttempt.TrySetResult();
        double iterations = FirstPlans.InsistingIterations * run.Orders;
        for (
            int round = 0;
            context.Best.Plan is null && FirstPlanBuilder.Proofs.Count == 0 && context.IterationsLeft > 0;
            round++
        )
        {
            if (isBuilt)
            {
                // Together the days take too many vehicles or emit too much, which quotas and prices work against.
                await run.RunAsync(
                    new CoolingSchedule(Math.Min(iterations, context.IterationsLeft), FirstPlans.Heat, 0)
                );
                await MultiDayRuns.PickAsync(iterations);
                (iterations, context.Co2Price) = (iterations * Phases.InsistGrowth, run.Co2.Price);
                if (round % 2 == 1 && context.Best.Plan is null)
                {
                    FirstPlanBuilder.Widen(run, []);
                }
            }

            isBuilt = await FirstPlanBuilder.BuildAsync(run, rounds: 2);
        }

        return context.Best.Plan is not null;
    }

    private Task<bool> ExploreAsync(DepotSetSampler sampler, double travelWeight, int moves, double seconds) =>
        context.Cores.ComputeAsync(() =>
        {
            double started = context.Seconds;
            sampler.Explore(travelWeight, moves, random, () => context.Cancellation.IsCancellationRequested ? 1
                : context.IsRepeatable ? 0
                : (context.Seconds - started) / Math.Max(seconds, 1e-9));
            return true;
        });
}
