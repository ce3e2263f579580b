using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eelrp.Routing.Networks;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// For each customer and time, a lower bound on the reduced cost from that customer home, over ng-routes. It keeps the
/// windows and the last return, but not the capacity, and each order's cargo is charged for the shortest way from the
/// depot. Filled from the depot backwards, in periods that are counted back from the last return.
/// </summary>
internal sealed class TimeRelaxation
{
    private const int Home = -1;

    private readonly PricedProblem problem;
    private readonly ArcTable table;
    private readonly Neighbourhoods neighbourhoods;
    private readonly Timetable times;
    private readonly int stride;
    private readonly int memories;
    private readonly float periodMin;
    private readonly double periodsPerMin;
    private readonly float[] service;
    private readonly float[] firstStarts;
    private readonly float[] lastStarts;
    private readonly (float From, float To, float Cost, double Size)[][] slots;
    private readonly List<Suffix>?[] queued;
    private readonly List<Suffix> settled = [];
    private readonly Anchors anchors;

    /// <summary>
    /// By customer × memories + memory: the cheapest settled way on that remembers no more than that.
    /// </summary>
    private readonly float[] cheapest;

    /// <summary>By customer: a way on that costs this much or more is dominated, whatever it remembers.</summary>
    private readonly float[] ceilings;

    /// <summary>By period × stride + customer: the cheapest queued way on that remembers nothing.</summary>
    private readonly float[] queuedCeilings;

    /// <summary>By period × stride + customer: the bound if service starts within that period.</summary>
    private readonly float[] bounds;

    public TimeRelaxation(PricedProblem problem, Neighbourhoods neighbourhoods)
    {
        (this.problem, this.neighbourhoods, table, stride) = (
            problem,
            neighbourhoods,
            problem.Table,
            problem.Table.Stride
        );
        var (subproblem, grid) = (problem.Subproblem, problem.Subproblem.Arcs.Grid);
        var stops = subproblem.Network.Stops;
        (times, anchors) = (subproblem.Times, new Anchors(problem, knowsLoads: false));
        double hopMin = subproblem.Arcs.TypicalHopMin,
            dayMin = Math.Max(0, times.Return - times.Departure);
        periodMin = grid.Up(Math.Max(Math.Max(hopMin / Periods.PerHop, dayMin / Periods.Max), grid.Minutes));

        // On the grid, a time that is a whole number of periods is never taken for less.
        periodsPerMin = (1 + 1e-12) / periodMin;
        queued = new List<Suffix>?[PeriodOf(times.Departure) + 1];

        service = table.Row(c => times.Service[c], 0);
        lastStarts = table.Row(c => grid.Up(stops[c].LastStart), float.NegativeInfinity);
        firstStarts = table.Row(
            c => grid.Down(Math.Max(stops[c].FirstStart, times.Departure + subproblem.LeastMinutesOut[c])),
            float.PositiveInfinity
        );
        slots = new (float, float, float, double)[table.Count][];
        for (int c = 0; c < table.Count; c++)
        {
            double perKg = problem.Task.CostWeight * subproblem.LeastCostPerKgOut[table.Customers[c]];
            slots[c] = Array.ConvertAll(problem.Slots[c], slot =>
                (grid.Down(slot.From), grid.Up(slot.To), (float)(slot.Cost + (perKg * slot.MassKg)), slot.Size)
            );
        }

        memories = Math.Max(Lanes, 1 << neighbourhoods.Size);
        (cheapest, bounds) = (new float[table.Count * memories], new float[queued.Length * stride]);
        Array.Fill(cheapest, float.PositiveInfinity);
        Array.Fill(bounds, float.PositiveInfinity);
        queuedCeilings = [.. bounds];
        ceilings = Array.ConvertAll(problem.LeastStopCosts, cost =>
            float.IsFinite(cost) ? float.PositiveInfinity : -cost
        );
    }

