using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Bidirectional labelling (Righini and Salani 2006). Labels multiply with every stop, so each direction goes only
/// half way, and a route is a forward label joined to a suffix at the stop that takes it over half its load.
/// </summary>
internal sealed class Meeting(PricedProblem problem, NgLabeller forward, SuffixLabeller backward)
{
    private readonly LoadSteps steps = problem.Subproblem.Arcs.Steps;

    /// <summary>By the first customer of the suffix.</summary>
    private readonly (double Reduced, int Label, int Suffix)[] best =
    [
        .. Enumerable.Repeat((problem.Task.Threshold, 0, -1), problem.Subproblem.CanServe.Length),
    ];

    /// <summary>
    /// Null if the best joins break a rule that suffixes do not know, or cost much more than their parts.
    /// </summary>
    public PricingResult? Run()
    {
        using var labelled = new CompletionTable(problem, backward.At);
        forward.ForEachStep(labelled, Join);
        var (task, duals) = (problem.Task, problem.Duals);
        (Tour Route, double Reduced)[] found =
        [
            .. best.Where(join => join.Suffix >= 0)
                .Select(join => problem.Subproblem.Network.Price(task.Depot, task.Vehicle, StopsOf(join)))
                .OfType<Tour>()
                .Concat(forward.Routes)
                .Select(route => (Route: route, Reduced: duals.ReducedCost(route)))
                .Where(priced => priced.Reduced < task.Threshold)
                .OrderBy(priced => priced.Reduced)
                .DistinctBy(priced => priced.Route.SetKey()),
        ];

        // Dominance in both directions keeps no route's anchor, so every customer gets the least of all.
        double least = Math.Min(best.Min(join => join.Reduced), forward.ReducedCostBounds.Min()),
            reached = found.Length > 0 ? found[0].Reduced : task.Threshold;
        return least < 2 * reached
            ? null
            : new PricingResult
            {
                Routes = [.. found.Take(task.MaxRoutes).Select(priced => priced.Route)],
                ReducedCostBounds = new ReducedCostBounds(Array.ConvertAll(best, _ => least)),
                Labels = forward.LabelCount + backward.All.Length,
            };
    }

    [MethodImpl(Jit.Hot)]
    private void Join(int index, in Label label, int next, float completionBound)
    {
        ref var record = ref best[next];
        if (label.Steps + steps.Of[next] <= forward.MaxSteps || completionBound - problem.Margin >= record.Reduced)
        {
            return;
        }

        var (empty, legPerKg) = backward.Arcs.Between(label.Customer, next);
        double before = label.Reduced + empty,
            perKg = legPerKg + forward.CostPerLaterKg(label),
            room = (problem.Subproblem.Rules.MaxLoad * (1 + 1e-12)) - label.Route.Load.Delivery;
        var suffixes = backward.All;
        int number = problem.Table.NumberOf[next];
        for (int load = steps.Within(room); load >= steps.Of[next]; load--)
        {
            var some = backward.From(number, load);
            if (some.IsEmpty || before + suffixes[some[0]].Reduced >= record.Reduced)
            {
                continue;
            }

            double leastCharge = problem.Duals.LeastChargeForLoad(label.Route.Load.Delivery + steps.LeastSize[load]);
            foreach (int s in some)
            {
                ref readonly var suffix = ref suffixes[s];
                double reduced = before + suffix.Reduced,
                    lead = record.Reduced - reduced - leastCharge;
                if (lead <= 0)
                {
                    break;
                }

                // A subset-row cut that both halves have visited an odd number of times is completed once more.
                if (
                    (label.Memory & suffix.Memory).IsEmpty
                    && suffix.Load <= room
                    && (label.Odd & suffix.Odd).Sum(problem.Duals.Charges, lead) is var subsetRows
                    && subsetRows < lead
                )
                {
                    reduced +=
                        subsetRows
                        + (perKg * suffix.MassKg)
                        + problem.Duals.ChargeForLoad(label.Route.Load.Delivery + suffix.Load);
                    record = reduced < record.Reduced ? (reduced, index, s) : record;
                }
            }
        }
    }

    private int[] StopsOf((double Reduced, int Label, int Suffix) join)
    {
        var stops = forward.StopsOf(join.Label);
        for (int s = join.Suffix; s >= 0; s = backward.All[s].Rest)
        {
            stops.Add(backward.All[s].Customer);
        }

        return [.. stops];
    }
}
