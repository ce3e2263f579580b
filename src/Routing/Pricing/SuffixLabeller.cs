using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Routing.Pricing.Relaxations;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Labels from the depot backwards, with ng-memory and subset-row charges. Its suffixes tighten the
/// <see cref="LoadRelaxation"/> for forward labels, or are joined to them in a <see cref="Meeting"/>.
/// </summary>
internal sealed class SuffixLabeller
{
    private readonly PricedProblem problem;
    private readonly Bits[] neighbourhoods;
    private readonly ArcTable table;
    private readonly LoadSteps steps;
    private readonly ExactArcs arcs;
    private readonly (double Cost, double Size, double MassKg)[] stops;
    private readonly List<Suffix> suffixes = [];
    private readonly Front[] fronts;
    private readonly List<Step>?[] queued;

    /// <summary>By load × stride + the table's number of the first customer.</summary>
    private readonly float[] least;
    private readonly List<int>?[] kept;

    /// <summary>Up to this load, every suffix that matters has been labelled.</summary>
    private int wholeLoad;

    public SuffixLabeller(PricedProblem problem, Bits[] neighbourhoods)
    {
        (this.problem, this.neighbourhoods) = (problem, neighbourhoods);
        (table, steps, arcs) = (problem.Table, problem.Subproblem.Arcs.Steps, new ExactArcs(problem));
        stops = Array.ConvertAll(problem.Slots, slots =>
            slots.Length == 0
                ? (double.PositiveInfinity, 0, 0)
                : (slots.Min(s => s.Cost), slots.Min(s => s.Size), table.PerKg is null ? 0 : slots.Min(s => s.MassKg))
        );
        fronts = [.. stops.Select(_ => new Front())];
        queued = new List<Step>?[steps.Max + 1];
        (least, kept) = (new float[queued.Length * table.Stride], new List<int>?[queued.Length * table.Stride]);
        Array.Fill(least, float.PositiveInfinity);
    }

    /// <summary>
    /// By room in steps and customer: a lower bound on the way to that customer and its service, for routes that
    /// matter. Suffixes that it shows to be too dear are left out.
    /// </summary>
    public Func<int, int, float>? Prefixes { get; init; }

    /// <summary>Likewise, by the load that is still on board.</summary>
    public ApproachBounds? Approaches { get; init; }

    public ExactArcs Arcs => arcs;

    public ReadOnlySpan<Suffix> All => CollectionsMarshal.AsSpan(suffixes);

    /// <summary>No route that matters costs this much, even by the sums of single precision.</summary>
    private double Limit => problem.Task.Threshold + (2 * problem.Margin);

    /// <summary>False if it gave up.</summary>
    /// <param name="extendedBelow">A customer is put in front of each suffix of fewer steps than this.</param>
    public bool Run(int extendedBelow, CancellationToken cancellation)
    {
        for (int c = 0; c < table.Count; c++)
        {
            Queue(-1, 0, c, arcs.Home[c]);
        }

        for (int load = 1; load <= steps.Max; load++)
        {
            if (suffixes.Count >= problem.Task.MaxLabels / 2 || cancellation.IsCancellationRequested)
            {
                return false;
            }

            Settle(load, extends: load < extendedBelow);
            wholeLoad = Math.Min(load, extendedBelow);
        }

        return true;
    }

    /// <summary>By the table's numbers: the least reduced cost of its suffixes of so many steps.</summary>
    public ReadOnlySpan<float> At(int load) => least.AsSpan(load * table.Stride, table.Stride);

    /// <summary>The suffixes of so many steps from a customer, by the table's number, cheapest first.</summary>
    public ReadOnlySpan<int> From(int number, int load) =>
        CollectionsMarshal.AsSpan(kept[(load * table.Stride) + number]);

