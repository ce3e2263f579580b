using System.Runtime.CompilerServices;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Resources;

namespace Eelrp.Master.Benders.Branching;

/// <summary>
/// Finishes a node whose routes are enumerated, by trying every way to share the customers among them. A plan costs at
/// least the node's bound + its routes' reduced costs, so those must stay within the gap. This needs no LP, and is
/// quick where plans have few routes, however tightly the depots and the fleet hold them.
/// </summary>
internal sealed class PlanEnumerator
{
    private readonly Network network;
    private readonly double bound;
    private readonly double opening;
    private readonly int[] mustUse;
    private readonly double[] roomAtDepot;
    private readonly int[] vehiclesLeft;
    private readonly Stack<Tour> chosen = [];

    /// <summary>For each depth, the routes that still fit, the least reduced cost first.</summary>
    private readonly List<Option[]> optionsByDepth;
    private long stepsLeft;

    /// <param name="depots">The plans open exactly these.</param>
    /// <param name="bound">The Lagrangian bound at the duals of these reduced costs.</param>
    public PlanEnumerator(
        Network network,
        int[] depots,
        IEnumerable<(Tour Route, double Reduced)> routes,
        IEnumerable<(int Customer, double Reduced)> outsourcing,
        double bound,
        double cutoff
    )
    {
        (this.network, this.bound, Cutoff) = (network, bound, cutoff);
        mustUse = [.. depots.Where(depot => !network.IsAlwaysOpen(depot))];
        opening = network.AlwaysPaid + mustUse.Sum(network.OpeningCost);
        roomAtDepot = [.. network.Depots.Select(depot => RouteLimits.MaxShipped(depot) * (1 + 1e-12)), 0];
        vehiclesLeft = [.. network.Vehicles.Select(type => type.Count), int.MaxValue];
        optionsByDepth =
        [
            [
                .. routes
                    .Concat(outsourcing.Select(order => (Route: ByCarrier(order.Customer), order.Reduced)))
                    .OrderBy(r => r.Reduced)
                    .Select(r => new Option(Bits.Of(r.Route.Stops), Math.Max(0, r.Reduced), r.Route)),
            ],
        ];
    }

    /// <summary>The cheapest plan found, if it is below the cutoff that was given.</summary>
    public Tour[]? Best { get; private set; }

    /// <summary>After a whole run, no plan of the enumerated routes costs less.</summary>
    public double Cutoff { get; private set; }

    /// <summary>False if it had to give up.</summary>
    public bool Run(long maxSteps)
    {
        stepsLeft = maxSteps;
        Complete(optionsByDepth[0], Bits.Of(network.Customers), reduced: 0);
        return stepsLeft >= 0;
    }

    /// <summary>The carrier is one more depot with one more vehicle type, and needs no room.</summary>
    private Tour ByCarrier(int customer) =>
        new(network.Depots.Length, network.Vehicles.Length, [customer], network.Stops[customer].OutsourceCost, Load: 0);

    [MethodImpl(Jit.Hot)]
    private void Complete(ReadOnlySpan<Option> options, Bits unserved, double reduced)
    {
        if (unserved.IsEmpty)
        {
            Consider([.. chosen]);
            return;
        }

        int customer = Hardest(options, unserved);
        if (optionsByDepth.Count == chosen.Count + 1)
        {
            optionsByDepth.Add([]);
        }

        if (optionsByDepth[chosen.Count + 1].Length < options.Length)
        {
            optionsByDepth[chosen.Count + 1] = new Option[options.Length];
        }

        var next = optionsByDepth[chosen.Count + 1];
        for (int o = 0; o < options.Length && customer >= 0 && stepsLeft >= 0; o++)
        {
            var (stops, cost, route) = options[o];
            if (!stops.Contains(customer) || bound + reduced + cost >= Cutoff)
            {
                continue;
            }

            double room = roomAtDepot[route.Depot];
            roomAtDepot[route.Depot] -= route.Load;
            vehiclesLeft[route.Vehicle]--;
            chosen.Push(route);
            int count = Sift(options, stops, Cutoff - bound - reduced - cost, next);
            Complete(next.AsSpan(0, count), unserved.Without(stops), reduced + cost);
            chosen.Pop();
            vehiclesLeft[route.Vehicle]++;
            roomAtDepot[route.Depot] = room;
        }
    }

    [MethodImpl(Jit.Hot)]
    private int Sift(ReadOnlySpan<Option> options, Bits served, double gap, Option[] into)
    {
        int count = 0,
            seen = 0;
        for (; seen < options.Length && options[seen].Reduced < gap; seen++)
        {
            ref readonly var option = ref options[seen];
            if (
                (option.Stops & served).IsEmpty
                && option.Route.Load <= roomAtDepot[option.Route.Depot]
                && vehiclesLeft[option.Route.Vehicle] > 0
            )
            {
                into[count++] = option;
            }
        }

        stepsLeft -= seen + (4 * count) + network.CustomerCount;
        return count;
    }

    /// <summary>The unserved customer that is on the fewest routes; -1 if one is on none.</summary>
    [MethodImpl(Jit.Hot)]
    private int Hardest(ReadOnlySpan<Option> options, Bits unserved)
    {
        Bits covered = default;
        foreach (ref readonly var option in options)
        {
            covered |= option.Stops;
        }

        if (!unserved.IsSubsetOf(covered))
        {
            return -1;
        }

        Span<int> routes = stackalloc int[network.CustomerCount];
        foreach (ref readonly var option in options)
        {
            foreach (int stop in option.Route.Stops)
            {
                routes[stop]++;
            }
        }

        int hardest = -1;
        for (int customer = 0; customer < routes.Length; customer++)
        {
            hardest = routes[customer] > 0 && (hardest < 0 || routes[customer] < routes[hardest]) ? customer : hardest;
        }

        return hardest;
    }

    // A plan that leaves a depot unused belongs to another set, whose bounds a verdict may rest on.
    private void Consider(Tour[] plan)
    {
        double cost = opening + plan.Sum(route => route.Cost);
        plan = Array.FindAll(plan, route => route.Depot < network.Depots.Length);
        if (
            cost < Cutoff
            && Array.TrueForAll(mustUse, depot => Array.Exists(plan, route => route.Depot == depot))
            && network.KeepsSharedLimits(plan)
        )
        {
            (Best, Cutoff) = (plan, cost);
        }
    }

    private readonly record struct Option(Bits Stops, double Reduced, Tour Route);
}