    public int LabelCount => settled.Count;

    /// <summary>Whether some rule ends every route of the subproblem by a known time.</summary>
    public static bool AppliesTo(Subproblem subproblem) =>
        subproblem.Network.HasTimeRules && float.IsFinite(subproblem.Times.Return);

    /// <summary>False if it gave up, as it must where stops that take no time form a paying cycle.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Run(CancellationToken cancellation)
    {
        for (int c = 0; c < table.Count; c++)
        {
            float latest = times.Return - times.Home[table.Customers[c]] - service[c];
            if (problem.Home[c] < ceilings[c] && float.MinNative(latest, lastStarts[c]) >= firstStarts[c])
            {
                Queue(latest, new Suffix(problem.Home[c], c, Home, 0, 0));
            }
        }

        for (int period = 0; period < queued.Length; period++)
        {
            while (queued[period] is { } waiting)
            {
                if (settled.Count > Periods.MaxLabelsPerCustomer * table.Count || cancellation.IsCancellationRequested)
                {
                    return false;
                }

                queued[period] = null;
                Settle(CollectionsMarshal.AsSpan(waiting), times.Return - (period * periodMin));
            }
        }

        // A way home that may start in a later period may start in this one too.
        for (int cell = stride; cell < bounds.Length; cell += Lanes)
        {
            Vector256.MinNative(Load(bounds, cell), Load(bounds, cell - stride)).CopyTo(bounds, cell);
        }

        return true;
    }

    /// <summary>The bound for the way home from a customer, itself included, that is reached at this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float After(float arrival, int customer) =>
        bounds[(Math.Min(PeriodOf(arrival), queued.Length - 1) * stride) + customer];

    /// <summary>Prices the relaxation itself: the best relaxed route from each first stop.</summary>
    public PricingResult AsResult()
    {
        // A label may stand for lighter ones, so its load is only a guess at theirs.
        var result = anchors.Result(atStart: true, isProof: true, Trace);
        return result with
        {
            ReducedCostBounds = result.ReducedCostBounds is { } proved ? proved with { Loads = null } : null,
            Estimate = result.ReducedCostBounds ?? result.Estimate,
            Labels = LabelCount,
        };
    }

