using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eelrp.Routing.Networks;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// For each customer and load, a lower bound on the reduced cost from that customer home. A route may come back to a
/// customer, though not at once; it may serve in any slot; windows and limits only rule out single customers and legs;
/// subset-row cuts are not charged. Filled from the depot backwards, so that each leg knows its cargo.
/// </summary>
internal sealed class LoadRelaxation : IDisposable
{
    private const int Home = -1;

    private readonly PricedProblem problem;
    private readonly ArcTable table;
    private readonly LoadSteps steps;
    private readonly int stride;

    /// <summary>The slots of all customers, and where each customer's begin.</summary>
    private readonly (int Steps, float Cost, double Size)[] slots;
    private readonly int[] firstSlots;

    /// <summary>By steps × stride + customer, where the steps include the customer's own.</summary>
    private readonly Ways[] ways;

    /// <summary>The best of each of those, in a row for vectors.</summary>
    private readonly float[] bests;

    [MethodImpl(Jit.Hot)]
    public LoadRelaxation(PricedProblem problem)
    {
        (this.problem, table, steps, stride) = (
            problem,
            problem.Table,
            problem.Subproblem.Arcs.Steps,
            problem.Table.Stride
        );
        List<(int, float, double)> all = [];
        firstSlots = new int[table.Count + 1];
        for (int c = 0; c < table.Count; c++)
        {
            foreach (var slot in problem.Slots[c])
            {
                all.Add((steps.For(slot.Size), (float)slot.Cost, slot.Size));
            }

            firstSlots[c + 1] = all.Count;
        }

        slots = [.. all];
        int cells = (steps.Max + 1) * stride;
        (ways, bests) = (ArrayPool<Ways>.Shared.Rent(cells), ArrayPool<float>.Shared.Rent(cells));
        ways.AsSpan(0, cells)
            .Fill(
                new Ways
                {
                    Best = float.PositiveInfinity,
                    Second = float.PositiveInfinity,
                    Next = Home,
                }
            );
        Fill();
    }

    /// <summary>
    /// For each customer, the bound for the way home from it, itself included, that takes so many steps. A cheaper way
    /// may stand for it under fewer steps.
    /// </summary>
    public ReadOnlySpan<float> At(int load) => bests.AsSpan(load * stride, stride);

    /// <summary>Prices the relaxation itself: the best relaxed route from each first stop.</summary>
    [MethodImpl(Jit.Hot)]
    public PricingResult AsResult()
    {
        var anchors = new Anchors(problem);
        float limit = (float)(2 * problem.Margin - problem.SetOff + (1e-6 * Math.Abs(problem.SetOff)));
        for (int load = 1; load <= steps.Max; load++)
        {
            float cargoKg = (float)steps.LeastMassKg[load];
            for (int first = 0; first < stride; first += Lanes)
            {
                var cost =
                    Load(problem.Out, first)
                    + (Load(problem.OutPerKg, first) * cargoKg)
                    + Load(bests, (load * stride) + first);
                uint improving = Vector256.LessThanOrEqual(cost, Vector256.Create(limit)).ExtractMostSignificantBits();
                for (; improving != 0; improving &= improving - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(improving);
                    anchors.Note(first + lane, problem.SetOff + cost[lane], steps.LeastSize[load], load);
                }
            }
        }

        return anchors.Result(atStart: true, isProof: true, Trace);
    }

    public void Dispose()
    {
        ArrayPool<Ways>.Shared.Return(ways);
        ArrayPool<float>.Shared.Return(bests);
    }

