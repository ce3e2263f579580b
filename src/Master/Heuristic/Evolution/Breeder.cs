using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Evolution;

/// <summary>
/// A plan that has been cut and joined, and the customers around the seams, where the search should work.
/// </summary>
internal sealed record Offspring(Candidate Plan, int[] Focus, double Heat);

/// <summary>
/// Makes new starts from good plans. Plans are largely local, so the best of two places can often be had at once.
/// </summary>
internal sealed class Breeder(Network network, DepotSetSampler sampler, SeededRandom random)
{
    private readonly int[] customers = network.Customers;

    /// <summary>One of the three kinds of offspring, at random.</summary>
    public Offspring Breed(Candidate parent, Candidate donor, Steering steering)
    {
        double draw = random.Share();
        return (draw < Breeding.DepotMoveRate ? MoveDepot(parent, steering) : null)
            ?? (draw < 1 - Breeding.RebuildRate ? Cross(parent, donor) : null)
            ?? Rebuild(parent);
    }

    /// <summary>
    /// The host, with the donor's routes around some place instead of its own. Null if that changes nothing.
    /// </summary>
    public Offspring? Cross(Candidate host, Candidate donor)
    {
        var own = host.Routes.Select(route => route.SetKey()).ToHashSet();
        Tour[] foreign = [.. donor.Routes.Where(route => !own.Contains(route.SetKey()))];
        if (foreign.Length == 0)
        {
            return null;
        }

        int centre = random.Pick(random.Pick(foreign).Stops),
            wanted = 1 + random.Below(Math.Max(1, foreign.Length / 2));
        List<Tour> taken =
        [
            .. foreign.OrderBy(route => route.Stops.Average(stop => network.Travel.Apart(centre, stop))).Take(wanted),
        ];

        // A new depot comes with all its routes, or it would not pay.
        taken =
        [
            .. taken.Union(
                donor.Routes.Where(route =>
                    !host.Depots.Contains(route.Depot) && taken.Exists(other => other.Depot == route.Depot)
                )
            ),
        ];
        var served = taken.SelectMany(route => route.Stops).ToHashSet();
        double Overlap(Tour route) => (double)route.Stops.Count(served.Contains) / route.Stops.Length;

        // As much load as came in goes out, from the routes that overlap most. So does a depot that has lost most of
        // its work.
        double load = taken.Sum(route => route.Load);
        var kept = host.Routes.OrderByDescending(Overlap).ToList();
        while (kept.Count > 0 && (Overlap(kept[0]) == 1 || (Overlap(kept[0]) > 0 && load > kept[0].Load / 2)))
        {
            load -= kept[0].Load;
            kept.RemoveAt(0);
        }

        int[] depots = DepotSet.Of(host.Depots.Union(taken.Select(route => route.Depot)));
        foreach (int depot in host.Depots.Except(donor.Depots).Where(d => !network.IsAlwaysOpen(d)))
        {
            if (
                host.Routes.Where(route => route.Depot == depot).Select(Overlap).DefaultIfEmpty(1).Average() > 0.5
                && sampler.Radial.Allows(depots.Except([depot]))
            )
            {
                depots = [.. depots.Except([depot])];
            }
        }

        if (!network.AllowsCountOf(depots))
        {
            return null;
        }

        kept.RemoveAll(route => !depots.Contains(route.Depot));
        int[] trimmed = [.. kept.Where(route => Overlap(route) > 0).SelectMany(route => route.Stops)];
        var routes = taken.Concat(kept.Select(route => route.Keeping(stop => !served.Contains(stop))));
        return Assemble(host, depots, routes, trimmed.Append(centre), Breeding.SeamHeat);
    }

    /// <summary>
    /// The plan with a depot dropped, added or swapped: mostly one that the estimate likes. Null if there is no such
    /// move.
    /// </summary>
    public Offspring? MoveDepot(Candidate plan, Steering steering)
    {
        int[][] sets = [.. sampler.Neighbours(plan.Depots, swapsPerDepot: 3).Where(set => !steering.Strikes(set))];
        if (sets.Length == 0)
        {
            return null;
        }

        int[] depots = Enumerable.Range(0, 4).Select(_ => random.Pick(sets)).MinBy(set => sampler.Estimate(set))!;
        double routing = plan.RoutingSize;
        if (
            sampler.Estimate(depots) - sampler.Estimate(plan.Depots)
            > Breeding.MaxEstimatedLoss * routing / plan.Depots.Length
        )
        {
            return null;
        }

        return MoveTo(plan, depots);
    }

    /// <summary>
    /// The plan on other depots: the routes of those that go, and those around any that come, are built afresh.
    /// </summary>
    public Offspring MoveTo(Candidate plan, int[] depots)
    {
        int[] drawn =
        [
            .. depots
                .Except(plan.Depots)
                .SelectMany(depot => Nearest(network.DepotNode(depot), customers.Length / depots.Length)),
        ];
        var routes = plan.Routes.Where(route =>
            depots.Contains(route.Depot) && 2 * route.Stops.Count(drawn.Contains) <= route.Stops.Length
        );
        return Assemble(plan, depots, routes, drawn, Breeding.RebuildHeat);
    }

    /// <summary>The master's start, to be completed and annealed as a whole.</summary>
    public Offspring Follow(Lead lead, Candidate parent) =>
        Assemble(parent, lead.Depots, lead.Routes, customers, Breeding.RebuildHeat);

    /// <summary>The plan with the routes around some place built afresh.</summary>
    public Offspring Rebuild(Candidate plan)
    {
        int[] around = Nearest(
            random.Pick(customers),
            (Breeding.RebuiltCustomers / 2) + random.Below(Breeding.RebuiltCustomers / 2)
        );
        return Assemble(
            plan,
            plan.Depots,
            plan.Routes.Where(route => 3 * route.Stops.Count(around.Contains) <= route.Stops.Length),
            around,
            Breeding.RebuildHeat
        );
    }

    private int[] Nearest(int node, int count) =>
        [.. customers.OrderBy(customer => network.Travel.Apart(node, customer)).Take(count)];

    private Offspring Assemble(
        Candidate parent,
        int[] depots,
        IEnumerable<Tour> routes,
        IEnumerable<int> seams,
        double heat
    )
    {
        int[] left = [.. network.Vehicles.Select(type => type.Count)];
        Tour[] kept = [.. routes.Where(route => route.Stops.Length > 0 && left[route.Vehicle]-- > 0)];
        int[] unrouted = [.. customers.Except(kept.SelectMany(route => route.Stops)).OrderBy(_ => random.Bits())];
        var outsourced = parent.Unrouted.Where(u => u.IsOutsourced).Select(u => u.Customer).Except(seams).ToHashSet();
        int[] focus = [.. seams.Union(unrouted.Except(outsourced))];
        focus =
        [
            .. focus.Union(Nearest(random.Pick(focus.Length > 0 ? focus : customers), Breeding.RebuiltCustomers / 2)),
        ];
        return new Offspring(
            Candidate.Unbuilt(
                depots,
                [.. unrouted.Select(c => new Unrouted(c, IsOutsourced: outsourced.Contains(c)))],
                parent.Penalties
            ) with
            {
                Routes = kept,
            },
            focus,
            heat
        );
    }
}
