using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Pricing under a cap on CO₂. The cap's dual only makes energy dearer, so a task is solved on a copy of the network
/// that has that price, and no pricing method needs to know of it.
/// </summary>
internal sealed class Co2Pricing(Network network)
{
    private readonly List<(double Charge, double CostWeight, Lazy<PricingWorker> Worker)> copies = [];
    private readonly Lock gate = new();

    /// <param name="uncharged">The worker of the network itself.</param>
    public PricingResult Run(PricingWorker uncharged, PricingTask task, CancellationToken cancellation)
    {
        task = task with { KeepsEveryOrder = network.Vehicles[task.Vehicle].CappedCo2PerKwh > 0 };
        double charge = task.KeepsEveryOrder ? task.Co2Charge : 0;
        var result =
            charge > 0
                ? WorkerAt(charge, task.CostWeight).RunAsGiven(task with { CostWeight = 1 }, cancellation)
                : uncharged.RunAsGiven(task, cancellation);
        var routes = task.IsExact
            ? result.Routes.Select(network.Price).OfType<Tour>()
            : result.Routes.Select(WithoutCharge);
        return result with { Routes = [.. routes] };

        Tour WithoutCharge(Tour route)
        {
            double co2Kg = LeastCo2Kg(route);
            return route with { Cost = route.Cost - (charge * co2Kg), Co2Kg = co2Kg };
        }
    }

    private PricingWorker WorkerAt(double charge, double costWeight)
    {
        Lazy<PricingWorker> worker;
        lock (gate)
        {
            if (!copies.Exists(IsWanted))
            {
                copies.RemoveRange(0, Math.Max(0, copies.Count - Labelling.MaxCo2Prices + 1));
                copies.Add((charge, costWeight, new(NewWorker)));
            }

            worker = copies.Find(IsWanted).Worker;
        }

        return worker.Value;

        bool IsWanted((double Charge, double CostWeight, Lazy<PricingWorker>) copy) =>
            (copy.Charge, copy.CostWeight) == (charge, costWeight);

        PricingWorker NewWorker() =>
            new(
                new Network((costWeight > 0 ? network.Instance : network.Instance.WithoutPrices()).WithCo2Price(charge))
            );
    }

    /// <summary>Of a relaxed trip. It only guides the LP, and no bound rests on it.</summary>
    private double LeastCo2Kg(Tour route)
    {
        var vehicle = network.Vehicles[route.Vehicle];
        EnergySegment energy = default;
        int at = network.DepotNode(route.Depot);
        foreach (int node in route.Stops.Append(at))
        {
            double massKg = node < network.CustomerCount ? network.Stops[node].LeastMassKg : 0;
            (energy, at) = (
                EnergySegment.Merge(energy, EnergySegment.Of(network.Travel.Between(vehicle, at, node), massKg)),
                node
            );
        }

        return vehicle.CappedCo2PerKwh * (energy.Kwh(vehicle) + (vehicle.AuxiliaryKwhPerMin * network.BusyMin(route)));
    }
}
