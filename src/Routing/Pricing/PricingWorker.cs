using System.Collections.Concurrent;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;

namespace Eelrp.Routing.Pricing;

/// <summary>Solves the pricing subproblems of one network, on any number of threads.</summary>
internal sealed class PricingWorker(Network network)
{
    /// <summary>Exact labelling handles this many customers; beyond it only the relaxations apply.</summary>
    public const int MostLabelledCustomers = Bits.Size;

    private readonly Lazy<VehicleArcs>[] arcs = ArcsOf(network);
    private readonly ConcurrentDictionary<(int Depot, int Vehicle), Subproblem> subproblems = new();
    private readonly ExactPricing exact = new(network);
    private readonly RelaxedPricing relaxed = new(network);

    public PricingResult Run(PricingTask task, CancellationToken cancellation)
    {
        var subproblem = subproblems.GetOrAdd((task.Depot, task.Vehicle), key => new Subproblem(
            network,
            key.Depot,
            key.Vehicle,
            arcs[key.Vehicle].Value
        ));
        return task.Method is PricingMethod.Quick or PricingMethod.Exact or PricingMethod.Enumerate
            ? exact.Run(new PricedProblem(subproblem, new DualPrices(task with { ShiftCharge = 0 })), cancellation)
            : relaxed.Run(new PricedProblem(subproblem, new DualPrices(task)), cancellation);
    }

    private static Lazy<VehicleArcs>[] ArcsOf(Network network)
    {
        var slots = new Lazy<ServiceSlot[][]>(() => ServiceSlot.Of(network));
        return Array.ConvertAll(network.Vehicles, type => new Lazy<VehicleArcs>(() =>
            new VehicleArcs(network, type, slots.Value)
        ));
    }
}
