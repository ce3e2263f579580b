using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Depots;

/// <summary>Builds a first plan on the depots that look best, and then finds the sets that are best.</summary>
internal sealed class DepotChooser(SolveContext context, DepotSetSampler sampler, IPlanner planner, SeededRandom random)
{
    private readonly Network network = context.Network;
    private readonly SearchBudget budget = context.Budget;

    /// <summary>The plans to go on from, best first. The first plan is reported on the way.</summary>
    public async Task<List<Candidate>> FindStartsAsync()
    {
        double seconds = Math.Min(0.02 * budget.SecondsLeft, Sampling.FirstSeconds);
        await ExploreAsync(1, moves: Sampling.FirstMoves, context.IsRepeatable ? double.PositiveInfinity : seconds);
        int[] likeliest = sampler.Ranked(1).First();
        var first = await planner.BuildAsync(likeliest);
        context.FirstAttempt.TrySetResult();
        if (network.OptionalDepots.Length == 0)
        {
            return [first];
        }

        var race = new DepotRace(context, sampler, planner);
        if (!race.HasRoom || context.Ablation.HasFlag(Ablation.NoRace))
        {
            await ExploreAsync(1, Moves(4 * Sampling.MovesPerDepot), 0.05 * budget.SecondsLeft);
            int[] depots = sampler.Ranked(1).First();
            var chosen = ReferenceEquals(depots, likeliest) ? first : await planner.BuildAsync(depots);
            return [chosen.IsFeasible || !first.IsFeasible ? chosen : first];
        }

        foreach (double weight in Sampling.TravelWeights)
        {
            await ExploreAsync(weight, Moves(Sampling.MovesPerDepot), 0.01 * budget.SecondsLeft);
        }

        return [.. (await race.RunAsync(first)).Prepend(first).OrderBy(candidate => candidate.Cost)];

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
}
