using System.Collections.Concurrent;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// The methods whose routes keep every rule, at their true costs. The relaxations prune their labels.
/// </summary>
internal sealed class ExactPricing(Network network)
{
    private readonly ConcurrentDictionary<int, Bits[]> neighbourhoodsBySize = new();

    public PricingResult Run(PricedProblem problem, CancellationToken cancellation)
    {
        var (task, steps) = (problem.Task, problem.Subproblem.Arcs.Steps);
        using var byLoad = new LoadRelaxation(problem);
        using var completions = new CompletionTable(problem, byLoad.At);
        return task.Method switch
        {
            PricingMethod.Quick => Quick(),
            PricingMethod.Exact => Exact(),
            _ => Enumerate(),
        };

        PricingResult Quick()
        {
            using var beam = new BeamLabeller(problem, completions);
            beam.Run(cancellation);
            return new PricingResult { Routes = beam.Routes, Labels = beam.LabelCount };
        }

        PricingResult Exact()
        {
            using var labeller = Label(out bool complete);
            return new PricingResult
            {
                Routes = complete ? labeller.Routes : [.. labeller.Routes, .. Quick().Routes],
                Shortfalls = complete ? new Shortfalls(labeller.Shortfalls) : byLoad.AsResult().Shortfalls,
                IsComplete = complete,
                Labels = labeller.LabelCount,
            };
        }

        NgLabeller Label(out bool complete)
        {
            var neighbourhoods = Neighbourhoods(task.MemorySize);
            using var tighter =
                task.TripleCharges.Length > 0
                    ? new SuffixLabeller(problem, byLoad, neighbourhoods).Run(
                        (int)(Labelling.BackwardShare * steps.Most),
                        null,
                        cancellation
                    )
                    : null;
            var labeller = new NgLabeller(problem, tighter ?? completions, neighbourhoods);
            complete = labeller.Run(cancellation);
            return labeller;
        }

        PricingResult Enumerate()
        {
            // Enumeration cannot merge labels, so it needs the tightest bounds: those that labelling in both directions
            // gives.
            bool labelled = false;
            using var forward = double.IsFinite(task.Threshold) ? Label(out labelled) : null;
            using var tighter =
                forward is not null && labelled
                    ? new SuffixLabeller(problem, byLoad, Neighbourhoods(task.MemorySize)).Run(
                        steps.Most,
                        Prefixes(forward, steps),
                        cancellation
                    )
                    : null;
            using var enumerator = new Enumerator(problem, tighter ?? completions);
            bool complete = enumerator.Run(cancellation);
            return new PricingResult
            {
                Routes = complete ? enumerator.Routes : [],
                IsComplete = complete,
                Labels = enumerator.LabelCount,
            };
        }
    }

    private Func<int, int, float> Prefixes(NgLabeller forward, LoadSteps steps)
    {
        int n = network.CustomerCount;
        float[] least = new float[(steps.Most + 1) * n];
        Array.Fill(least, float.PositiveInfinity);
        foreach (var (customer, load, reduced) in forward.Kept)
        {
            least[(load * n) + customer] = Math.Min(least[(load * n) + customer], (float)reduced);
        }

        for (int cell = n; cell < least.Length; cell++)
        {
            least[cell] = Math.Min(least[cell], least[cell - n]);
        }

        return (room, customer) => least[(room * n) + customer];
    }

    // A customer that takes no capacity is never forgotten, or a route could circle it without end.
    private Bits[] Neighbourhoods(int size) => neighbourhoodsBySize.GetOrAdd(size, _ =>
        {
            int[] customers = [.. Enumerable.Range(0, network.CustomerCount)];
            var weightless = Bits.Of(
                customers.Where(c =>
                    network.Stops[c].LeastSize * 100 < network.LeastDemand / customers.Length
                    || network.LeastDemand == 0
                )
            );
            return Array.ConvertAll(customers, c =>
                Bits.Of(customers.OrderBy(other => other == c ? -1 : network.Travel.Apart(c, other)).Take(size))
                | weightless
            );
        });
}
