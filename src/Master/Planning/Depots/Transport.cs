using System.Runtime.CompilerServices;
using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>
/// The cheapest way to supply zones from depots of limited capacity, when a zone may be split. Solved by successive shortest
/// paths between the depots, which are few.
/// </summary>
internal sealed class Transport
{
    private readonly double[][] unitCosts;
    private readonly double[][] flows;
    private readonly double[] spare;
    private readonly List<int>[] zonesOf;
    private readonly double negligible;

    /// <param name="unitCosts">By depot and zone.</param>
    public Transport(double[][] unitCosts, double[] capacities, double[] demands)
    {
        this.unitCosts = unitCosts;
        spare = [.. capacities];
        flows = Array.ConvertAll(capacities, _ => new double[demands.Length]);
        zonesOf = Array.ConvertAll(capacities, _ => new List<int>());
        Prices = new double[capacities.Length];
        negligible = 1e-9 * demands.Sum();
        for (int zone = 0; zone < demands.Length; zone++)
        {
            int nearest = 0;
            for (int depot = 1; depot < spare.Length; depot++)
            {
                nearest = unitCosts[depot][zone] < unitCosts[nearest][zone] ? depot : nearest;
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
        Cost += amount * unitCosts[depot][zone];
        if (flows[depot][zone] == 0)
        {
            zonesOf[depot].Remove(zone);
        }
    }

    /// <summary>Moves load along the cheapest chain of hand-overs that ends at a depot with room.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Relieve(int source)
    {
        Span<double> distance = stackalloc double[spare.Length];
        Span<(int From, int Zone)> via = stackalloc (int, int)[spare.Length];
        Span<bool> settled = stackalloc bool[spare.Length];
        distance.Fill(double.PositiveInfinity);
        distance[source] = 0;
        int at = source;
        while (spare[at] <= negligible)
        {
            settled[at] = true;
            int nearest = -1;
            for (int to = 0; to < spare.Length; to++)
            {
                if (settled[to])
                {
                    continue;
                }

                double[] here = unitCosts[at], there = unitCosts[to];
                double start = distance[at] + Prices[to] - Prices[at];
                foreach (int zone in zonesOf[at])
                {
                    if (start + there[zone] - here[zone] is var through && through < distance[to])
                    {
                        (distance[to], via[to]) = (through, (at, zone));
                    }
                }

                nearest = nearest < 0 || distance[to] < distance[nearest] ? to : nearest;
            }

            if (nearest < 0 || double.IsInfinity(distance[nearest]))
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
