using System.Runtime.CompilerServices;
using Eelrp.Routing.Pricing.Relaxations;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Exact pricing over ng-routes (Baldacci, Mingozzi and Roberti 2011): a route forgets a customer once it reaches one
/// that does not count it as a neighbour. That admits some cycles, which only lowers the bound, and lets labels
/// dominate each other.
/// </summary>
internal sealed class NgLabeller(PricedProblem problem, CompletionTable completions, Bits[] neighbourhoods)
    : BestRouteLabeller(problem, completions, neighbourhoods)
{
    private readonly Front[] fronts = [.. problem.Subproblem.CanServe.Select(_ => new Front())];

    /// <summary>By room in steps and customer: the least reduced cost of its labels there that take no more.</summary>
    public Func<int, int, float> Prefixes()
    {
        int n = CustomerCount;
        float[] least = new float[(Subproblem.Arcs.Steps.Max + 1) * n];
        Array.Fill(least, float.PositiveInfinity);
        for (int index = 1; index < LabelCount; index++)
        {
            ref float cell = ref least[(LabelAt(index).Steps * n) + LabelAt(index).Customer];
            cell = Math.Min(cell, (float)LabelAt(index).Reduced);
        }

        for (int cell = n; cell < least.Length; cell++)
        {
            least[cell] = Math.Min(least[cell], least[cell - n]);
        }

        return (room, customer) => least[(room * n) + customer];
    }

    /// <summary>The arcs, as from × customers + to, by which no label can end below the threshold.</summary>
    public int[] ClosedArcs(CompletionTable bounds)
    {
        bool[] isOpen = new bool[CustomerCount * CustomerCount];
        ForEachStep(bounds, (_, in label, next, _) =>
        {
            if (label.Customer >= 0)
            {
                isOpen[(label.Customer * CustomerCount) + next] = true;
            }
        });
        return [.. Enumerable.Range(0, isOpen.Length).Where(arc => !isOpen[arc])];
    }

    [MethodImpl(Jit.Hot)]
    protected override bool Keep(int index)
    {
        ref readonly var label = ref LabelAt(index);
        var front = fronts[label.Customer];
        var sketch = new Front.Sketch((float)label.Reduced, (float)label.Route.Time.EarliestEnd, label.Memory.Folded);
        if (front.HasBetter(sketch, new Dominates(this, index)))
        {
            return false;
        }

        front.Add(index, sketch, new IsOutdone(this, index));
        return true;
    }

    /// <param name="route">That of b, or one with more load in its place.</param>
    [MethodImpl(Jit.Hot)]
    private bool Beats(in Label a, in Label b, in PartialRoute route)
    {
        // A subset-row cut that only a has half paid for may yet cost it the charge.
        double lead = b.Reduced - a.Reduced;
        return a.Memory.IsSubsetOf(b.Memory)
            && (lead -= a.Odd.Without(b.Odd).Sum(Duals.Charges, lead)) >= 0
            && Dominance.Handicap(a.Route, route) is var handicap
            && double.IsFinite(handicap)
            && Duals.Task.CostWeight * handicap <= lead;
    }

    private readonly struct Dominates(NgLabeller labeller, int index) : ILabelTest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int other) =>
            labeller.Beats(labeller.LabelAt(other), labeller.LabelAt(index), labeller.LabelAt(index).Route);
    }

    /// <summary>
    /// Labels come in order of load, so the other's lighter load will not count against any later one.
    /// </summary>
    private readonly struct IsOutdone(NgLabeller labeller, int index) : ILabelTest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int other)
        {
            ref readonly var label = ref labeller.LabelAt(index);
            var heavier = labeller.LabelAt(other).Route with { Load = label.Route.Load, Cargo = label.Route.Cargo };
            return labeller.Beats(label, labeller.LabelAt(other), heavier);
        }
    }
}