    /// <summary>Bounds on any rest of a route: its own where it has labelled all, and else the relaxation's.</summary>
    public CompletionTable Tighten(LoadRelaxation bounds)
    {
        // The relaxation may stand for a heavy rest by a lighter, cheaper one, so its light entries carry over to the
        // heavy ones.
        float[] tighter = [.. least];
        for (int c = 0; c < table.Count; c++)
        {
            float relaxed = float.PositiveInfinity;
            for (int load = 1; load <= steps.Max; load++)
            {
                relaxed = Math.Min(relaxed, bounds.At(load)[c]);
                tighter[(load * table.Stride) + c] = load <= wholeLoad ? At(load)[c] : relaxed;
            }
        }

        return new CompletionTable(problem, load => tighter.AsSpan(load * table.Stride, table.Stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(int rest, int load, int number, double onward)
    {
        int customer = table.Customers[number],
            heavier = load + steps.Of[customer];
        if (
            heavier <= steps.Max
            && onward + stops[number].Cost is var reduced and < double.PositiveInfinity
            && (Approaches is null || Approaches.To(number, heavier) + reduced < Limit)
            && (Prefixes is null || Prefixes(steps.Max - load, customer) + onward < Limit)
        )
        {
            (queued[heavier] ??= []).Add(new Step(reduced, rest, number));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Settle(int load, bool extends)
    {
        var waiting = CollectionsMarshal.AsSpan(queued[load]);
        waiting.Sort();
        foreach (var (uncharged, rest, number) in waiting)
        {
            int customer = table.Customers[number];
            var suffix = rest < 0 ? default : suffixes[rest];
            suffix.Memory = (suffix.Memory & neighbourhoods[customer]).With(customer);
            suffix.Reduced = uncharged + problem.Duals.Charge(ref suffix.Odd, customer);
            (suffix.Customer, suffix.Rest) = (customer, rest);
            (suffix.Load, suffix.MassKg) = (suffix.Load + stops[number].Size, suffix.MassKg + stops[number].MassKg);
            if (!Keep(suffix, fronts[number]))
            {
                continue;
            }

            File((load * table.Stride) + number, suffix.Reduced);
            foreach (var (before, empty, perKg) in extends ? arcs.Into(number) : [])
            {
                if (!suffix.Memory.Contains(table.Customers[before]))
                {
                    Queue(suffixes.Count - 1, load, before, suffix.Reduced + empty + (perKg * suffix.MassKg));
                }
            }
        }

        queued[load] = null;
    }

    /// <summary>They come in order but for their own charges, so the newest belongs near the end.</summary>
    private void File(int cell, double reduced)
    {
        var cheapestFirst = kept[cell] ??= [];
        int at = cheapestFirst.Count;
        while (at > 0 && All[cheapestFirst[at - 1]].Reduced > reduced)
        {
            at--;
        }

        cheapestFirst.Insert(at, suffixes.Count - 1);
        least[cell] = Math.Min(least[cell], (float)reduced);
    }

    [MethodImpl(Jit.Hot)]
    private bool Keep(in Suffix suffix, Front front)
    {
        var sketch = new Front.Sketch((float)suffix.Reduced, Clock: 0, suffix.Memory.Folded);
        suffixes.Add(suffix);
        if (front.HasBetter(sketch, new Beats(this, NewestWins: false)))
        {
            suffixes.RemoveAt(suffixes.Count - 1);
            return false;
        }

        front.Add(suffixes.Count - 1, sketch, new Beats(this, NewestWins: true));
        return true;
    }

    private readonly record struct Step(double Reduced, int Rest, int Number) : IComparable<Step>
    {
        public int CompareTo(Step other) =>
            Reduced < other.Reduced ? -1
            : Reduced > other.Reduced ? 1
            : 0;
    }

    /// <summary>
    /// Whether one of the newest suffix and another dominates. One that the newest beats is only no longer compared
    /// with later ones, which are heavier than both, so there the load does not count.
    /// </summary>
    private readonly record struct Beats(SuffixLabeller Labeller, bool NewestWins) : ILabelTest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int other)
        {
            var all = Labeller.All;
            ref readonly var a = ref all[NewestWins ? all.Length - 1 : other];
            ref readonly var b = ref all[NewestWins ? other : all.Length - 1];
            double lead = b.Reduced - a.Reduced;
            return a.Memory.IsSubsetOf(b.Memory)
                && (NewestWins || (a.Load <= b.Load && a.MassKg <= b.MassKg))
                && a.Odd.Without(b.Odd).Sum(Labeller.problem.Duals.Charges, lead) <= lead;
        }
    }
}
