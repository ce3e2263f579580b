using Eelrp.Contracts;
using Eelrp.Master.Diagnosis;
using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Heuristic.Evolution;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic;

/// <summary>
/// Routes a horizon of one day: by a population where there is time for one, and else by one long annealing.
/// </summary>
internal sealed class PopulationPlanner : IPlanner
{
    private readonly SolveContext context;
    private readonly Network network;
    private readonly SeededRandom random;
    private readonly PlanRepairer repairer;
    private Candidate? given;
    private DepotSetSampler sampler = null!;
    private Evolver? evolver;

    public PopulationPlanner(SolveContext context, SeededRandom random, IReadOnlyList<PlannedRoute>? routes)
    {
        this.context = context;
        this.random = random;
        network = context.Network.WithoutPlaceholders;
        repairer = new PlanRepairer(context, random);

        // Equal days may have been given different routes.
        var starts = (routes ?? [])
            .GroupBy(route => context.Horizon.Instance.Days.Count > 0 ? route.Day : null)
            .Select(day => StartPlan.Fit(context.Network, [.. day]))
            .ToList();
        given = starts.MinBy(start => (start.Unplaced.Count(), context.Network.CostOf(start.Routes)));
        foreach (var start in starts.Where(start => !start.Unplaced.Any()))
        {
            context.BestKnown.Offer(start.Routes);
        }
    }

    public double RaceShare => Phases.RaceShare;

    public int TrialOrders => network.CustomerCount;

    public double MinTrialIterations => network.CustomerCount > Race.MaxCustomers ? double.PositiveInfinity : 0;

    public Generation? Generation => evolver?.Generation;

    public IEnumerable<string> Obstacles => new ObstacleReporter(context.Network).Obstacles(repairer.Closest);

    private Generation? Stored =>
        context.Options.Resume?.Generation is { } stored && stored.Fits(network) ? stored : null;

    public async Task<bool> ResumeAsync(DepotSetSampler sampler)
    {
        this.sampler = sampler;
        given =
            given is { Depots.Length: > 0 } && await repairer.RepairAsync(given) is { IsFeasible: true } repaired
                ? repaired
                : null;
        return given is not null && (Stored is not null || context.ShareDone > RaceShare);
    }

    public async Task<Candidate> BuildAsync(int[] depots)
    {
        // A population soon replaces this plan. A single annealing has to go on from it.
        var customers = sampler.Radial.Assign(depots);
        customers = context.Budget.AllowsPopulation ? customers : new Regions(network, random).Grouped(customers);
        var plan = repairer.Closest = await repairer.RepairAsync(Candidate.Unbuilt(depots, customers));
        if (!plan.IsFeasible && context.Searched != context.Network)
        {
            // The roads with big numbers may be needed. From here on they are only dear.
            context.NeedsPlaceholders[0] = true;
            plan = repairer.Closest = await repairer.RepairAsync(plan);
        }

        return plan;
    }

    public async Task<Candidate[]> TryAsync(Candidate entrant, Trial trial)
    {
        var served = entrant.Routes.SelectMany(route => route.Stops).ToHashSet();
        var start =
            trial.Round > 0
                ? entrant
                : entrant with
                {
                    Unrouted =
                    [
                        .. sampler.Radial.Assign(entrant.Depots).Where(order => !served.Contains(order.Customer)),
                    ],
                };
        var run = new AnnealingRun(context, random.Bits())
        {
            FromHeat = Race.FromHeat,
            ToHeat = Race.ToHeat,
            CollectsRoutes = trial.IsFinal,
            DepotTolerance = Race.DepotTolerance,

            // A short run can trade a large vehicle for small ones, but seldom merges small ones into a large one.
            BuysInBulk = true,
            IterationsPerSecond = trial.Rate,
        };
        var result = await run.RunAsync(start, trial.Iterations / trial.Rate);
        return trial.Round > 0 ? [result, entrant] : [result];
    }

    public async Task ImproveAsync(List<Candidate> finalists)
    {
        if (given is not null && Stored is { } generation)
        {
            await (evolver = new Evolver(context, sampler, random)).ResumeAsync(generation, given);
            return;
        }

        List<Candidate> field = [.. finalists.Prepend(given).OfType<Candidate>().OrderBy(plan => plan.Cost)];
        field[0] = await repairer.InsistAsync(field[0]);
        if (context.Budget.AllowsPopulation)
        {
            await (evolver = new Evolver(context, sampler, random)).RunAsync(field);
            return;
        }

        // A solve that is resumed after its race goes on as hot as it was.
        double heat = finalists.Count == 0 ? Math.Max(0.1, 1 - context.ShareDone) : StartHeat(field[0]);
        await new AnnealingRun(context, random.Bits()) { FromHeat = heat, IsAlone = true }.RunAsync(
            field[0],
            context.IsRepeatable ? context.Budget.Left : double.PositiveInfinity
        );
    }

    public Task SearchOppositesAsync(SolveContext solve, double coreSeconds) =>
        sampler is null
            ? Task.CompletedTask
            : new OppositeSearch(solve, sampler.Radial, new SeededRandom((ulong)context.Options.Seed)).RunAsync(
                coreSeconds
            );

    /// <summary>Long routes keep their first shape unless it is hot enough to trade long stretches.</summary>
    private double StartHeat(Candidate plan)
    {
        double stops = (double)network.CustomerCount / Math.Max(1, plan.Routes.Length);
        return 1 + (Phases.LongRouteExtraHeat * Math.Clamp((stops / Phases.ShortRouteStops) - 1, 0, 1));
    }
}
