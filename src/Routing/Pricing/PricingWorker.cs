using System.Collections.Concurrent;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;

namespace Eelrp.Routing.Pricing;

/// <summary>Solves the pricing subproblems of one network, on any number of threads.</summary>
internal sealed class PricingWorker(Network network)
{
    /// <summary>Exact labelling handles this many customers; beyond it only the relaxations apply.</summary>
    public const int MaxLabelledCustomers = Bits.Size;

    private readonly Lazy<VehicleArcs>[] arcs = ArcsOf(network);
    private readonly ConcurrentDictionary<(int Depot, int Vehicle), Subproblem> subproblems = new();
    private readonly ExactPricing exact = new(network);
    private readonly RelaxedPricing relaxed = new(network);
    private readonly Co2Pricing? underCap = network.LimitsCo2 ? new(network) : null;

    public PricingResult Run(PricingTask task, CancellationToken cancellation) =>
        underCap is null ? RunAsGiven(task, cancellation) : underCap.Run(this, task, cancellation);

    /// <summary>At the network's own prices, without any charge on CO₂.</summary>
    public PricingResult RunAsGiven(PricingTask task, CancellationToken cancellation)
    {
        var subproblem = subproblems.GetOrAdd((task.Depot, task.Vehicle), key => new Subproblem(
            network,
            key.Depot,
            key.Vehicle,
            arcs[key.Vehicle].Value
        ));
        var problem = new PricedProblem(subproblem, new TaskDuals(task));
        return task.IsExact ? exact.Run(problem, cancellation) : relaxed.Run(problem, cancellation);
    }

    private static Lazy<VehicleArcs>[] ArcsOf(Network network)
    {
        var slots = new Lazy<ServiceSlot[][]>(() => ServiceSlot.Of(network));
        return Array.ConvertAll(network.Vehicles, type => new Lazy<VehicleArcs>(() =>
            new VehicleArcs(network, type, slots.Value)
        ));
    }
}
