using Eelrp.Contracts;
using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>The search for good plans: a first plan at once, a race between depot sets, then evolution or one long annealing.</summary>
/// <param name="given">A plan from the user or from before an interruption. It may need repair.</param>
internal sealed class PlanSearch(SolveContext context, Candidate? given)
{
    private const double RaceShare = 0.3;
    private const double FirstExplorationSeconds = 0.1;
    private const double LongRouteExtraHeat = 0.2;
    private const double ShortRouteStops = 25;
    private const double EvolveCustomers = 200;
    private const int MovesPerDepot = 300;
    private const int MostRacedCustomers = 1500;

    private readonly Network network = context.Network.WithoutPlaceholders;
    private readonly SearchBudget budget = new(context);

    // A resumed solve must not draw what it has tried before.
    private readonly Dice dice = new((ulong)context.Options.Seed + ((ulong)context.Earlier.SearchIterations << 16));
    private Evolver? evolver;

    /// <summary>The nearest that the search has come to a plan, for explaining why there is none.</summary>
    public Candidate? Closest { get; private set; }

    /// <inheritdoc cref="Evolver.Generation"/>
    public Generation? Generation => evolver?.Generation;

    /// <summary>A population pays only if there is time to anneal each of its founders well. Otherwise one plan gets it all.</summary>
    private bool CanEvolve => network.CustomerCount <= MostRacedCustomers
        && budget.Left >= Math.Pow(network.CustomerCount / EvolveCustomers, 3) * (network.HasTimeRules ? 2 : 1);

    /// <summary>The share of the time limit that was used before the solve was resumed.</summary>
    private double ShareDone => context.Earlier.Seconds / Math.Max(context.Options.TimeLimit.TotalSeconds, 1e-3);

    public async Task RunAsync()
    {
        var estimate = await context.Cores.ComputeAsync(() => new RadialEstimate(network, dice, context.Cancellation));
        var sampler = new DepotSetSampler(network, estimate);
        var warm = given is { Depots.Length: > 0 } ? await RepairAsync(given) : null;

        if (warm is { IsFeasible: true } && context.Options.Resume?.Generation is { } stored && stored.Fits(network))
        {
            context.FirstAttempt.TrySetResult();
            await (evolver = new Evolver(context, budget, estimate, sampler, dice)).ResumeAsync(stored, warm);
            return;
        }

        // Without a population, a solve that is resumed after its race goes on from its plan, as hot as it was.
        bool hasRaced = warm is { IsFeasible: true } && ShareDone > RaceShare;
        List<Candidate> field = hasRaced ? [] : await FindStartsAsync(estimate, sampler);
        context.FirstAttempt.TrySetResult();
        if (warm is { IsFeasible: true })
        {
            field = [.. field.Prepend(warm).OrderBy(candidate => candidate.Cost)];
        }

        // Without any plan yet, each further attempt is longer and has more depots.
        for (double effort = Math.Min(budget.Left / 50, network.CustomerCount * 3e-4);
            context.Standing.Best is null && budget.Left > 0;
            effort *= 1.5)
        {
            var start = ReferenceEquals(Closest, field[0]) ? WithMoreDepots(field[0]) : field[0];
            field[0] = Closest = await Anneal(start, Math.Min(effort, budget.Left), heat: 0.8);
        }

        await (CanEvolve
            ? (evolver = new Evolver(context, budget, estimate, sampler, dice)).RunAsync(field)
            : Anneal(
                field[0],
                budget.IsRepeatable ? budget.Left : double.PositiveInfinity,
                heat: hasRaced ? Math.Max(0.1, 1 - ShareDone) : StartHeat(field[0])));
    }

    /// <summary>Long routes keep their first shape unless it is hot enough to trade long stretches.</summary>
    private double StartHeat(Candidate plan)
    {
        double stops = (double)network.CustomerCount / Math.Max(1, plan.Routes.Length);
        return 1 + (LongRouteExtraHeat * Math.Clamp((stops / ShortRouteStops) - 1, 0, 1));
    }

