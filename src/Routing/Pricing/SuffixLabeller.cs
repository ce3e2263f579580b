using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Tightens <see cref="CompletionBounds"/> by labelling from the depot backwards, with ng-memory and triple charges.
/// Labels are few while the load is light, and a light rest is what heavy forward labels need, so the two directions
/// meet in the middle.
/// </summary>
internal sealed class SuffixLabeller(
    Subproblem subproblem,
    DualPrices duals,
    CompletionBounds bounds,
    Bits[] neighbourhoods
)
{
    private readonly int customerCount = subproblem.CanServe.Length;
    private readonly LoadSteps steps = subproblem.Arcs.Steps;
    private readonly List<Suffix> suffixes = [];
    private readonly Front[] fronts = [.. neighbourhoods.Select(_ => new Front())];
    private readonly List<(float Reduced, int Parent, int Customer)>?[] queued = new List<(float, int, int)>?[
        subproblem.Arcs.Steps.Most + 1
    ];
    private readonly float[] least = new float[(subproblem.Arcs.Steps.Most + 1) * subproblem.CanServe.Length];

    /// <param name="mostLoad">The heaviest rest to label, in steps.</param>
    /// <param name="prefixes">
    /// By room in steps and customer: a lower bound on the way to that customer and its service, for routes that
    /// matter.
    /// </param>
    public CompletionTable Run(int mostLoad, Func<int, int, float>? prefixes, CancellationToken cancellation)
    {
        Array.Fill(least, float.PositiveInfinity);
        for (int c = 0; c < customerCount; c++)
        {
            double home = subproblem.Vehicle.EmptyCost(subproblem.LegsHome[c]);
            Queue(-1, 0, c, (float)(double.IsFinite(home) ? duals.Task.CostWeight * home : home));
        }

        int done = 0;
        while (done < mostLoad && suffixes.Count < duals.Task.MostLabels / 4 && !cancellation.IsCancellationRequested)
        {
            Settle(++done);
        }

        // The relaxation may stand for a heavy rest by a lighter, cheaper one, so its light entries carry over to the
        // heavy ones.
        for (int c = 0; c < customerCount; c++)
        {
            float relaxed = float.PositiveInfinity;
            for (int load = 1; load <= steps.Most; load++)
            {
                relaxed = Math.Min(relaxed, bounds.At(load, c));
                least[(load * customerCount) + c] = load <= done ? least[(load * customerCount) + c] : relaxed;
            }
        }

        return new CompletionTable(subproblem, (load, c) => least[(load * customerCount) + c]);

        void Queue(int parent, int load, int customer, float onward)
        {
            int heavier = load + steps.Of[customer];
            if (
                heavier <= mostLoad
                && onward + bounds.StopCost(customer) is var reduced and < float.PositiveInfinity
                && (
                    prefixes is null
                    || prefixes(steps.Most - load, customer) + onward < duals.Task.Threshold + (2 * bounds.Margin)
                )
            )
            {
                (queued[heavier] ??= []).Add((reduced, parent, customer));
            }
        }

        void Settle(int load)
        {
            var waiting = CollectionsMarshal.AsSpan(queued[load]);
            waiting.Sort(static (a, b) => a.Reduced.CompareTo(b.Reduced));
            float cargoKg = (float)(duals.Task.CostWeight * steps.LeastMassKg[load]);
            foreach (var (uncharged, parent, customer) in waiting)
            {
                var suffix = parent < 0 ? default : suffixes[parent];
                suffix.Memory = (suffix.Memory & neighbourhoods[customer]).With(customer);
                float reduced = uncharged + (float)duals.Charge(ref suffix.Odd, customer);
                if (!Keep(suffix, customer, reduced))
                {
                    continue;
                }

                least[(load * customerCount) + customer] = Math.Min(least[(load * customerCount) + customer], reduced);
                for (int before = 0; before < customerCount; before++)
                {
                    if (!suffix.Memory.Contains(before))
                    {
                        float cargo =
                            (subproblem.Arcs.PerKg?[(customer * subproblem.Arcs.Stride) + before] ?? 0) * cargoKg;
                        Queue(suffixes.Count - 1, load, before, reduced + bounds.ArcCost(before, customer) + cargo);
                    }
                }
            }

            queued[load] = null;
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool Keep(in Suffix suffix, int customer, float reduced)
    {
        var rivals = fronts[customer].Entries;
        int at = 0;
        for (; at < rivals.Length && rivals[at].Reduced <= reduced; at++)
        {
            double lead = reduced - rivals[at].Reduced;
            if (
                rivals[at].Memory.IsSubsetOf(suffix.Memory)
                && suffixes[rivals[at].Label].Odd.Without(suffix.Odd).Sum(duals.Charges, lead) <= lead
            )
            {
                return false;
            }
        }

        fronts[customer].Insert(at, new Front.Entry(suffix.Memory, reduced, suffixes.Count));
        suffixes.Add(suffix);
        return true;
    }

    private struct Suffix
    {
        public Bits Memory;
        public Bits Odd;
    }
}
