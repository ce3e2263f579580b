using Eelrp.Contracts;
using Eelrp.Master.Planning.Depots;
using Eelrp.Master.Planning.Evolution;
using Eelrp.Master.Runtime;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Planning;

/// <summary>
/// The search for good plans: a first plan at once, a race between depot sets, then evolution or one long annealing.
/// </summary>
/// <param name="given">A plan from the user or from before an interruption. It may need repair.</param>
internal sealed class PlanSearch(SolveContext context, Candidate? given)
{
    private readonly Network network = context.Network.WithoutPlaceholders;
    private readonly SearchBudget budget = new(context);

    // A resumed solve must not draw what it has tried before.
    private readonly SeededRandom random = new(
        (ulong)context.Options.Seed + ((ulong)context.Earlier.SearchIterations << 16)
    );
    private RadialEstimate? estimate;
    private PlanRepairer? repairer;
    private Evolver? evolver;

    /// <inheritdoc cref="PlanRepairer.Closest"/>
    public Candidate? Closest => repairer?.Closest;

    /// <inheritdoc cref="Evolver.Generation"/>
    public Generation? Generation => evolver?.Generation;

    /// <summary>The share of the time limit that was used before the solve was resumed.</summary>
    private double ShareDone => context.Earlier.Seconds / Math.Max(context.Options.TimeLimit.TotalSeconds, 1e-3);

    public async Task RunAsync()
    {
        estimate = await context.Cores.ComputeAsync(() => new RadialEstimate(network, random, context.Cancellation));
        var searching = SearchAsync(estimate);
        double lateStart = context.SecondsLeft - (Opposites.ShareLeft * context.Options.TimeLimit.TotalSeconds);
        if (context.Options.JudgesDepots && !budget.IsRepeatable && lateStart < TimeSpan.FromDays(40).TotalSeconds)
        {
            var late = Task.Delay(TimeSpan.FromSeconds(Math.Max(0, lateStart)), context.Cancellation);
            if (await Task.WhenAny(searching, late) == late && late.IsCompletedSuccessfully)
            {
                double coreSeconds = Opposites.MaxShare * context.Options.TimeLimit.TotalSeconds * context.Cores.Count;
                await Task.WhenAll(searching, SearchOppositesAsync(context, coreSeconds));
            }
        }

        await searching;
    }

    /// <param name="solve">This one, or its sequel.</param>
    public Task SearchOppositesAsync(SolveContext solve, double coreSeconds) =>
        estimate is null
            ? Task.CompletedTask
            : new OppositeSearch(solve, estimate, new SeededRandom((ulong)context.Options.Seed)).RunAsync(coreSeconds);

    private async Task SearchAsync(RadialEstimate estimate)
    {
        var sampler = new DepotSetSampler(network, estimate);
        repairer = new PlanRepairer(context, budget, random);
        var warm = given is { Depots.Length: > 0 } ? await repairer.RepairAsync(given) : null;

        if (warm is { IsFeasible: true } && context.Options.Resume?.Generation is { } stored && stored.Fits(network))
        {
            context.FirstAttempt.TrySetResult();
            await (evolver = new Evolver(context, budget, estimate, sampler, random)).ResumeAsync(stored, warm);
            return;
        }

        // Without a population, a solve that is resumed after its race goes on from its plan, as hot as it was.
        bool hasRaced = warm is { IsFeasible: true } && ShareDone > Phases.RaceShare;
        List<Candidate> field = hasRaced
            ? []
            : await new DepotChooser(context, budget, estimate, sampler, repairer, random).FindStartsAsync();
        context.FirstAttempt.TrySetResult();
        if (warm is { IsFeasible: true })
        {
            field = [.. field.Prepend(warm).OrderBy(candidate => candidate.Cost)];
        }

        field[0] = await repairer.InsistAsync(field[0]);
        if (budget.AllowsPopulation)
        {
            await (evolver = new Evolver(context, budget, estimate, sampler, random)).RunAsync(field);
            return;
        }

        double heat = hasRaced ? Math.Max(0.1, 1 - ShareDone) : StartHeat(field[0]);
        await new AnnealingRun(context, budget, random.Bits()) { FromHeat = heat, IsAlone = true }.RunAsync(
            field[0],
            budget.IsRepeatable ? budget.Left : double.PositiveInfinity
        );
    }

    /// <summary>Long routes keep their first shape unless it is hot enough to trade long stretches.</summary>
    private double StartHeat(Candidate plan)
    {
        double stops = (double)network.CustomerCount / Math.Max(1, plan.Routes.Length);
        return 1 + (Phases.LongRouteExtraHeat * Math.Clamp((stops / Phases.ShortRouteStops) - 1, 0, 1));
    }
}