    private async Task<List<Candidate>> FindStartsAsync(RadialEstimate estimate, DepotSetSampler sampler)
    {
        double seconds = Math.Min(0.02 * budget.SecondsLeft, FirstExplorationSeconds);
        await ExploreAsync(sampler, 1, moves: 100, budget.IsRepeatable ? double.PositiveInfinity : seconds);
        var first = Closest = await FirstPlanAsync(estimate, sampler.Ranked(1).First());
        if (!first.IsFeasible && context.Searched != context.Network)
        {
            // The roads with big numbers may be needed. From here on they are only dear.
            context.Searched = context.Network;
            first = Closest = await RepairAsync(first);
        }

        context.FirstAttempt.TrySetResult();
        return network.UsableDepots.All(network.IsAlwaysOpen) ? [first] : await ChooseDepotsAsync(first, estimate, sampler);
    }

    /// <summary>Plans for the most promising depot sets, best first. On very large instances the estimate alone decides.</summary>
    private async Task<List<Candidate>> ChooseDepotsAsync(Candidate first, RadialEstimate estimate, DepotSetSampler sampler)
    {
        if (network.CustomerCount > MostRacedCustomers)
        {
            int[] firstDepots = sampler.Ranked(1).First();
            await ExploreAsync(sampler, 1, Moves(4 * MovesPerDepot), 0.05 * budget.SecondsLeft);
            int[] depots = sampler.Ranked(1).First();
            var chosen = ReferenceEquals(depots, firstDepots) ? first : await FirstPlanAsync(estimate, depots);
            return [chosen.IsFeasible || !first.IsFeasible ? chosen : first];
        }

        foreach (double weight in DepotRace.TripWeights)
        {
            await ExploreAsync(sampler, weight, Moves(MovesPerDepot), 0.01 * budget.SecondsLeft);
        }

        var finalists = await new DepotRace(context, budget, estimate, sampler, dice).RunAsync(first.Penalties, RaceShare * Math.Max(0, budget.Left));
        return [.. finalists.Prepend(first).OrderBy(candidate => candidate.Cost)];

        int Moves(int perDepot) => (int)Math.Min(perDepot * network.UsableDepots.Length, 2000 * Math.Max(0, budget.Left));
    }

    private Task<bool> ExploreAsync(DepotSetSampler sampler, double tripWeight, int moves, double seconds) =>
        context.Cores.ComputeAsync(() =>
        {
            double started = context.Seconds;
            sampler.Explore(tripWeight, moves, dice, () => context.Cancellation.IsCancellationRequested || seconds <= 0
                ? 1
                : (context.Seconds - started) / seconds);
            return true;
        });

    private Task<Candidate> FirstPlanAsync(RadialEstimate estimate, int[] depots)
    {
        // A population soon replaces this plan. A single annealing has to go on from it.
        var customers = estimate.Assign(depots);
        customers = CanEvolve ? customers : new Regions(network, dice).Grouped(customers);
        return RepairAsync(Candidate.Unbuilt(depots, customers));
    }

    /// <summary>Completes the routes, and searches just long enough to make them feasible, with more depots if these will not do.</summary>
    private async Task<Candidate> RepairAsync(Candidate start)
    {
        var plan = await Anneal(start, 0, 0.3);
        for (int attempt = 0; attempt < 3 && !plan.IsFeasible; attempt++)
        {
            plan = await Anneal(attempt > 0 ? WithMoreDepots(plan) : plan, Math.Min(network.CustomerCount * 4e-5 * (1 << attempt), budget.Left / 20), 0.3);
        }

        return plan;
    }

    /// <summary>Adds a depot for each customer that has no route, and, where none is to blame, the largest that is shut.</summary>
    private Candidate WithMoreDepots(Candidate plan)
    {
        int[] shut = [.. network.UsableDepots.Except(plan.Depots)];
        var added = plan.Unrouted.Take(200).SelectMany(unrouted => shut
            .OrderBy(depot => network.Travel.Apart(network.DepotNode(depot), unrouted.Customer))
            .Where(depot => network.VehiclesAt(depot)
                .Any(vehicle => context.Searched.Price(depot, vehicle, [unrouted.Customer]) is not null))
            .Take(1)).ToList();
        added.AddRange(added.Count > 0 ? [] : shut.OrderByDescending(depot => network.Depots[depot].Capacity).Take(1 + (plan.Depots.Length / 20)));
        return plan with { Depots = DepotSet.Of([.. plan.Depots, .. added]) };
    }

    private Task<Candidate> Anneal(Candidate start, double coreSeconds, double heat) =>
        new AnnealingRun(context, budget, dice.Bits()) { FromHeat = heat, IsAlone = true }.RunAsync(start, coreSeconds);
}
