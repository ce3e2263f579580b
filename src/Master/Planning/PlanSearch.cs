using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>The search for good plans: a first plan at once, a race between depot sets, then annealing and recombination.</summary>
internal sealed class PlanSearch(SolveContext context)
{
    private static readonly int RegionSize = (int)Knob.Get("RS", 300);
    private static readonly double RaceShare = Knob.Get("RACE", 0.4);
    private const int MostRacedCustomers = 1500;

    private readonly Network network = context.Network;
    private readonly SearchBudget budget = new(context);
    private readonly Dice dice = new((ulong)context.Options.Seed);

    /// <summary>The nearest that the search has come to a plan, for explaining why there is none.</summary>
    public Candidate? Closest { get; private set; }

    private int RegionCount => network.CustomerCount < 1.3 * RegionSize
        ? 1
        : Math.Max(network.CustomerCount / RegionSize, Math.Min(context.Cores.Count, network.CustomerCount / 100)) is var count && count > context.Cores.Count
            ? (count + context.Cores.Count - 1) / context.Cores.Count * context.Cores.Count
            : count;

    public async Task RunAsync()
    {
        var (estimate, sampler) = await context.Cores.ComputeAsync(() =>
        {
            var radial = new RadialEstimate(network, dice, context.Cancellation);
            return (radial, new DepotSetSampler(network, radial));
        });
        await ExploreAsync(sampler, 1, moves: 100, share: 0.02);
        List<Candidate> field = [Closest = await FirstPlanAsync(estimate, sampler.Ranked(1).First())];
        context.Log("first plan");

        if (!network.UsableDepots.All(network.IsAlwaysOpen))
        {
            bool races = network.CustomerCount <= MostRacedCustomers;
            foreach (double weight in races ? DepotRace.TripWeights : [1])
            {
                await ExploreAsync(sampler, weight, (int)Math.Min(Knob.Get("MOVES", 300) * network.UsableDepots.Length * (races ? 1 : 4), 2000 * Math.Max(0, budget.Left)), races ? 0.01 : 0.05);
            }

            context.Log("explored");
            field.AddRange(races
                ? await new DepotRace(context, budget, estimate, sampler, dice).RunAsync(field[0], RaceShare * Math.Max(0, budget.Left))
                : [await FirstPlanAsync(estimate, sampler.Ranked(1).First())]);
            field = races ? field : [field[1].IsFeasible || !field[0].IsFeasible ? field[1] : field[0]];
        }

        await PolishAsync([.. field.OrderBy(candidate => candidate.Cost)]);
    }

    private Task<bool> ExploreAsync(DepotSetSampler sampler, double tripWeight, int moves, double share) => context.Cores.ComputeAsync(() =>
    {
        double until = context.Seconds + (share * budget.SecondsLeft);
        sampler.Explore(tripWeight, moves, dice, () => context.Seconds > until || context.Cancellation.IsCancellationRequested);
        return true;
    });

    /// <summary>Builds routes, and searches just long enough to make them feasible, with more depots if these will not do.</summary>
    private async Task<Candidate> FirstPlanAsync(RadialEstimate estimate, int[] depots)
    {
        var plan = await Anneal(Candidate.Unbuilt(depots, estimate.Assign(depots)), 0, 0.3, RegionCount);
        for (int attempt = 0; attempt < 3 && !plan.IsFeasible; attempt++)
        {
            plan = await Anneal(attempt > 0 ? WithMoreDepots(plan) : plan, Math.Min(network.CustomerCount * 4e-5 * (1 << attempt), budget.Left / 20), 0.3, RegionCount);
        }

        return plan;
    }

    /// <summary>Adds a depot for each customer that has no route, and, where none is to blame, the largest that is shut.</summary>
    private Candidate WithMoreDepots(Candidate plan)
    {
        int[] shut = [.. network.UsableDepots.Except(plan.Depots)];
        var added = plan.Unrouted.Take(200).SelectMany(unrouted => shut
            .OrderBy(depot => network.Travel.Apart(network.DepotNode(depot), unrouted.Customer))
            .Where(depot => network.VehiclesAt(depot).Any(vehicle => network.Price(depot, vehicle, [unrouted.Customer]) is not null)).Take(1)).ToList();
        added.AddRange(added.Count > 0 ? [] : shut.OrderByDescending(depot => network.Depots[depot].Capacity).Take(1 + (plan.Depots.Length / 20)));
        return plan with { Depots = DepotSet.Of([.. plan.Depots, .. added]) };
    }

