using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Routing.Pricing.Relaxations;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Tightens <see cref="LoadRelaxation"/> by labelling from the depot backwards, with ng-memory and triple charges.
/// Labels are few while the load is light, and a light rest is what heavy forward labels need, so the two directions
/// meet in the middle.
/// </summary>
internal sealed class SuffixLabeller(PricedProblem problem, LoadRelaxation bounds, Bits[] neighbourhoods)
{
    private readonly ArcTable table = problem.Table;
    private readonly DualPrices duals = problem.Duals;
    private readonly LoadSteps steps = problem.Subproblem.Arcs.Steps;
    private readonly List<Suffix> suffixes = [];
    private readonly Front[] fronts = [.. neighbourhoods.Select(_ => new Front())];
    private readonly List<Step>?[] queued = new List<Step>?[problem.Subproblem.Arcs.Steps.Most + 1];
    private readonly float[] least = new float[(problem.Subproblem.Arcs.Steps.Most + 1) * problem.Table.Stride];

    /// <param name="mostLoad">The heaviest rest to label, in steps.</param>
    /// <param name="prefixes">
    /// By room in steps and customer: a lower bound on the way to that customer and its service, for routes that
    /// matter.
    /// </param>
    public CompletionTable Run(int mostLoad, Func<int, int, float>? prefixes, CancellationToken cancellation)
    {
        Array.Fill(least, float.PositiveInfinity);
        for (int c = 0; c < table.Count; c++)
        {
            Queue(-1, 0, table.Customers[c], problem.Home[c]);
        }

        int done = 0;
        while (done < mostLoad && suffixes.Count < duals.Task.MostLabels / 4 && !cancellation.IsCancellationRequested)
        {
            Settle(++done);
        }

        // The relaxation may stand for a heavy rest by a lighter, cheaper one, so its light entries carry over to the
        // heavy ones.
        for (int c = 0; c < table.Count; c++)
        {
            float relaxed = float.PositiveInfinity;
            for (int load = 1; load <= steps.Most; load++)
            {
                relaxed = Math.Min(relaxed, bounds.At(load)[c]);
                least[(load * table.Stride) + c] = load <= done ? least[(load * table.Stride) + c] : relaxed;
            }
        }

        return new CompletionTable(problem, load => least.AsSpan(load * table.Stride, table.Stride));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Queue(int parent, int load, int customer, float onward)
        {
            int heavier = load + steps.Of[customer];
            if (
                heavier <= mostLoad
                && onward + problem.LeastStopCosts[table.NumberOf[customer]] is var reduced and < float.PositiveInfinity
                && (
                    prefixes is null
                    || prefixes(steps.Most - load, customer) + onward < duals.Task.Threshold + (2 * problem.Margin)
                )
            )
            {
                (queued[heavier] ??= []).Add(new Step(reduced, parent, customer));
            }
        }

        [MethodImpl(Jit.Hot)]
        void Settle(int load)
        {
            var waiting = CollectionsMarshal.AsSpan(queued[load]);
            waiting.Sort();
            float cargoKg = (float)steps.LeastMassKg[load];
            foreach (var (uncharged, parent, customer) in waiting)
            {
                var suffix = parent < 0 ? default : suffixes[parent];
                suffix.Memory = (suffix.Memory & neighbourhoods[customer]).With(customer);
                float reduced = suffix.Reduced = uncharged + (float)duals.Charge(ref suffix.Odd, customer);
                if (!Keep(suffix, customer))
                {
                    continue;
                }

                int at = table.NumberOf[customer];
                least[(load * table.Stride) + at] = Math.Min(least[(load * table.Stride) + at], reduced);
                for (int before = 0, arc = at * table.Stride; before < table.Count; before++, arc++)
                {
                    if (!suffix.Memory.Contains(table.Customers[before]))
                    {
                        float cargo = (table.PerKg?[arc] ?? 0) * cargoKg;
                        Queue(suffixes.Count - 1, load, table.Customers[before], reduced + table.Empty[arc] + cargo);
                    }
                }
            }

            queued[load] = null;
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool Keep(in Suffix suffix, int customer)
    {
        var sketch = new Front.Sketch(suffix.Reduced, Clock: 0, suffix.Memory.Folded);
        suffixes.Add(suffix);
        if (fronts[customer].HasBetter(sketch, new Beats(this, NewestWins: false)))
        {
            suffixes.RemoveAt(suffixes.Count - 1);
            return false;
        }

        fronts[customer].Add(suffixes.Count - 1, sketch, new Beats(this, NewestWins: true));
        return true;
    }

    private struct Suffix
    {
        public Bits Memory;
        public Bits Odd;
        public float Reduced;
    }

    private readonly record struct Step(float Reduced, int Parent, int Customer) : IComparable<Step>
    {
        public int CompareTo(Step other) => Reduced.CompareTo(other.Reduced);
    }

    /// <summary>Whether one of the newest suffix and another dominates.</summary>
    private readonly record struct Beats(SuffixLabeller Labeller, bool NewestWins) : ILabelTest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int other)
        {
            var all = CollectionsMarshal.AsSpan(Labeller.suffixes);
            ref readonly var a = ref all[NewestWins ? all.Length - 1 : other];
            ref readonly var b = ref all[NewestWins ? other : all.Length - 1];
            double lead = b.Reduced - a.Reduced;
            return a.Memory.IsSubsetOf(b.Memory) && a.Odd.Without(b.Odd).Sum(Labeller.duals.Charges, lead) <= lead;
        }
    }
}
