using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eelrp.Routing.Networks;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The <see cref="LoadRelaxation"/> with a clock: for each customer, load and period of arrival, a lower bound on the
/// reduced cost from that customer home. It keeps the windows, what lateness and curves cost, and the last return. One
/// vector holds eight periods.
/// </summary>
internal sealed class LoadTimeRelaxation : IDisposable
{
    private const int Home = -1;

    private readonly PricedProblem problem;
    private readonly ArcTable table;
    private readonly LoadSteps steps;
    private readonly PeriodLayout layout;
    private readonly float[] service;
    private readonly Slot[][] slots;

    /// <summary>By customer, vector of its periods, and next customer: the place of the arrival there.</summary>
    private readonly int[][] arrivals;

    // By steps × the layout's length + place: the least cost, where it goes next, and the least that goes elsewhere.
    private readonly float[] best;
    private readonly float[] second;
    private readonly int[] next;

    // The same for one customer and load, without its own stop.
    private readonly float[] onwardBest;
    private readonly float[] onwardSecond;
    private readonly int[] onwardNext;

    public LoadTimeRelaxation(PricedProblem problem, CancellationToken cancellation)
    {
        (this.problem, table, steps) = (problem, problem.Table, problem.Subproblem.Arcs.Steps);
        layout = new PeriodLayout(problem);
        service = table.Row(c => problem.Subproblem.Times.Service[c], 0);
        slots = [.. problem.Slots.Select((some, c) => Array.ConvertAll(some, slot => InPeriods(c, slot)))];
        arrivals = [.. Enumerable.Range(0, table.Count).Select(ArrivalsFrom)];
        int cells = (steps.Max + 1) * layout.Length,
            widest = Enumerable.Range(0, table.Count).Max(c => layout.Window(c).Count);
        (best, second, next) = (
            ArrayPool<float>.Shared.Rent(cells),
            ArrayPool<float>.Shared.Rent(cells),
            ArrayPool<int>.Shared.Rent(cells)
        );
        (onwardBest, onwardSecond, onwardNext) = (new float[widest], new float[widest], new int[widest]);
        best.AsSpan(0, cells).Fill(float.PositiveInfinity);
        second.AsSpan(0, cells).Fill(float.PositiveInfinity);
        Fill(cancellation);
    }

    public PeriodLayout Layout => layout;

    /// <summary>Whether routes end by a known time, and the tables fit in memory.</summary>
    public static bool AppliesTo(PricedProblem problem) =>
        TimeRelaxation.AppliesTo(problem.Subproblem)
        && (problem.Subproblem.Arcs.Steps.Max + 1.0) * new PeriodLayout(problem).Length <= Periods.MaxCells;

    /// <summary>By place: the bound for so many steps. A cheaper way may stand for it under fewer.</summary>
    public ReadOnlySpan<float> At(int load) => best.AsSpan(load * layout.Length, layout.Length);

    /// <summary>Prices the relaxation itself: the best relaxed route from each first stop.</summary>
    [MethodImpl(Jit.Hot)]
    public PricingResult AsResult()
    {
        var anchors = new Anchors(problem);
        int[] places = [.. Enumerable.Range(0, table.Count).Select(c => layout.Place(c, FirstArrival(c)))];
        for (int load = 1; load <= steps.Max; load++)
        {
            for (int c = 0; c < places.Length; c++)
            {
                double driveOut = problem.Out[c] + (problem.OutPerKg[c] * steps.LeastMassKg[load]);
                anchors.Note(
                    c,
                    problem.SetOff + driveOut + best[(load * layout.Length) + places[c]],
                    steps.LeastSize[load],
                    load
                );
            }
        }

        return anchors.Result(atStart: true, isProof: true, Trace);
    }

    public void Dispose()
    {
        ArrayPool<float>.Shared.Return(best);
        ArrayPool<float>.Shared.Return(second);
        ArrayPool<int>.Shared.Return(next);
    }

    private int FirstArrival(int customer) => layout.Within(problem.Subproblem.Times.Out[table.Customers[customer]]);

    [MethodImpl(Jit.Hot)]
    private int[] ArrivalsFrom(int customer)
    {
        var (_, first, count) = layout.Window(customer);
        var minutes = table.Outward.Minutes.AsSpan(customer * table.Stride, table.Count);
        int[] places = new int[count / Lanes * table.Stride];
        for (int to = 0; to < minutes.Length; to++)
        {
            for (
                int vector = 0, arrival = first + layout.Within(service[customer] + minutes[to]);
                vector < count / Lanes;
                vector++
            )
            {
                places[(vector * table.Stride) + to] = layout.Place(to, arrival + (vector * Lanes));
            }
        }

        return places;
    }

