using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Exact pricing over ng-routes (Baldacci, Mingozzi and Roberti 2011): a route forgets a customer once it reaches one
/// that does not count it as a neighbour. That admits some cycles, which only lowers the bound, and lets labels
/// dominate each other.
/// </summary>
internal sealed class NgLabeller(
    Subproblem subproblem,
    DualPrices duals,
    CompletionBounds bounds,
    CompletionTable completions,
    Bits[] neighbourhoods
) : BestRouteLabeller(subproblem, duals, bounds, completions)
{
    private readonly Front[] fronts = [.. neighbourhoods.Select(_ => new Front())];

    /// <summary>The kept labels, as a customer, the load steps up to and with it, and the reduced cost.</summary>
    public List<(int Customer, int Load, double Reduced)> Kept { get; } = [];

    // Where labels hardly dominate anyway, forgetting would only add cycles.
    protected override Bits Remember(Bits memory, int customer) =>
        (Dominance.NeedsEqualClock ? memory : memory & neighbourhoods[customer]).With(customer);

    [MethodImpl(Jit.Hot)]
    protected override bool Keep(int index, int load)
    {
        ref readonly var label = ref LabelAt(index);
        var front = fronts[label.Customer];
        var rivals = front.Entries;
        int at = 0;
        for (; at < rivals.Length && rivals[at].Reduced <= label.Reduced; at++)
        {
            if (rivals[at].Memory.IsSubsetOf(label.Memory) && Dominates(LabelAt(rivals[at].Label), label))
            {
                return false;
            }
        }

        front.Insert(at, new Front.Entry(label.Memory, label.Reduced, index));
        Kept.Add((label.Customer, load, label.Reduced));
        return true;
    }

    private bool Dominates(in Label a, in Label b)
    {
        double handicap = Dominance.Handicap(a.Route, b.Route);
        double lead = b.Reduced - a.Reduced - (Duals.Task.CostWeight * handicap);

        // A triple that only a has half paid for may yet cost it the charge.
        return double.IsFinite(handicap) && lead >= 0 && a.Odd.Without(b.Odd).Sum(Duals.Charges, lead) <= lead;
    }
}

/// <summary>The labels kept at one customer, cheapest first.</summary>
internal sealed class Front
{
    private readonly List<Entry> entries = [];

    public ReadOnlySpan<Entry> Entries => CollectionsMarshal.AsSpan(entries);

    public void Insert(int at, Entry entry) => entries.Insert(at, entry);

    internal readonly record struct Entry(Bits Memory, double Reduced, int Label);
}
