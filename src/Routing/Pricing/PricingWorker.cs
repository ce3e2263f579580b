using System.Collections.Concurrent;
using Eelrp.Routing.Networks;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>Solves the pricing subproblems of one network, on any number of threads.</summary>
internal sealed class PricingWorker(Network network)
{
    /// <summary>
    /// Labelling handles this many customers; beyond it only <see cref="PricingMethod.Relaxed"/> applies.
    /// </summary>
    public const int MostLabelledCustomers = Bits.Size;

    private readonly Lazy<VehicleArcs>[] arcs = Array.ConvertAll(network.Vehicles, type => new Lazy<VehicleArcs>(() =>
        new VehicleArcs(network, type)
    ));
    private readonly ConcurrentDictionary<(int Depot, int Vehicle), Subproblem> subproblems = new();
    private readonly ConcurrentDictionary<int, Bits[]> neighbourhoodsBySize = new();

    public PricingResult Run(PricingTask task, CancellationToken cancellation)
    {
        var subproblem = subproblems.GetOrAdd((task.Depot, task.Vehicle), key => new Subproblem(
            network,
            key.Depot,
            key.Vehicle,
            arcs[key.Vehicle].Value
        ));
        var duals = new DualPrices(task);
        using var bounds = new CompletionBounds(subproblem, duals);
        if (task.Method == PricingMethod.Relaxed)
        {
            return bounds.AsResult(task.MostRoutes);
        }

        var completions = new CompletionTable(subproblem, bounds.At);
        return task.Method switch
        {
            PricingMethod.Quick => Quick(),
            PricingMethod.Exact => Exact(),
            _ => Enumerate(),
        };

        PricingResult Quick()
        {
            var beam = new BeamLabeller(subproblem, duals, bounds, completions);
            beam.Run(cancellation);
            return new PricingResult { Routes = beam.Routes, Labels = beam.LabelCount };
        }

        PricingResult Exact()
        {
            var labeller = Label(out bool complete);
            return complete
                ? new PricingResult
                {
                    Routes = labeller.Routes,
                    Shortfalls = labeller.Shortfalls,
                    Labels = labeller.LabelCount,
                }
                : bounds.AsResult(0) with
                {
                    Routes = [.. labeller.Routes, .. Quick().Routes],
                    IsComplete = false,
                    Labels = labeller.LabelCount,
                };
        }

        NgLabeller Label(out bool complete)
        {
            var neighbourhoods = Neighbourhoods(task.MemorySize);
            var tighter =
                task.TripleCharges.Length > 0
                    ? new SuffixLabeller(subproblem, duals, bounds, neighbourhoods).Run(
                        (int)(Labelling.BackwardShare * subproblem.Arcs.Steps.Most),
                        null,
                        cancellation
                    )
                    : completions;
            var labeller = new NgLabeller(subproblem, duals, bounds, tighter, neighbourhoods);
            complete = labeller.Run(cancellation);
            return labeller;
        }

        PricingResult Enumerate()
        {
            // Enumeration cannot merge labels, so it needs the tightest bounds: those that labelling in both directions
            // gives.
            if (double.IsFinite(task.Threshold) && Label(out bool labelled) is var forward && labelled)
            {
                var suffixes = new SuffixLabeller(subproblem, duals, bounds, Neighbourhoods(task.MemorySize));
                completions = suffixes.Run(
                    subproblem.Arcs.Steps.Most,
                    Prefixes(forward, subproblem.Arcs.Steps),
                    cancellation
                );
            }

            var enumerator = new Enumerator(subproblem, duals, bounds, completions);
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