    [MethodImpl(Jit.Hot)]
    private void Fill()
    {
        var layer = new Layer(stride);
        problem.Home.CopyTo(layer.Best, 0);
        Array.Fill(layer.Second, float.PositiveInfinity);
        Array.Fill(layer.Next, Home);
        Serve(layer, 0);

        // A way home is not worth extending if lighter ones are as cheap, whichever customer is put in front.
        float[] lighter = new float[stride],
            sources = new float[stride];
        Array.Fill(lighter, float.PositiveInfinity);
        for (int load = 1, last = steps.Max - steps.Of.Min(); load <= steps.Max; load++)
        {
            var row = ways.AsSpan(load * stride, stride);
            var best = bests.AsSpan(load * stride, stride);
            for (int c = 0; c < row.Length; c++)
            {
                (best[c], layer.Second[c]) = (row[c].Best, row[c].Next == Home ? row[c].Best : row[c].Second);
            }

            bool hasSources = false;
            for (int first = 0; first < stride; first += Lanes)
            {
                Vector256<float> cost = Load(bests, (load * stride) + first),
                    known = Load(lighter, first),
                    isWorthIt = Vector256.LessThan(cost, known);
                Vector256
                    .ConditionalSelect(isWorthIt, cost, Vector256.Create(float.PositiveInfinity))
                    .CopyTo(sources, first);
                Vector256.MinNative(known, Load(layer.Second, first)).CopyTo(lighter, first);
                hasSources |= isWorthIt.ExtractMostSignificantBits() != 0;
            }

            if (hasSources && load <= last)
            {
                for (int first = 0; first < stride; first += Block)
                {
                    Extend(first, load, sources, layer);
                }

                Serve(layer, load);
            }
        }
    }

    /// <summary>Adds each customer's own stop, in each of its slots, to its ways on with this load.</summary>
    [MethodImpl(Jit.Hot)]
    private void Serve(Layer layer, int load)
    {
        var (all, firsts, cells, most, length) = (slots, firstSlots, ways, steps.Max, stride);
        var (best, second, next) = (layer.Best, layer.Second, layer.Next);
        for (int c = 0; c < firsts.Length - 1; c++)
        {
            for (int first = firsts[c], end = firsts[c + 1], s = first; s < end; s++)
            {
                var (taken, cost, _) = all[s];
                if (load + taken > most)
                {
                    continue;
                }

                ref var cell = ref cells[((load + taken) * length) + c];
                if (end - first == 1)
                {
                    (cell.Best, cell.Second, cell.Next) = (best[c] + cost, second[c] + cost, (short)next[c]);
                }
                else
                {
                    cell.Merge(best[c] + cost, second[c] + cost, (short)next[c], (byte)(s - first));
                }
            }
        }
    }

    /// <summary>
    /// Puts a block of customers in front of every source. Near sources come first, and then most of the others cannot
    /// beat the second-best way of any customer in the block.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Extend(int first, int load, float[] sources, Layer layer)
    {
        var blocks = table.Blocks;
        var (arcs, arcsPerKg, leastArcs, leastPerKg) = (
            blocks.Empty,
            blocks.PerKg,
            blocks.LeastEmpty,
            blocks.LeastPerKg
        );
        var onward = ways.AsSpan(load * stride, stride);
        var cargoKg = Vector256.Create((float)steps.LeastMassKg[load]);
        TwoBest low = new(first, problem.LeastStopCosts),
            high = new(first + Lanes, problem.LeastStopCosts);
        var limit = TwoBest.Worst(low, high);
        var loaded = Vector256.Create(1 + (float)((blocks.PerKgForEmpty ?? 0) * steps.LeastMassKg[load]));
        int row = first / Block * stride,
            firstCell = first * table.Count;
        foreach (int group in blocks.NearestFirst[first / Block])
        {
            var least = Load(leastArcs, row + group) + (Load(leastPerKg, row + group) * cargoKg) + Load(sources, group);
            uint hopeful = Vector256.LessThan(least, limit).ExtractMostSignificantBits();
            if (hopeful == 0)
            {
                continue;
            }

            for (; hopeful != 0; hopeful &= hopeful - 1)
            {
                int source = group + BitOperations.TrailingZeroCount(hopeful),
                    cell = firstCell + (source * Block);
                Vector256<float> lowArcs = Load(arcs, cell) * loaded,
                    highArcs = Load(arcs, cell + Lanes) * loaded;
                if (arcsPerKg.Length > 0)
                {
                    lowArcs += Load(arcsPerKg, cell) * cargoKg;
                    highArcs += Load(arcsPerKg, cell + Lanes) * cargoKg;
                }

                var cheapest = Vector256.Create(sources[source]);
                if (
                    (low.MayGain(lowArcs + cheapest) | high.MayGain(highArcs + cheapest)).ExtractMostSignificantBits()
                    != 0
                )
                {
                    var way = new Way(source, in onward[source]);
                    low.Offer(way, lowArcs);
                    high.Offer(way, highArcs);
                }
            }

            limit = TwoBest.Worst(low, high);
        }

        low.CopyTo(layer, first);
        high.CopyTo(layer, first + Lanes);
    }

