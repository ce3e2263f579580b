using System.Runtime.InteropServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Lists the elementary routes below the threshold. Of two orders of the same customers it drops one only if the other
/// is truly cheaper, since then no optimal plan has it, whatever its reduced cost.
/// </summary>
internal sealed class Enumerator(PricedProblem problem, CompletionTable completions) : Labeller(problem, completions)
{
    private const double Noise = 1e-12;

    private readonly Dictionary<(Bits Visited, int Customer), int> latestWithSameStops = [];
    private readonly List<int> earlierWithSameStops = [0];
    private readonly Dictionary<Bits, List<(double Cost, double Load, int Label)>> finished = [];

    // Under branching on arcs, an equally cheap order may belong to another branch, so a tie keeps both.
    private readonly bool keepsTies = problem.Task.ArcDuals.Length > 0;
    private int currentLoad;
    private int furtherOrders;

    public Tour[] Routes =>
        [.. finished.Values.SelectMany(routes => routes).Select(route => ToTour(route.Label, route.Cost))];

    protected override bool HasEnough => finished.Count + furtherOrders > Duals.Task.MaxRoutes;

    protected override bool Keep(int index)
    {
        ref readonly var label = ref LabelAt(index);
        if (Duals.Task.KeepsEveryOrder)
        {
            return true;
        }

        if (label.Steps != currentLoad)
        {
            latestWithSameStops.Clear();
            currentLoad = label.Steps;
        }

        ref int latest = ref CollectionsMarshal.GetValueRefOrAddDefault(
            latestWithSameStops,
            (label.Memory, label.Customer),
            out _
        );
        for (int rival = latest; rival != 0; rival = earlierWithSameStops[rival])
        {
            if (Beats(LabelAt(rival).Cost + Dominance.Handicap(LabelAt(rival).Route, label.Route), label.Cost))
            {
                return false;
            }
        }

        earlierWithSameStops.Add(latest);
        latest = index;
        return true;
    }

    protected override void Finish(int index, double reduced, double cost)
    {
        double load = LabelAt(index).Route.TotalLoad;
        double sameLoad = Subproblem.Network.HasCurves ? 0 : double.PositiveInfinity;
        var rivals = CollectionsMarshal.GetValueRefOrAddDefault(finished, LabelAt(index).Memory, out _) ??= new(1);
        if (Duals.Task.KeepsEveryOrder)
        {
            rivals.Add((cost, load, index));
            furtherOrders += rivals.Count > 1 ? 1 : 0;
        }
        else if (!rivals.Exists(rival => rival.Load <= load + sameLoad && Beats(rival.Cost, cost)))
        {
            rivals.RemoveAll(rival => load <= rival.Load + sameLoad && Beats(cost, rival.Cost));
            rivals.Add((cost, load, index));
        }
    }

    private bool Beats(double cost, double other) =>
        keepsTies ? cost < other - (Noise * Math.Abs(other)) : cost <= other + (Noise * Math.Abs(other));
}
