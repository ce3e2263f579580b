using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Heuristic.Evolution;
using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic;

/// <summary>
/// Looks for a good plan of each depot's opposite choice: the best plan, moved to the most promising depot set nearby
/// that makes that choice. The race tries many such sets, but only briefly.
/// </summary>
internal sealed class OppositeSearch(SolveContext context, RadialEstimate estimate, SeededRandom random)
{
    private readonly Network network = context.Searched;
    private readonly SearchBudget budget = context.Budget;

    public async Task RunAsync(double coreSeconds)
    {
        if (context.BestKnown.Plan is not { } best || network.CustomerCount > Race.MaxCustomers)
        {
            return;
        }

        var sampler = new DepotSetSampler(network, estimate);
        var breeder = new Breeder(network, sampler, random);
        var plan = Candidate.Of(network, best.Routes, Penalties.Initial);
        int[] depots =
        [
            .. context.BestKnown.Opposites.Depots.Where(d => !network.IsAlwaysOpen(d)).OrderByDescending(best.Uses),
        ];

        // Estimates and waiting for a core take time too.
        double until = context.Seconds + (Opposites.Patience * coreSeconds);
        foreach (int depot in depots.TakeWhile(_ => budget.SecondsLeft > 0 && context.Seconds < until))
        {
            var offspring = await context.Cores.ComputeAsync(() =>
            {
                MoveOneRouteTo(depot, best);
                return BestSet(sampler, plan, depot, best.Uses(depot)) is { } set ? breeder.MoveTo(plan, set) : null;
            });
            if (offspring is not null)
            {
                double wanted =
                    Breeding.IterationsPerFocus * offspring.Focus.Length / Phases.NominalIterationsPerSecond;
                await new AnnealingRun(context, random.Bits())
                {
                    FromHeat = offspring.Heat,
                    Focus = offspring.Focus,
                    BuysInBulk = true,
                }.RunAsync(offspring.Plan, Math.Min(wanted, coreSeconds / depots.Length));
            }
        }
    }

    private int[]? BestSet(DepotSetSampler sampler, Candidate plan, int depot, bool isUsed)
    {
        int[] flipped = DepotSet.Of(isUsed ? plan.Depots.Except([depot]) : plan.Depots.Append(depot));
        var swapped = isUsed
            ? network.UsableDepots.Except(plan.Depots).Select(other => DepotSet.Of(flipped.Append(other)))
            : plan
                .Depots.Where(other => !network.IsAlwaysOpen(other))
                .Select(other => DepotSet.Of(flipped.Except([other])));
        return swapped
            .Prepend(flipped)
            .Where(set => set.Length > 0 && estimate.Allows(set))
            .OrderBy(set => set.Except(plan.Depots).Sum(added => network.Apart(added, network.DepotNode(depot))))
            .Take(Opposites.SetsEstimated)
            .MinBy(set => sampler.Estimate(set));
    }

    /// <summary>
    /// A search leaves a depot empty where that is cheaper, so this may be the only plan that uses it.
    /// </summary>
    private void MoveOneRouteTo(int depot, Incumbent best)
    {
        var moved = best
            .Routes.Where(route => !best.Uses(depot))
            .Select(route => (From: route, To: network.Price(route with { Depot = depot })))
            .Where(move => move.To is not null)
            .OrderBy(move => move.To!.Cost - move.From.Cost);
        foreach (var (from, to) in moved.Take(1))
        {
            context.BestKnown.Offer(best.Routes.Select(route => ReferenceEquals(route, from) ? to! : route));
        }
    }
}