    [MethodImpl(Jit.Hot)]
    private Tour Trace(int first, int load, double reduced)
    {
        var stops = new List<int>();
        double size = 0;
        var (before, at) = (Home, first);
        while (at != Home)
        {
            stops.Add(at);
            var cell = ways[(load * stride) + at];
            bool turnsBack = before != Home && cell.Next == before;
            var slot = slots[firstSlots[at] + (turnsBack ? cell.SecondSlot : cell.Slot)];
            (load, size) = (load - slot.Steps, size + slot.Size);
            (before, at) = (
                at,
                !turnsBack ? cell.Next
                : load > 0 ? SecondChoice(at, load, before)
                : Home
            );
        }

        return problem.Column(stops, reduced, size);
    }

    [MethodImpl(Jit.Hot)]
    private int SecondChoice(int from, int load, int excluded)
    {
        var choice = (Cost: float.PositiveInfinity, Customer: Home);
        float cargoKg = (float)steps.LeastMassKg[load];
        for (int to = 0, cell = load * stride; to < table.Count; to++, cell++)
        {
            float rest = ways[cell].Next == from ? ways[cell].Second : ways[cell].Best;
            int arc = (to * stride) + from;
            float cost = table.Empty[arc] + ((table.PerKg?[arc] ?? 0) * cargoKg) + rest;
            choice = cost < choice.Cost && to != excluded ? (cost, to) : choice;
        }

        return choice.Customer;
    }

    /// <summary>
    /// The cheapest way home from a customer, where it goes next, and the cheapest that goes elsewhere.
    /// </summary>
    private struct Ways
    {
        public float Best;
        public float Second;
        public short Next;
        public byte Slot;
        public byte SecondSlot;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Merge(float best, float second, short next, byte slot)
        {
            if (best < Best)
            {
                (Second, SecondSlot) = next == Next ? (Second, SecondSlot) : (Best, Slot);
                (Best, Next, Slot) = (best, next, slot);
            }

            float elsewhere = next == Next ? second : best;
            (Second, SecondSlot) = elsewhere < Second ? (elsewhere, slot) : (Second, SecondSlot);
        }
    }

    /// <summary>The ways on from each customer, without its own stop, for one load.</summary>
    private sealed class Layer(int length)
    {
        public float[] Best { get; } = new float[length];

        public float[] Second { get; } = new float[length];

        public int[] Next { get; } = new int[length];
    }

    /// <summary>One customer's ways home, in every lane.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Way(int customer, in Ways ways)
    {
        public readonly Vector256<int> Customer = Vector256.Create(customer);
        public readonly Vector256<float> Best = Vector256.Create(ways.Best);
        public readonly Vector256<float> Second = Vector256.Create(ways.Second);
        public readonly Vector256<int> Next = Vector256.Create((int)ways.Next);
    }

    /// <summary>The two cheapest ways on for a vector of customers.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct TwoBest(int first, float[] stopCosts)
    {
        private readonly Vector256<int> customers = Vector256<int>.Indices + Vector256.Create(first);
        private Vector256<float> best = Vector256.Create(float.PositiveInfinity);
        private Vector256<int> next = Vector256.Create(Home);

        // A customer that may not be served needs no way on, and must not hold up the limit.
        private Vector256<float> second = Vector256.ConditionalSelect(
            Vector256.IsPositiveInfinity(Load(stopCosts, first)),
            Vector256.Create(float.NegativeInfinity),
            Vector256.Create(float.PositiveInfinity)
        );

        /// <summary>The dearest second-best way, in every lane.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<float> Worst(TwoBest a, TwoBest b) => Greatest(Vector256.MaxNative(a.second, b.second));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector256<float> MayGain(Vector256<float> cost) => Vector256.LessThan(cost, second);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(Way way, Vector256<float> arcs)
        {
            var turnsBack = Vector256.Equals(customers, way.Next).AsSingle();
            var cost = arcs + Vector256.ConditionalSelect(turnsBack, way.Second, way.Best);
            next = Vector256.ConditionalSelect(Vector256.LessThan(cost, best).AsInt32(), way.Customer, next);
            second = Vector256.MinNative(second, Vector256.MaxNative(cost, best));
            best = Vector256.MinNative(best, cost);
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
