using Eelrp.Master.Heuristic.Depots;
using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Evolution;

/// <summary>
/// Good plans for similar questions, such as one depot more. They need not be feasible here. The best depots for one
/// question are often a step from those for the next, and most routes suit both.
/// </summary>
internal sealed class Relatives
{
    private readonly (Candidate Plan, int[][] Sets)[] plans;

    public Relatives(Network network, DepotSetSampler sampler, IEnumerable<IReadOnlyList<PlannedRoute>> given)
    {
        plans =
        [
            .. from routes in given
            let plan = StartPlan.Routes(network, routes)
            let sets = SetsNear(plan.Depots)
                .OrderBy(set => sampler.Estimate(set))
                .Take(Breeding.SetsOfRelative)
                .ToArray()
            where plan.Routes.Length > 0
            select (plan, sets),
        ];

        IEnumerable<int[]> SetsNear(int[] depots) =>
            network.AllowsCountOf(depots) && depots.Length > 0
                ? [depots]
                : sampler.Neighbours(depots, swapsPerDepot: 0);
    }

    /// <summary>
    /// A relative on depots that suit this question, or the parent with some of its routes; or else null.
    /// </summary>
    public Offspring? Breed(Breeder breeder, Candidate parent, SeededRandom random)
    {
        if (plans.Length == 0 || !random.Chance(Breeding.RelativeRate))
        {
            return null;
        }

        var (plan, sets) = random.Pick(plans);
        return sets.Length > 0 && random.Chance(Breeding.RelativeMoveRate)
            ? breeder.MoveTo(plan with { Penalties = parent.Penalties }, random.Pick(sets))
            : breeder.Cross(parent, plan);
    }
}
