using System.Collections.Concurrent;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// The methods whose routes keep every rule, at their true costs. The relaxations prune their labels.
/// </summary>
internal sealed class ExactPricing(Network network)
{
    private readonly ConcurrentDictionary<int, Bits[]> neighbourhoodsBySize = new();

    public PricingResult Run(PricedProblem problem, CancellationToken cancellation)
    {
        using var byLoad = new LoadRelaxation(problem);
        var neighbourhoods = Neighbourhoods(problem.Task);
        if (problem.Task.Method == PricingMethod.Quick)
        {
            return Quick(problem, byLoad, neighbourhoods, cancellation);
        }

        // Subset-row charges weaken dominance, and the relaxation ignores them, so then light suffixes are labelled
        // too.
        var steps = problem.Subproblem.Arcs.Steps;
        int half = (int)Math.Min(steps.Max - 1, (steps.Max + steps.Of.Average()) / 2);
        var backward =
            problem.Task.SubsetRowCharges.Length > 0 && problem.Subproblem.Vehicle.MaxTrips == 1
                ? new SuffixLabeller(problem, neighbourhoods) { Approaches = new ApproachBounds(problem) }
                : null;
        bool hasSuffixes = backward?.Run(steps.Max - half, cancellation) == true;
        using var completions = backward?.Tighten(byLoad) ?? new CompletionTable(problem, byLoad.At);
        if (problem.Task.Method == PricingMethod.Enumerate)
        {
            return Enumerate(problem, byLoad, completions, neighbourhoods, cancellation);
        }

        // A suffix that depends on the stops before it is too cheap to be joined.
        if (hasSuffixes && !network.HasWindows && !network.StopsChangeLaterCargo)
        {
            using var firstHalf = new NgLabeller(problem, completions, neighbourhoods) { MaxSteps = half };
            if (firstHalf.Run(cancellation) && new Meeting(problem, firstHalf, backward!).Run() is { } met)
            {
                return met;
            }
        }

        using var forward = new NgLabeller(problem, completions, neighbourhoods);
        bool isComplete = forward.Run(cancellation);
        return new PricingResult
        {
            Routes = isComplete
                ? forward.Routes
                : [.. forward.Routes, .. Quick(problem, byLoad, neighbourhoods, cancellation).Routes],
            ReducedCostBounds = isComplete
                ? new ReducedCostBounds(forward.ReducedCostBounds)
                : byLoad.AsResult().ReducedCostBounds,
            IsComplete = isComplete,
            Labels = forward.LabelCount,
        };
    }

    private static PricingResult Quick(
        PricedProblem problem,
        LoadRelaxation byLoad,
        Bits[] neighbourhoods,
        CancellationToken cancellation
    )
    {
        using var completions = new CompletionTable(problem, byLoad.At);
        using var beam = new BeamLabeller(problem, completions, neighbourhoods);
        beam.Run(cancellation);
        return new PricingResult { Routes = beam.Routes, Labels = beam.LabelCount };
    }

    /// <summary>
    /// Enumeration cannot merge labels, so it needs the tightest bounds: those that labelling all the way in both
    /// directions gives. If it gives up, they still close arcs.
    /// </summary>
    private static PricingResult Enumerate(
        PricedProblem problem,
        LoadRelaxation byLoad,
        CompletionTable completions,
        Bits[] neighbourhoods,
        CancellationToken cancellation
    )
    {
        using var forward = new NgLabeller(problem, completions, neighbourhoods);
        var backward =
            double.IsFinite(problem.Task.Threshold)
            && problem.Subproblem.Vehicle.MaxTrips == 1
            && forward.Run(cancellation)
                ? new SuffixLabeller(problem, neighbourhoods) { Prefixes = forward.Prefixes() }
                : null;
        backward?.Run(int.MaxValue, cancellation);
        using var tighter = backward?.Tighten(byLoad);
        using var enumerator = new Enumerator(problem, tighter ?? completions);
        bool isComplete = enumerator.Run(cancellation);
        return new PricingResult
        {
            Routes = isComplete ? enumerator.Routes : [],
            IsComplete = isComplete,
            Labels = enumerator.LabelCount,
            ClosedArcs = tighter is null ? null : forward.ClosedArcs(tighter),
        };
    }

    private Bits[] Neighbourhoods(PricingTask task) =>
        task.Memories.Length == 0
            ? Nearest(task.MemorySize)
            : [.. Nearest(task.MemorySize).Zip(task.Memories, (nearest, learnt) => nearest | Bits.Of(learnt))];

    // A customer that takes no capacity is never forgotten, or a route could circle it without end.
    private Bits[] Nearest(int size) => neighbourhoodsBySize.GetOrAdd(size, _ =>
        {
            var weightless = Bits.Of(
                network.Customers.Where(c =>
                    network.Stops[c].LeastSize * 100 < network.OrderedDemand / network.Customers.Length
                    || network.OrderedDemand == 0
                )
            );
            return Array.ConvertAll(network.Customers, c =>
                Bits.Of(network.Customers.OrderBy(other => other == c ? -1 : network.Travel.Apart(c, other)).Take(size))
                | weightless
            );
        });
}
