using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>The best relaxed route at each anchor, and the result that these give.</summary>
/// <param name="knowsLoads">If not, loads are only guesses, and are not charged for.</param>
internal sealed class Anchors(PricedProblem problem, bool knowsLoads = true)
{
    private readonly Entry[] entries = new Entry[problem.Table.Count];

    /// <summary>Routes mostly come load by load.</summary>
    private (double Load, double Charge) last;

    /// <param name="reduced">Without the charge for its load.</param>
    /// <param name="leastLoad">No feasible route that it stands for delivers less.</param>
    /// <param name="handle">What the relaxation needs to trace it.</param>
    [MethodImpl(Jit.Hot)]
    public void Note(int anchor, double reduced, double leastLoad, int handle)
    {
        if (reduced >= problem.Margin)
        {
            return;
        }

        last = leastLoad == last.Load || !knowsLoads ? last : (leastLoad, problem.Duals.LeastChargeForLoad(leastLoad));
        double sure = reduced + last.Charge - problem.Margin;
        if (sure < 0)
        {
            ref var entry = ref entries[anchor];
            double perLoad = Math.Min(entry.PerLoad, sure / leastLoad);
            entry =
                sure < entry.ReducedCost
                    ? new(sure, perLoad, reduced, leastLoad, handle)
                    : entry with
                    {
                        PerLoad = perLoad,
                    };
        }
    }

    /// <param name="trace">The route with this anchor, handle and uncharged reduced cost.</param>
    public PricingResult Result(bool atStart, bool isProof, Func<int, int, double, Tour> trace)
    {
        int customers = problem.Table.NumberOf.Length;
        var reducedCosts = new ReducedCostBounds(
            new double[customers],
            atStart,
            new double[customers],
            problem.Subproblem.Vehicle.MaxTrips
        );
        List<(double Reduced, int Anchor)> improving = [];
        foreach (var (anchor, entry) in entries.Index())
        {
            if (entry.ReducedCost < 0)
            {
                int customer = problem.Table.Customers[anchor];
                reducedCosts.ByAnchor[customer] = entry.ReducedCost;
                reducedCosts.Loads![customer] = entry.ReducedCost / entry.PerLoad;
                improving.Add((entry.ReducedCost + problem.Margin, anchor));
            }
        }

        improving.Sort();
        var routes = improving
            .TakeWhile(best => best.Reduced < problem.Task.Threshold - problem.Margin)
            .Take(problem.Task.CostWeight == 1 ? problem.Task.MaxRoutes : 0)
            .Select(best =>
                trace(best.Anchor, entries[best.Anchor].Handle, entries[best.Anchor].Uncharged) with
                {
                    RelaxedLoad = entries[best.Anchor].Load,
                }
            );
        isProof &= problem.Task.Among is null;
        return new PricingResult
        {
            Routes = [.. routes],
            ReducedCostBounds = isProof ? reducedCosts : null,
            Estimate = isProof ? null : reducedCosts,
        };
    }

    private record struct Entry(double ReducedCost, double PerLoad, double Uncharged, double Load, int Handle);
}
