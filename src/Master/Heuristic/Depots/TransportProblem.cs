using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Routing;

namespace Eelrp.Master.Heuristic.Depots;

/// <summary>
/// The cheapest way to supply zones from depots of limited capacity, when a zone may be split. Solved by successive
/// shortest paths between the depots, which are few.
/// </summary>
internal sealed class TransportProblem
{
    /// <summary>The unit costs by zone and depot, padded to whole vectors.</summary>
    private readonly double[][] byZone;
    private readonly double[][] flows;
    private readonly double[] spare;
    private readonly List<int>[] zonesOf;
    private readonly double negligible;

    /// <param name="unitCosts">By depot and zone.</param>
    [MethodImpl(Jit.Hot)]
    public TransportProblem(double[][] unitCosts, double[] capacities, double[] demands)
    {
        int width = (capacities.Length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        byZone = new double[demands.Length][];
        spare = [.. capacities];
        flows = Array.ConvertAll(capacities, _ => new double[demands.Length]);
        zonesOf = Array.ConvertAll(capacities, _ => new List<int>());
        Prices = new double[capacities.Length];
        negligible = 1e-9 * demands.Sum();
        for (int zone = 0; zone < demands.Length; zone++)
        {
            double[] costs = byZone[zone] = new double[width];
            int nearest = 0;
            for (int depot = 0; depot < spare.Length; depot++)
            {
                costs[depot] = unitCosts[depot][zone];
                nearest = costs[depot] < costs[nearest] ? depot : nearest;
            }

            Ship(nearest, zone, demands[zone]);
        }

        for (int paths = 4 * (demands.Length + spare.Length); paths > 0; paths--)
        {
            int overloaded = Array.FindIndex(spare, room => room < -negligible);
            if (overloaded < 0 || !Relieve(overloaded))
            {
                break;
            }
        }
    }

    public double Cost { get; private set; }

    /// <summary>The value of one more unit of each depot's capacity.</summary>
    public double[] Prices { get; }

    private void Ship(int depot, int zone, double amount)
    {
        if (flows[depot][zone] == 0)
        {
            zonesOf[depot].Add(zone);
        }

        flows[depot][zone] += amount;
        spare[depot] -= amount;
        Cost += amount * byZone[zone][depot];
        if (flows[depot][zone] == 0)
        {
            zonesOf[depot].Remove(zone);
        }
    }

    /// <summary>For every other depot, the zone of this one that it could take most cheaply, and the rate.</summary>
    [MethodImpl(Jit.Hot)]
    private void CheapestHandOvers(int depot, Span<double> least, Span<long> zones)
    {
        least.Fill(double.PositiveInfinity);
        var leastVectors = MemoryMarshal.Cast<double, Vector<double>>(least);
        var zoneVectors = MemoryMarshal.Cast<long, Vector<long>>(zones);
        foreach (int zone in zonesOf[depot])
        {
            var costs = MemoryMarshal.Cast<double, Vector<double>>(byZone[zone].AsSpan());
            var here = new Vector<double>(byZone[zone][depot]);
            for (int i = 0; i < costs.Length; i++)
            {
                var added = costs[i] - here;
                var isLess = Vector.LessThan(added, leastVectors[i]);
                zoneVectors[i] = Vector.ConditionalSelect(isLess, new Vector<long>(zone), zoneVectors[i]);
                leastVectors[i] = Vector.MinNative(added, leastVectors[i]);
            }
        }
    }

    /// <summary>Moves load along the cheapest chain of hand-overs that ends at a depot with room.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Relieve(int source)
    {
        Span<double> distance = stackalloc double[spare.Length];
        Span<(int From, int Zone)> via = stackalloc (int, int)[spare.Length];
        Span<bool> settled = stackalloc bool[spare.Length];
        Span<double> least = stackalloc double[byZone[0].Length];
        Span<long> handedZone = stackalloc long[least.Length];
        distance.Fill(double.PositiveInfinity);
        distance[source] = 0;
        int at = source;
        while (spare[at] <= negligible)
        {
            settled[at] = true;
            CheapestHandOvers(at, least, handedZone);
            double start = distance[at] - Prices[at],
                shortest = double.PositiveInfinity;
            int nearest = -1;
            for (int to = 0; to < spare.Length; to++)
            {
                if (settled[to])
                {
                    continue;
                }

                if (start + Prices[to] + least[to] is var through && through < distance[to])
                {
                    (distance[to], via[to]) = (through, (at, (int)handedZone[to]));
                }

                if (distance[to] < shortest)
                {
                    (shortest, nearest) = (distance[to], to);
                }
            }

            if (nearest < 0)
            {
                return false;
            }

            at = nearest;
        }

        double amount = Math.Min(-spare[source], spare[at]);
        for (int to = at; to != source; to = via[to].From)
        {
            amount = Math.Min(amount, flows[via[to].From][via[to].Zone]);
        }

        for (int to = at; to != source; to = via[to].From)
        {
            Ship(via[to].From, via[to].Zone, -amount);
            Ship(to, via[to].Zone, amount);
        }

        for (int depot = 0; depot < spare.Length; depot++)
        {
            Prices[depot] += settled[depot] ? distance[at] - distance[depot] : 0;
        }

        return true;
    }
}
