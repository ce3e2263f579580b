using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// For each customer and load, a lower bound on the reduced cost from that customer home. It relaxes the subproblem: a
/// route may come back to a customer, though not at once; stops cost and weigh their least; windows and limits only
/// rule out single customers and legs; triples are not charged. Filled from the depot backwards, so that each leg knows
/// its cargo, in O(customers² × load steps).
/// </summary>
internal sealed class CompletionBounds : IDisposable
{
    private const int Home = -1;

    private readonly Subproblem subproblem;
    private readonly DualPrices duals;
    private readonly LoadSteps steps;
    private readonly int customerCount;
    private readonly int stride;
    private readonly float weight;
    private readonly float[] arcCosts;
    private readonly float[] stopCosts;

    // By steps × stride + customer: the least cost, where it goes next, and the least that goes elsewhere.
    private readonly float[] best;
    private readonly int[] next;
    private readonly float[] second;

    public CompletionBounds(Subproblem subproblem, DualPrices duals)
    {
        (this.subproblem, this.duals) = (subproblem, duals);
        (steps, stride, customerCount) = (subproblem.Arcs.Steps, subproblem.Arcs.Stride, subproblem.CanServe.Length);
        weight = (float)duals.Task.CostWeight;
        arcCosts = duals.ArcPrices is null && weight == 1 ? subproblem.Arcs.Empty : PricedArcs();
        stopCosts = new float[customerCount];
        double largest = 0;
        for (int c = 0; c < customerCount; c++)
        {
            var stop = subproblem.Network.Stops[c];
            double cost =
                (weight * subproblem.Rules.LeastCostOf(stop))
                - duals.VisitPrices[c]
                - (duals.Task.LoadPrice * stop.LeastSize);
            stopCosts[c] = subproblem.CanServe[c] ? (float)cost : float.PositiveInfinity;
            largest = Math.Max(largest, float.IsFinite(stopCosts[c]) ? Math.Abs(cost) : 0);
        }

        // Each stop adds a few roundings of 2⁻²⁴, on sums that are at most the prices along the route.
        double stops = Math.Min(customerCount, steps.Most / steps.Of.Min());
        double prices =
            (stops * (largest + duals.Task.ArcPrices.Sum(arc => Math.Max(0, arc.Price))))
            + Math.Abs(duals.Task.RoutePrice);
        Margin =
            1.2e-7
            * (stops + 4)
            * (prices + (double.IsFinite(duals.Task.Threshold) ? Math.Abs(duals.Task.Threshold) : 0));

        int cells = (steps.Most + 1) * stride;
        (best, second, next) = (
            ArrayPool<float>.Shared.Rent(cells),
            ArrayPool<float>.Shared.Rent(cells),
            ArrayPool<int>.Shared.Rent(cells)
        );
        best.AsSpan(0, cells).Fill(float.PositiveInfinity);
        Fill();
    }

    /// <summary>How far single precision can have lifted a bound.</summary>
    public double Margin { get; }

    /// <summary>The reduced cost of the leg between two customers when it is driven empty.</summary>
    public float ArcCost(int from, int to) => arcCosts[(to * stride) + from];

    /// <summary>The least reduced cost of serving a customer; infinite if it may not be served.</summary>
    public float StopCost(int customer) => stopCosts[customer];

    /// <summary>
    /// The bound for the way home from a customer, itself included, that takes exactly so many steps.
    /// </summary>
    public float At(int load, int customer) => best[(load * stride) + customer];

