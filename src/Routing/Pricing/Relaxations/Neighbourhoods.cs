using System.Numerics;
using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The ng-sets of the relaxations, at any size of network. What a route remembers at a customer is a few bits, one for
/// each of that customer's neighbours. Customers have the network's numbers.
/// </summary>
internal sealed class Neighbourhoods
{
    private readonly int customerCount;
    private readonly int[][] neighbours;

    /// <summary>By customer × customers + other: the other's bit at that customer, or 0.</summary>
    private readonly ushort[] bits;

    /// <param name="size">Up to 16, without the customer itself.</param>
    public Neighbourhoods(Network network, int size)
    {
        int n = customerCount = network.CustomerCount;
        Size = Math.Min(size, n - 1);
        (neighbours, bits) = (new int[n][], new ushort[n * n]);
        for (int customer = 0; customer < n; customer++)
        {
            neighbours[customer] = Nearest(network, customer, Size);
            foreach (var (bit, other) in neighbours[customer].Index())
            {
                bits[(customer * n) + other] = (ushort)(1 << bit);
            }
        }
    }

    public int Size { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Remembers(int at, uint memory, int other) => (memory & bits[(at * customerCount) + other]) != 0;

    /// <summary>What is still remembered after a leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Carry(int from, uint memory, int to)
    {
        uint carried = bits[(to * customerCount) + from];
        for (; memory != 0; memory &= memory - 1)
        {
            carried |= bits[(to * customerCount) + neighbours[from][BitOperations.TrailingZeroCount(memory)]];
        }

        return carried;
    }

    // A customer that cannot be visited between two visits to this one would waste its place.
    [MethodImpl(Jit.Hot)]
    private static int[] Nearest(Network network, int customer, int count)
    {
        var window = network.Stops[customer].Window;
        var nearest = new PriorityQueue<int, double>();
        for (int other = 0; other < network.CustomerCount; other++)
        {
            var its = network.Stops[other].Window;
            bool overlaps = window.MayPrecede(its, slack: 0) && its.MayPrecede(window, slack: 0);
            double nearness =
                other == customer
                    ? double.NegativeInfinity
                    : -network.Travel.Apart(customer, other) * (overlaps ? 1 : 1e6);
            if (nearest.Count < count)
            {
                nearest.Enqueue(other, nearness);
            }
            else
            {
                nearest.EnqueueDequeue(other, nearness);
            }
        }

        return [.. nearest.UnorderedItems.Select(item => item.Element)];
    }
}