    /// <summary>The period whose end is the first at or after this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PeriodOf(float time) => (int)double.MaxNative(0, ((double)times.Return - time) * periodsPerMin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(float latest, in Suffix suffix)
    {
        int c = suffix.Customer;
        int period = PeriodOf(float.MinNative(latest, lastStarts[c]));
        (queued[period] ??= []).Add(suffix);
        if (suffix.Memory == 0)
        {
            // No other way on can start later than one that waits out the whole window.
            ceilings[c] = latest >= lastStarts[c] ? suffix.Onward : ceilings[c];
            queuedCeilings[(period * stride) + c] = suffix.Onward;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Settle(Span<Suffix> waiting, float latest)
    {
        int count = 0;
        foreach (var suffix in waiting)
        {
            waiting[count] = suffix;
            count += IsDominated(suffix) ? 0 : 1;
        }

        waiting[..count].Sort();
        foreach (var suffix in waiting[..count])
        {
            if (!IsDominated(suffix))
            {
                Keep(suffix);
                Serve(suffix, float.MinNative(latest, lastStarts[suffix.Customer]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDominated(in Suffix suffix) =>
        suffix.Onward >= cheapest[(suffix.Customer * memories) + (int)suffix.Memory];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(in Suffix suffix)
    {
        settled.Add(suffix);
        var (memory, cost) = (Vector256.Create(suffix.Memory), Vector256.Create(suffix.Onward));
        for (int first = 0, cell = suffix.Customer * memories; first < memories; first += Lanes, cell += Lanes)
        {
            var remembersAll = Vector256.Equals(
                (Vector256<uint>.Indices + Vector256.Create((uint)first)) & memory,
                memory
            );
            var known = Load(cheapest, cell);
            Vector256
                .ConditionalSelect(remembersAll.AsSingle(), Vector256.MinNative(known, cost), known)
                .CopyTo(cheapest, cell);
        }

        ceilings[suffix.Customer] = float.MinNative(ceilings[suffix.Customer], cheapest[suffix.Customer * memories]);
    }

    /// <summary>Serves the customer in its last slot that fits, and in each earlier one that is cheaper.</summary>
    [MethodImpl(Jit.Hot)]
    private void Serve(in Suffix suffix, float latest)
    {
        int c = suffix.Customer;
        float least = float.PositiveInfinity;
        for (int s = slots[c].Length - 1; s >= 0; s--)
        {
            var slot = slots[c][s];
            float start = float.MinNative(latest, slot.To);
            if (slot.From <= latest && slot.Cost < least && start >= firstStarts[c])
            {
                least = slot.Cost;
                float cost = suffix.Onward + slot.Cost;
                float load = suffix.Load + (float)slot.Size;
                int handle = ((settled.Count - 1) * Slots.MaxPerStop) + s;
                ref float bound = ref bounds[(PeriodOf(start) * stride) + c];
                bound = float.MinNative(bound, cost);
                if (times.Departure + times.Out[table.Customers[c]] <= start)
                {
                    anchors.Note(c, problem.SetOff + problem.Out[c] + cost, load, handle);
                }

                Extend(suffix with { Load = load }, start, cost, handle);
            }
        }
    }

    /// <summary>Puts every customer in front, a vector at a time.</summary>
    [MethodImpl(Jit.Hot)]
    private void Extend(in Suffix suffix, float start, float cost, int handle)
    {
        var (arcs, minutes, limits) = (table.Empty, table.Minutes, ceilings);
        var (starts, costs) = (Vector256.Create(start), Vector256.Create(cost));
        int row = suffix.Customer * stride,
            at = table.Customers[suffix.Customer];
        for (int first = 0; first < stride; first += Lanes)
        {
            var onward = costs + Load(arcs, row + first);
            var isCheap = Vector256.LessThan(onward, Load(limits, first));
            if (isCheap.ExtractMostSignificantBits() == 0)
            {
                continue;
            }

            var latest = Vector256.MinNative(
                starts - Load(minutes, row + first) - Load(service, first),
                Load(lastStarts, first)
            );
            var fits = Vector256.GreaterThanOrEqual(latest, Load(firstStarts, first));
            for (uint lanes = (isCheap & fits).ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes),
                    before = table.Customers[first + lane];
                if (
                    onward[lane] < queuedCeilings[(PeriodOf(latest[lane]) * stride) + first + lane]
                    && !neighbourhoods.Remembers(at, suffix.Memory, before)
                )
                {
                    uint memory = neighbourhoods.Carry(at, suffix.Memory, before);
                    var longer = new Suffix(onward[lane], first + lane, handle, memory, suffix.Load);
                    if (!IsDominated(longer))
                    {
                        Queue(latest[lane], longer);
                    }
                }
            }
        }
    }

    private Tour Trace(int first, int handle, double reduced)
    {
        List<int> stops = [];
        double size = 0;
        for (; handle != Home; handle = settled[handle / Slots.MaxPerStop].Next)
        {
            stops.Add(settled[handle / Slots.MaxPerStop].Customer);
            size += slots[stops[^1]][handle % Slots.MaxPerStop].Size;
        }

        return problem.Column(stops, reduced, size);
    }

    /// <param name="Onward">The reduced cost after the customer's own stop.</param>
    /// <param name="Next">The settled suffix that follows × the most slots + the slot that it is served in.</param>
    private readonly record struct Suffix(float Onward, int Customer, int Next, uint Memory, float Load)
        : IComparable<Suffix>
    {
        public int CompareTo(Suffix other) => Onward.CompareTo(other.Onward);
    }
}
