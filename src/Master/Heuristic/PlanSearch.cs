using Eelrp.Contracts.Settings;
using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Heuristic.Fleet;
using Eelrp.Master.Solve;
using Eelrp.Routing;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic;

/// <summary>
/// The search for good plans: a first plan at once, a race between depot sets, and then improvement of the best.
/// </summary>
internal sealed class PlanSearch
{
    private readonly SolveContext context;
    private readonly SeededRandom random;

    /// <summary>Offers the plan that the user gave, or that was found before an interruption.</summary>
    public PlanSearch(SolveContext context)
    {
        this.context = context;
        var options = context.Options;

        // A resumed solve must not draw what it has tried before.
        random = new((ulong)options.Seed + ((ulong)context.Earlier.SearchIterations << 16));
        var given = options.Resume?.Claim.Routes is { Count: > 0 } resumed
            ? resumed
            : options.Resume?.DaysDone ?? options.Start;
        Planner = context.Horizon.IsOneDay
            ? new PopulationPlanner(context, random, given)
            : new FleetPlanner(context, random, given);
    }

    public IPlanner Planner { get; }

    public async Task RunAsync()
    {
        try
        {
            if (!context.Ablation.HasFlag(Ablation.NoSearch))
            {
                var network = context.Network.WithoutPlaceholders;
                var estimate = await context.Cores.ComputeAsync(() =>
                    new RadialEstimate(network, random, context.Cancellation)
                );
                var searching = SearchAsync(new DepotSetSampler(network, estimate));
                await Task.WhenAll(searching, SearchOppositesLateAsync(searching));
            }
        }
        finally
        {
            context.FirstAttempt.TrySetResult();
            context.GoodPlan.TrySetResult();
        }
    }

    private async Task SearchAsync(DepotSetSampler sampler)
    {
        bool hasRaced = await Planner.ResumeAsync(sampler);
        var finalists = hasRaced ? [] : await new DepotChooser(context, sampler, Planner, random).FindStartsAsync();
        context.FirstAttempt.TrySetResult();
        await Planner.ImproveAsync(finalists);
    }

    private async Task SearchOppositesLateAsync(Task searching)
    {
        double limit = context.Options.TimeLimit.TotalSeconds;
        if (context.Shared.JudgesDepots && !context.IsRepeatable)
        {
            var late = Task.Delay(
                TimeSpan.FromSeconds(
                    Math.Clamp(context.SecondsLeft - (Opposites.ShareLeft * limit), 0, SolveSettings.MaxSeconds)
                ),
                context.Cancellation
            );
            if (await Task.WhenAny(searching, late) == late && late.IsCompletedSuccessfully)
            {
                await Planner.SearchOppositesAsync(context, Opposites.MaxShare * limit * context.Cores.Count);
            }
        }
    }
}
