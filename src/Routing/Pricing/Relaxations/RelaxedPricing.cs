using System.Collections.Concurrent;
using Eelrp.Routing.Networks;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The relaxed methods. Where one does not apply or gives up, a looser one proves the reduced-cost bounds.
/// </summary>
internal sealed class RelaxedPricing(Network network)
{
    private readonly ConcurrentDictionary<int, Neighbourhoods> neighbourhoodsBySize = new();

    public PricingResult Run(PricedProblem problem, CancellationToken cancellation)
    {
        var method = problem.Task.Method;
        if (method == PricingMethod.ByTime && ByTime(problem, cancellation) is { } byTime)
        {
            return byTime.AsResult();
        }

        if (method == PricingMethod.ByLoadAndTime && LoadTimeRelaxation.AppliesTo(problem))
        {
            using var joint = new LoadTimeRelaxation(problem, cancellation);
            return joint.AsResult();
        }

        using var byLoad = new LoadRelaxation(problem);
        return method == PricingMethod.ByAll
            ? Label(problem, byLoad, cancellation)
            : byLoad.AsResult() with
            {
                IsComplete = method != PricingMethod.ByTime,
            };
    }

    private PricingResult Label(PricedProblem problem, LoadRelaxation byLoad, CancellationToken cancellation)
    {
        var looser = byLoad.AsResult();
        if ((looser.ReducedCostBounds ?? looser.Estimate)!.ByAnchor.Min() == 0)
        {
            return looser;
        }

        using var completions = new CompletionTable(problem, byLoad.At);
        using var joint =
            network.HasWindows && LoadTimeRelaxation.AppliesTo(problem)
                ? new LoadTimeRelaxation(problem, cancellation)
                : null;
        using var timed = joint is null
            ? null
            : new TimedCompletions(
                problem,
                joint,
                problem.Subproblem.StopsHeldPerStopInDay > Periods.GuidesAbove ? ByTime(problem, cancellation) : null
            );
        var result = new RelaxedLabeller(problem, Neighbourhoods(problem.Task.MemorySize), completions, timed).Run(
            cancellation
        );
        return result.IsComplete
            ? result
            : (joint?.AsResult() ?? looser) with
            {
                Routes = result.Routes,
                IsComplete = false,
                Labels = result.Labels,
            };
    }

    private TimeRelaxation? ByTime(PricedProblem problem, CancellationToken cancellation)
    {
        if (!TimeRelaxation.AppliesTo(problem.Subproblem))
        {
            return null;
        }

        var byTime = new TimeRelaxation(problem, Neighbourhoods(Math.Min(problem.Task.MemorySize, Periods.MemorySize)));
        return byTime.Run(cancellation) ? byTime : null;
    }

    // The size of an ng-set counts the customer itself.
    private Neighbourhoods Neighbourhoods(int size) =>
        neighbourhoodsBySize.GetOrAdd(size, _ => new Neighbourhoods(network, size - 1));
}