    /// <summary>Prices the relaxation itself: the best relaxed route from each first stop.</summary>
    public PricingResult AsResult(int mostRoutes)
    {
        double[] shortfalls = new double[customerCount];
        var starts = new List<(double Reduced, int Customer, int Load)>();
        double setOff = (weight * subproblem.Rules.Cost(subproblem.Rules.Start)) - duals.Task.RoutePrice;
        for (int c = 0; c < customerCount; c++)
        {
            var start = (Reduced: double.PositiveInfinity, Customer: c, Load: 0);
            for (int load = steps.Of[c]; load <= steps.Most && subproblem.LegsOut[c].Exists; load++)
            {
                double reduced = setOff + (weight * DriveOut(c, load)) + At(load, c);
                start = reduced < start.Reduced ? (reduced, c, load) : start;
            }

            shortfalls[c] = Math.Min(0, start.Reduced - Margin);
            if (start.Reduced < duals.Task.Threshold - Margin)
            {
                starts.Add(start);
            }
        }

        starts.Sort();
        return new PricingResult
        {
            Routes = [.. starts.Take(mostRoutes).Select(start => Trace(start.Customer, start.Load))],
            Shortfalls = shortfalls,
            AnchoredAtStart = true,
        };
    }

    public void Dispose()
    {
        ArrayPool<float>.Shared.Return(best);
        ArrayPool<float>.Shared.Return(second);
        ArrayPool<int>.Shared.Return(next);
    }

    private double DriveOut(int customer, int load) =>
        subproblem.Vehicle.EmptyCost(subproblem.LegsOut[customer])
        + (subproblem.Vehicle.CostPerKg(subproblem.LegsOut[customer]) * steps.LeastMassKg[load]);

    private float CargoCost(int from, int to, int load) =>
        (subproblem.Arcs.PerKg?[(to * stride) + from] ?? 0) * (float)steps.LeastMassKg[load];

    private float[] PricedArcs()
    {
        float[] costs = [.. subproblem.Arcs.Empty];
        for (int to = 0; to < customerCount; to++)
        {
            for (int from = 0; from < customerCount; from++)
            {
                ref float cost = ref costs[(to * stride) + from];
                cost = float.IsInfinity(cost)
                    ? cost
                    : (float)((weight * cost) - (duals.ArcPrices?[(from * customerCount) + to] ?? 0));
            }
        }

        return costs;
    }

