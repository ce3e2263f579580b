using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Scoring;

/// <summary>A way to serve a customer on a route of its own.</summary>
internal readonly record struct SingleStop(int Depot, int Vehicle, double Cost, double Load, double Co2Kg);

/// <summary>Each customer's cheapest routes of one stop, for every vehicle type, by cost. Made on demand.</summary>
internal sealed class SingleStopRoutes
{
    private readonly WorkingSolution solution;
    private readonly int depotsPerType;
    private readonly int[] types;
    private readonly RouteRules?[] rules;
    private readonly SingleStop[]?[] options;

    /// <summary>By customer: the cost of its first option, or −∞ until that is known.</summary>
    private readonly double[] leastCosts;
    private readonly List<SingleStop> found = [];
    private readonly int[] depots;
    private readonly float[] distances;

    public SingleStopRoutes(WorkingSolution solution)
    {
        this.solution = solution;
        int typeCount = solution.Network.Vehicles.Length;
        depotsPerType = Math.Clamp(Reinsertion.MaxNewRouteOptions / typeCount, 1, 10);
        types = [.. Enumerable.Range(0, typeCount).Where(vehicle => solution.VehiclesLeft[vehicle] > 0)];
        rules = new RouteRules?[solution.DepotIds.Length * typeCount];
        options = new SingleStop[solution.Area.CustomerCount][];
        leastCosts = [.. options.Select(_ => double.NegativeInfinity)];
        (depots, distances) = (new int[solution.DepotIds.Length], new float[solution.DepotIds.Length]);
    }

    /// <summary>The cost of the dearest option so far.</summary>
    public double Dearest { get; private set; }

    public SingleStop[] this[int customer]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => options[customer] ?? (options[customer] = Find(customer));
    }

    /// <summary>Its options, or none if all cost this much. That mostly saves fetching them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<SingleStop> IfBelow(double cost, int customer) =>
        leastCosts[customer] < cost ? this[customer] : default(ReadOnlySpan<SingleStop>);

    /// <summary>The options from one depot, however far off it is.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<SingleStop> From(int depot, int customer)
    {
        found.Clear();
        foreach (int vehicle in types)
        {
            TryAdd(customer, depot, vehicle, sortedFrom: 0);
        }

        return CollectionsMarshal.AsSpan(found);
    }

    [MethodImpl(Jit.Hot)]
    private SingleStop[] Find(int customer)
    {
        for (int depot = 0; depot < depots.Length; depot++)
        {
            int node = solution.DepotNodes[depot];
            (depots[depot], distances[depot]) = (
                depot,
                solution.Area.Legs.Km(node, customer) + solution.Area.Legs.Km(customer, node)
            );
        }

        distances.AsSpan().Sort(depots.AsSpan());
        found.Clear();
        foreach (int vehicle in types)
        {
            // A depot that is a little further off may be cheaper to leave from. One far further off will not be.
            int first = found.Count;
            for (
                int rank = 0, tried = 0;
                rank < depots.Length && found.Count - first <= 2 * (depotsPerType - 1);
                rank++
            )
            {
                tried += TryAdd(customer, depots[rank], vehicle, first) ? 1 : 0;
                if (tried >= Reinsertion.MaxDepotsTriedPerType && found.Count > 0)
                {
                    break;
                }
            }

            CollectionsMarshal.SetCount(found, Math.Min(found.Count, first + depotsPerType));
        }

        SingleStop[] all = [.. found];
        Array.Sort(Array.ConvertAll(all, option => option.Cost), all);
        leastCosts[customer] = all.Length > 0 ? all[0].Cost : double.PositiveInfinity;
        return all;
    }

    /// <summary>Adds the route in order of cost, if it can be driven. False if the two are not permitted.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryAdd(int customer, int depot, int vehicle, int sortedFrom)
    {
        if (
            !solution.MayUse(depot, vehicle) || !solution.Area.Stops[customer].Admits(solution.DepotIds[depot], vehicle)
        )
        {
            return false;
        }

        var rule = rules[(vehicle * depots.Length) + depot] ??= solution.Network.RulesOf(
            solution.DepotIds[depot],
            vehicle
        );
        if (
            solution.Network.Drive(rule, solution.DepotIds[depot], [solution.Area.Nodes[customer]], [])
            is var (cost, load, co2Kg)
        )
        {
            int at = found.Count;
            while (at > sortedFrom && found[at - 1].Cost > cost)
            {
                at--;
            }

            found.Insert(at, new SingleStop(depot, vehicle, cost, load, co2Kg));
            Dearest = Math.Max(Dearest, Math.Abs(cost) + (solution.FleetUse?.Dearest ?? 0));
        }

        return true;
    }
}
