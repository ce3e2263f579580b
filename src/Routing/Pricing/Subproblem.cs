using Eelrp.Routing.Networks;
using Eelrp.Routing.Rules;

namespace Eelrp.Routing.Pricing;

/// <summary>What stays the same about one depot and vehicle type from one set of prices to the next.</summary>
internal sealed class Subproblem
{
    public Subproblem(Network network, int depot, int vehicle, VehicleArcs arcs)
    {
        (Network, Depot, VehicleIndex, Arcs) = (network, depot, vehicle, arcs);
        Vehicle = network.Vehicles[vehicle];
        Rules = network.RulesOf(depot, vehicle);
        var reach = new Reachability(network, depot, vehicle);
        int[] customers = [.. Enumerable.Range(0, network.CustomerCount)];
        CanServe = Array.ConvertAll(customers, customer => reach.ShortageOf(customer) is null);
        LegsOut = Array.ConvertAll(customers, customer =>
            network.Travel.Between(Vehicle, network.DepotNode(depot), customer)
        );
        LegsHome = Array.ConvertAll(customers, customer =>
            network.Travel.Between(Vehicle, customer, network.DepotNode(depot))
        );
    }

    public Network Network { get; }

    public int Depot { get; }

    public int VehicleIndex { get; }

    public VehicleType Vehicle { get; }

    public VehicleArcs Arcs { get; }

    public RouteRules Rules { get; }

    public bool[] CanServe { get; }

    public Leg[] LegsOut { get; }

    public Leg[] LegsHome { get; }
}
