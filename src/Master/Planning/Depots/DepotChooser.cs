using Eelrp.Master.Runtime;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Planning.Depots;

/// <summary>Builds a first plan on the depots that look best, and then finds the sets that are best.</summary>
internal sealed class DepotChooser(
    SolveContext context,
    SearchBudget budget,
    RadialEstimate estimate,
    DepotSetSampler sampler,
    PlanRepairer repairer,
    SeededRandom random
)
{
    private readonly Network network = context.Network.WithoutPlaceholders;

    /// <summary>The plans to go on from, best first. The first plan is reported on the way.</summary>
    public async Task<List<Candidate>> FindStartsAsync()
    {
        double seconds = Math.Min(0.02 * budget.SecondsLeft, Sampling.FirstSeconds);
        await ExploreAsync(1, moves: Sampling.FirstMoves, budget.IsRepeatable ? double.PositiveInfinity : seconds);
        var first = repairer.Closest = await FirstPlanAsync(sampler.Ranked(1).First());
        if (!first.IsFeasible && context.Searched != context.Network)
        {
            // The roads with big numbers may be needed. From here on they are only dear.
            context.Searched = context.Network;
            first = repairer.Closest = await repairer.RepairAsync(first);
        }

        context.FirstAttempt.TrySetResult();
        return network.UsableDepots.All(network.IsAlwaysOpen) ? [first] : await ChooseDepotsAsync(first);
    }

    /// <summary>
    /// Plans for the most promising depot sets, best first. On very large instances the estimate alone decides.
    /// </summary>
    private async Task<List<Candidate>> ChooseDepotsAsync(Candidate first)
    {
        if (network.CustomerCount > Race.MaxCustomers)
        {
            int[] firstDepots = sampler.Ranked(1).First();
            await ExploreAsync(1, Moves(4 * Sampling.MovesPerDepot), 0.05 * budget.SecondsLeft);
            int[] depots = sampler.Ranked(1).First();
            var chosen = ReferenceEquals(depots, firstDepots) ? first : await FirstPlanAsync(depots);
            return [chosen.IsFeasible || !first.IsFeasible ? chosen : first];
        }

        foreach (double weight in Sampling.TravelWeights)
        {
            await ExploreAsync(weight, Moves(Sampling.MovesPerDepot), 0.01 * budget.SecondsLeft);
        }

        var finalists = await new DepotRace(context, budget, estimate, sampler, random).RunAsync(
            first.Penalties,
            Phases.RaceShare * Math.Max(0, budget.Left)
        );
        return [.. finalists.Prepend(first).OrderBy(candidate => candidate.Cost)];

        int Moves(int perDepot) =>
            (int)Math.Min(perDepot * network.UsableDepots.Length, 2000 * Math.Max(0, budget.Left));
    }

    private Task<bool> ExploreAsync(double travelWeight, int moves, double seconds) =>
        context.Cores.ComputeAsync(() =>
        {
            double started = context.Seconds;
            sampler.Explore(travelWeight, moves, random, () =>
                context.Cancellation.IsCancellationRequested || seconds <= 0 ? 1 : (context.Seconds - started) / seconds
            );
            return true;
        });

    private Task<Candidate> FirstPlanAsync(int[] depots)
    {
        // A population soon replaces this plan. A single annealing has to go on from it.
        var customers = estimate.Assign(depots);
        customers = budget.AllowsPopulation ? customers : new Regions(network, random).Grouped(customers);
        return repairer.RepairAsync(Candidate.Unbuilt(depots, customers));
    }
}