    private async Task PolishAsync(List<Candidate> field)
    {
        int regions = RegionCount, sideBySide = Math.Max(1, context.Cores.Count / regions);
        double idealRun = Knob.Get("RUN", 1.5) * Math.Pow(network.CustomerCount / 100.0, Knob.Get("RUNP", 1.5)) * (network.HasTimeRules ? 2 : 1);
        for (int generation = 0; budget.Left > (budget.IsRepeatable ? 0 : 0.01); generation++)
        {
            if (context.Standing.Best is { } incumbent && (incumbent.Cost < field[0].Cost || !field.Exists(c => c.IsFeasible)))
            {
                field.Insert(0, Candidate.Of(network, incumbent.Routes, field[0].Penalties));
            }

            // The generations that are left share the budget evenly; the last leaves a little for recombination.
            double left = budget.Left, run = left / sideBySide / Math.Max(1, Math.Round(left / sideBySide / Math.Max(idealRun, 0.05)));
            bool recombines = network.CustomerCount <= Knob.Get("SPN", 1200) && left > 1;
            run *= recombines ? 0.92 : 1;
            var starts = Enumerable.Range(0, sideBySide).Select(i => Start(field, (generation * sideBySide) + i));
            var results = await Task.WhenAll(starts.Select(start => Anneal(start, run, Knob.Get("PH", 1), regions, (double)context.Cores.Count / sideBySide, recombines)).ToList());
            context.Pool.Add(results.SelectMany(result => result.Collected));

            // The promise of an overloaded plan gives way to what a full run made of it.
            field.RemoveAll(c => !c.IsFeasible && results.Any(result => DepotSet.Comparer.Equals(result.Depots, c.Depots)));
            field = [.. results.Concat(field).OrderBy(c => c.Cost).DistinctBy(c => c.Depots, DepotSet.Comparer).Select(c => c with { Collected = [] })];
            Closest = field[0];
            context.Log($"generation {generation} run {run:F2}: {string.Join(" ", results.Select(r => $"{string.Join(",", r.Depots)} {r.Cost:F1}{(r.IsFeasible ? "" : "!")} pen {r.Penalties.Vehicle:F1}/{r.Penalties.Depot:F1}"))}");
            if (recombines)
            {
                await RecombineAsync(Math.Max(0.1, run / Math.Max(1, context.Cores.Count / sideBySide) * Knob.Get("SPT", 0.25)));
            }

            if (context.Standing.Best is null)
            {
                field.Insert(0, WithMoreDepots(field[0]));
            }
        }
    }

    /// <summary>Mostly the leader, but every third run goes to a depot set that is close behind it.</summary>
    private static Candidate Start(List<Candidate> field, int run)
    {
        double limit = field[0].Cost + (Knob.Get("RIV", 0.005) * field[0].Routes.Sum(route => Math.Abs(route.Cost)));
        var rivals = field.Skip(1).Where(c => c.Cost <= limit && !DepotSet.Comparer.Equals(c.Depots, field[0].Depots)).Take(3).ToList();
        return run % 3 == 1 && rivals.Count > 0 ? rivals[run / 3 % rivals.Count] : field[0];
    }

    private Task<Candidate> Anneal(Candidate start, double coreSeconds, double heat, int regions, double? coreShare = null, bool collects = false) =>
        new AnnealingRun(context, budget, dice.Bits())
        {
            FromHeat = heat,
            RegionCount = regions,
            CoreShare = coreShare ?? context.Cores.Count,
            CollectsRoutes = collects,
        }.RunAsync(start, coreSeconds);

    private async Task RecombineAsync(double seconds)
    {
        if (context.Standing.Best is not { } incumbent || budget.SecondsLeft < 0.05)
        {
            return;
        }

        var pool = context.Pool.Latest(network.OpenDepots(incumbent.Routes), (int)Knob.Get("SPP", 10_000));
        var recombiner = new Recombiner(network, context.Cancellation);
        if (await context.Cores.ComputeAsync(() => recombiner.Recombine(incumbent.Routes, pool, budget.IsRepeatable ? null : Math.Min(seconds, budget.SecondsLeft / 2))) is { } plan)
        {
            context.Standing.Offer(plan);
        }

        context.Log($"recombined {incumbent.Cost:F1} -> {context.Standing.Cost:F1}");
    }
}