    private Slot InPeriods(int customer, ServiceSlot slot)
    {
        var (_, first, count) = layout.Window(customer);
        int opens = Math.Max(0, layout.Of(slot.From) - first),
            closes = layout.Of(slot.To) - first;
        float[] costs = new float[count];
        for (int i = 0; i < count; i++)
        {
            double late = Math.Max(0, layout.Start(first + i) - slot.From);
            costs[i] =
                i <= closes && opens < count ? (float)(slot.Cost + (slot.CostPerMin * late)) : float.PositiveInfinity;
        }

        return new Slot(
            steps.For(slot.Size),
            slot.Size,
            Math.Min(opens, count - 1),
            Math.Min(closes, count - 1),
            costs
        );
    }

    private bool MayGoHome(int customer, int period) =>
        layout.Start(period) + service[customer] + problem.Subproblem.Times.Home[table.Customers[customer]]
        <= problem.Subproblem.Times.Return;

    [MethodImpl(Jit.Hot)]
    private void Fill(CancellationToken cancellation)
    {
        for (int c = 0; c < table.Count; c++)
        {
            var (_, first, count) = layout.Window(c);
            for (int i = 0; i < count; i++)
            {
                onwardBest[i] = onwardSecond[i] = MayGoHome(c, first + i) ? problem.Home[c] : float.PositiveInfinity;
                onwardNext[i] = Home;
            }

            Serve(c, 0);
        }

        float[] lighter = new float[layout.Length],
            sources = new float[table.Stride];
        Array.Fill(lighter, float.PositiveInfinity);
        Array.Fill(sources, float.PositiveInfinity);
        for (int load = 1; load <= steps.Max; load++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool hasSources = false;
            for (int c = 0; c < table.Count; c++)
            {
                sources[c] = Finish(c, load, lighter);
                hasSources |= sources[c] < float.PositiveInfinity;
            }

            for (int c = 0; c < table.Count && hasSources; c++)
            {
                if (layout.Window(c).Count > 0 && load + steps.Of[table.Customers[c]] <= steps.Max)
                {
                    Extend(c, load, sources);
                    Serve(c, load);
                }
            }
        }
    }

    /// <summary>
    /// Copies the first period to the vector for earlier ones. Returns its cost, which is the least, or infinity if
    /// lighter ways home are as cheap in every period, whichever customer is put in front.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Finish(int customer, int load, float[] lighter)
    {
        var (place, _, count) = layout.Window(customer);
        int cell = (load * layout.Length) + place;
        Vector256.Create(best[cell]).CopyTo(best, cell - Lanes);
        Vector256.Create(second[cell]).CopyTo(second, cell - Lanes);
        Vector256.Create(next[cell]).CopyTo(next, cell - Lanes);
        var isWorthIt = Vector256<float>.Zero;
        for (int i = 0; i < count; i += Lanes)
        {
            var known = Load(lighter, place + i);
            isWorthIt |= Vector256.LessThan(Load(best, cell + i), known);
            Vector256.MinNative(known, Load(second, cell + i)).CopyTo(lighter, place + i);
        }

        return isWorthIt.ExtractMostSignificantBits() != 0 ? best[cell] : float.PositiveInfinity;
    }

