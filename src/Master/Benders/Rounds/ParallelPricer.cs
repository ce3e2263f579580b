using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Pricing.Relaxations;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Benders.Rounds;

/// <summary>Sends a round's subproblems to the pricing grains, as many at once as the proof's share allows.</summary>
internal sealed class ParallelPricer(SolveContext context, ProofShare share, bool isExact)
{
    /// <summary>
    /// About how many core-seconds one round of relaxed pricing takes, or infinity if its tables would be too large.
    /// </summary>
    public static double SecondsPerRound(Network network)
    {
        double arcs = Math.Pow(network.CustomerCount, 2);
        if (arcs * network.Vehicles.Length > MasterLoop.MaxArcs)
        {
            return double.PositiveInfinity;
        }

        var slots = ServiceSlot.Of(network);
        int[] steps = Array.ConvertAll(network.Vehicles, type => new LoadSteps(network, type, slots).Max);
        return network
            .Pairs(network.UsableDepots)
            .Sum(pair => 1e-4 + (MasterLoop.SecondsPerCell * arcs * steps[pair.Vehicle]));
    }

    public PricingResult[] Price(IReadOnlyList<PricingTask> tasks)
    {
        var results = new PricingResult[tasks.Count];
        int width = share.PricingWidth(isExact);

        // A round can take seconds. If it has the only core, the search gets its turn between two subproblems.
        int batch = context.Cores.Count == 1 ? 1 : Math.Max(1, tasks.Count);
        for (int first = 0; first < tasks.Count; first += batch)
        {
            share.Yield();
            Parallel
                .ForAsync(
                    first,
                    first + batch,
                    new ParallelOptions { MaxDegreeOfParallelism = width, CancellationToken = context.Cancellation },
                    async (i, _) => results[i] = await context.Workers.RunAsync(tasks[i], context.Cancellation)
                )
                .GetAwaiter()
                .GetResult();
        }

        return results;
    }
}