    [MethodImpl(Jit.Hot)]
    private void Fill()
    {
        var layer = new Layer(stride);
        for (int c = 0; c < customerCount; c++)
        {
            double home = subproblem.Vehicle.EmptyCost(subproblem.LegsHome[c]);
            (layer.Best[c], layer.Second[c], layer.Next[c]) = (
                (float)(double.IsFinite(home) ? weight * home : home),
                float.PositiveInfinity,
                Home
            );
        }

        // A way home is not worth extending if lighter ones are as cheap, whichever customer is put in front.
        float[] lighter = new float[customerCount];
        Array.Fill(lighter, float.PositiveInfinity);
        var sources = new Source[customerCount];
        Store(layer, 0);
        for (int load = 1, last = steps.Most - steps.Of.Min(); load <= last; load++)
        {
            int count = 0;
            for (int c = 0, cell = load * stride; c < customerCount; c++, cell++)
            {
                if (best[cell] < lighter[c])
                {
                    sources[count++] = new Source(c, best[cell], second[cell], next[cell]);
                    lighter[c] = float.MinNative(lighter[c], next[cell] == Home ? best[cell] : second[cell]);
                }
            }

            if (count > 0)
            {
                Extend(sources.AsSpan(0, count), weight * (float)steps.LeastMassKg[load], layer);
                Store(layer, load);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Store(Layer layer, int load)
    {
        for (int c = 0; c < customerCount; c++)
        {
            if (load + steps.Of[c] <= steps.Most)
            {
                int cell = ((load + steps.Of[c]) * stride) + c;
                (best[cell], second[cell], next[cell]) = (
                    layer.Best[c] + stopCosts[c],
                    layer.Second[c] + stopCosts[c],
                    layer.Next[c]
                );
            }
        }
    }

    /// <summary>Puts every customer in front of every source, two vectors of customers at a time.</summary>
    [MethodImpl(Jit.Hot)]
    private void Extend(ReadOnlySpan<Source> sources, float cargoKg, Layer layer)
    {
        ref float costs = ref MemoryMarshal.GetArrayDataReference(arcCosts);
        float[]? perKg = subproblem.Arcs.PerKg;
        ref float cargoCosts = ref MemoryMarshal.GetArrayDataReference(perKg ?? arcCosts);
        int width = Vector<float>.Count;
        for (int first = 0; first < stride; first += 2 * width)
        {
            Lanes low = new(first),
                high = new(first + width);
            foreach (ref readonly var source in sources)
            {
                nuint cell = (nuint)((source.Customer * stride) + first);
                Vector<float> lowArcs = Vector.LoadUnsafe(ref costs, cell),
                    highArcs = Vector.LoadUnsafe(ref costs, cell + (nuint)width);
                if (perKg is not null)
                {
                    lowArcs += Vector.LoadUnsafe(ref cargoCosts, cell) * cargoKg;
                    highArcs += Vector.LoadUnsafe(ref cargoCosts, cell + (nuint)width) * cargoKg;
                }

                low.Offer(source, lowArcs);
                high.Offer(source, highArcs);
            }

            low.CopyTo(layer, first);
            high.CopyTo(layer, first + width);
        }
    }

    private Tour Trace(int first, int load)
    {
        var network = subproblem.Network;
        var stops = new List<int>();
        double cost = subproblem.Rules.Cost(subproblem.Rules.Start) + DriveOut(first, load),
            size = 0;
        int at = first;
        int before = Home;
        while (at != Home)
        {
            stops.Add(at);
            int after = next[(load * stride) + at];
            load -= steps.Of[at];
            after = after == before && after != Home ? SecondChoice(at, load, before) : after;
            size += network.Stops[at].LeastSize;
            cost +=
                subproblem.Rules.LeastCostOf(network.Stops[at])
                + (
                    after == Home
                        ? subproblem.Vehicle.EmptyCost(subproblem.LegsHome[at])
                        : subproblem.Arcs.Empty[(after * stride) + at] + CargoCost(at, after, load)
                );
            (before, at) = (at, after);
        }

        return new Tour(subproblem.Depot, subproblem.VehicleIndex, [.. stops], cost, size);
    }

    private int SecondChoice(int from, int load, int excluded)
    {
        var choice = (Cost: float.PositiveInfinity, Customer: Home);
        for (int to = 0, cell = load * stride; to < customerCount; to++, cell++)
        {
            if (to != excluded && float.IsFinite(best[cell]))
            {
                float cost =
                    (next[cell] == from ? second[cell] : best[cell])
                    + ArcCost(from, to)
                    + (weight * CargoCost(from, to, load));
                choice = cost < choice.Cost ? (cost, to) : choice;
            }
        }

        return choice.Customer;
    }

    private readonly record struct Source(int Customer, float Best, float Second, int Next);

    private sealed class Layer(int length)
    {
        public float[] Best { get; } = new float[length];

        public float[] Second { get; } = new float[length];

        public int[] Next { get; } = new int[length];
    }

    /// <summary>The two cheapest ways on for a vector of customers.</summary>
    private struct Lanes(int first)
    {
        private readonly Vector<int> customers = Vector<int>.Indices + new Vector<int>(first);
        private Vector<float> best = new(float.PositiveInfinity);
        private Vector<float> second = new(float.PositiveInfinity);
        private Vector<int> next = new(Home);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(in Source source, Vector<float> arcs)
        {
            var turnsBack = Vector.Equals(customers, new Vector<int>(source.Next));
            var cost =
                arcs
                + Vector.ConditionalSelect(turnsBack, new Vector<float>(source.Second), new Vector<float>(source.Best));
            next = Vector.ConditionalSelect(Vector.LessThan(cost, best), new Vector<int>(source.Customer), next);
            second = Vector.MinNative(second, Vector.MaxNative(cost, best));
            best = Vector.MinNative(best, cost);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void CopyTo(Layer layer, int at)
        {
            best.CopyTo(layer.Best, at);
            second.CopyTo(layer.Second, at);
            next.CopyTo(layer.Next, at);
        }
    }
}