    /// <summary>
    /// Puts one customer in front of every source. Near sources come first, and then most of the others cannot beat
    /// the second-best way of any period.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Extend(int customer, int load, float[] sources)
    {
        var (empty, perKg, _, _) = table.Outward;
        int[] groups = table.Blocks.NearestFirst[customer / Block];
        float kg = (float)steps.LeastMassKg[load];
        var (cargoKg, me) = (Vector256.Create(kg), Vector256.Create(customer));
        var (bests, seconds, nexts) = (best, second, next);
        int row = customer * table.Stride,
            layer = load * layout.Length,
            closes = slots[customer][^1].Closes;
        ref float empties = ref empty[row];
        ref float perKgs = ref perKg[row];
        for (int i = 0; i <= closes; i += Lanes)
        {
            ref int places = ref arrivals[customer][i / Lanes * table.Stride];
            var (least, goesTo) = (Vector256.Create(float.PositiveInfinity), Vector256.Create(Home));

            // Periods after the window need no way on, and must not hold up the limit.
            var other = Vector256.ConditionalSelect(
                Vector256.LessThanOrEqual(Vector256<int>.Indices, Vector256.Create(closes - i)).AsSingle(),
                least,
                -least
            );
            var limit = least;
            foreach (int group in groups)
            {
                var arcs = Load(empty, row + group) + (Load(perKg, row + group) * cargoKg);
                uint hopeful = Vector256.LessThan(arcs + Load(sources, group), limit).ExtractMostSignificantBits();
                if (hopeful == 0)
                {
                    continue;
                }

                for (; hopeful != 0; hopeful &= hopeful - 1)
                {
                    int source = group + BitOperations.TrailingZeroCount(hopeful),
                        cell = layer + Unsafe.Add(ref places, source);
                    var turnsBack = Vector256.Equals(
                        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(nexts), (nuint)cell),
                        me
                    );
                    var cost =
                        Vector256.Create(Unsafe.Add(ref empties, source) + (Unsafe.Add(ref perKgs, source) * kg))
                        + Vector256.ConditionalSelect(turnsBack.AsSingle(), Load(seconds, cell), Load(bests, cell));
                    goesTo = Vector256.ConditionalSelect(
                        Vector256.LessThan(cost, least).AsInt32(),
                        Vector256.Create(source),
                        goesTo
                    );
                    other = Vector256.MinNative(other, Vector256.MaxNative(cost, least));
                    least = Vector256.MinNative(least, cost);
                }

                limit = Greatest(other);
            }

            least.CopyTo(onwardBest, i);
            Vector256.MaxNative(other, least).CopyTo(onwardSecond, i);
            goesTo.CopyTo(onwardNext, i);
        }
    }

    /// <summary>Adds the customer's own stop, in each of its slots. An earlier arrival waits for the slot.</summary>
    [MethodImpl(Jit.Hot)]
    private void Serve(int customer, int load)
    {
        int place = layout.Window(customer).Place;
        foreach (var slot in slots[customer])
        {
            for (
                int i = 0, cell = ((load + slot.Steps) * layout.Length) + place;
                i <= slot.Closes && load + slot.Steps <= steps.Max;
                i += Lanes, cell += Lanes
            )
            {
                var waits = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(slot.Opens - i));
                var stop = Load(slot.Costs, i);
                var least =
                    stop
                    + Vector256.ConditionalSelect(
                        waits.AsSingle(),
                        Vector256.Create(onwardBest[slot.Opens]),
                        Load(onwardBest, i)
                    );
                var other =
                    stop
                    + Vector256.ConditionalSelect(
                        waits.AsSingle(),
                        Vector256.Create(onwardSecond[slot.Opens]),
                        Load(onwardSecond, i)
                    );
                var goesTo = Vector256.ConditionalSelect(
                    waits,
                    Vector256.Create(onwardNext[slot.Opens]),
                    Vector256.Create(onwardNext, i)
                );
                var (known, knownNext) = (Load(best, cell), Vector256.Create(next, cell));
                var agrees = Vector256.Equals(goesTo, knownNext).AsSingle();
                other = Vector256.ConditionalSelect(
                    agrees,
                    other,
                    Vector256.MinNative(other, Vector256.MaxNative(known, least))
                );
                Vector256.MinNative(other, Load(second, cell)).CopyTo(second, cell);
                Vector256
                    .ConditionalSelect(Vector256.LessThan(least, known).AsInt32(), goesTo, knownNext)
                    .CopyTo(next, cell);
                Vector256.MinNative(least, known).CopyTo(best, cell);
            }
        }
    }

    private Tour Trace(int first, int load, double reduced)
    {
        var stops = new List<int>();
        double size = 0;
        var (before, at, period) = (Home, first, FirstArrival(first));
        while (at != Home)
        {
            stops.Add(at);
            var (slot, after, arrival) = BestStep(at, load, period, before);
            (before, at, period, load, size) = (at, after, arrival, load - slot.Steps, size + slot.Size);
        }

        return problem.Column(stops, reduced, size);
    }

    /// <summary>The slot and the next customer that give a cell its cost, and the period of arrival there.</summary>
    [MethodImpl(Jit.Hot)]
    private (Slot Slot, int Next, int Period) BestStep(int at, int load, int period, int before)
    {
        var (empty, perKg, minutes, _) = table.Outward;
        var (_, first, _) = layout.Window(at);
        var (least, step) = (float.PositiveInfinity, (slots[at][0], Home, 0));
        foreach (var slot in slots[at])
        {
            int start = Math.Max(period - first, slot.Opens),
                rest = load - slot.Steps;
            if (start > slot.Closes || rest < 0)
            {
                continue;
            }

            if (rest == 0 && MayGoHome(at, first + start) && slot.Costs[start] + problem.Home[at] < least)
            {
                (least, step) = (slot.Costs[start] + problem.Home[at], (slot, Home, 0));
            }

            for (int to = 0, arc = at * table.Stride; to < table.Count && rest > 0; to++, arc++)
            {
                int arrival = first + start + layout.Within(service[at] + minutes[arc]),
                    cell = (rest * layout.Length) + layout.Place(to, arrival);
                float onward =
                    empty[arc]
                    + (perKg[arc] * (float)steps.LeastMassKg[rest])
                    + (next[cell] == at ? second[cell] : best[cell]);
                if (to != before && onward + slot.Costs[start] < least)
                {
                    (least, step) = (onward + slot.Costs[start], (slot, to, arrival));
                }
            }
        }

        return step;
    }

    /// <summary>A service slot, by the places of its customer's window.</summary>
    /// <param name="Costs">For an arrival in each; infinite after it closes.</param>
    private sealed record Slot(int Steps, double Size, int Opens, int Closes, float[] Costs);
}
