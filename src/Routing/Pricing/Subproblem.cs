using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing;

/// <summary>What stays the same about one depot and vehicle type from one set of duals to the next.</summary>
internal sealed class Subproblem
{
    private readonly Reachability reach;

    public Subproblem(Network network, int depot, int vehicle, VehicleArcs arcs)
    {
        (Network, Depot, VehicleIndex, Arcs) = (network, depot, vehicle, arcs);
        Vehicle = network.Vehicles[vehicle];
        Rules = network.RulesOf(depot, vehicle);
        reach = new Reachability(network, depot, vehicle);

        CanServe = Array.ConvertAll(network.Customers, customer => reach.ShortageOf(customer) is null);
        LegsOut = Array.ConvertAll(network.Customers, customer =>
            network.Travel.Between(Vehicle, network.DepotNode(depot), customer)
        );
        LegsHome = Array.ConvertAll(network.Customers, customer =>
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

    /// <summary>No feasible route takes more load steps, on all its trips.</summary>
    public int MaxRouteSteps =>
        Vehicle.MaxTrips == 1
            ? Arcs.Steps.Max
            : (int)Math.Min((long)Vehicle.MaxTrips * Arcs.Steps.Max, Arcs.Steps.Of.Sum(steps => (long)steps));

    /// <summary>The times that a trip may have to wait for, in ascending order.</summary>
    public double[] ReadyTimes =>
        field ??= [.. Network.Stops.Where((_, c) => CanServe[c]).Select(stop => stop.ReadyAt).Distinct().Order()];

    public Timetable Times => field ??= new Timetable(this);

    /// <summary>The typical orders that the vehicle holds, for each typical stop that fits in its day.</summary>
    public double StopsHeldPerStopInDay =>
        Network.HasTimeRules && float.IsFinite(Times.Return)
            ? Arcs.Steps.MaxLoad
                / Network.OrderedDemand
                * Network.CustomerCount
                * Arcs.TypicalHopMin
                / Math.Min(Times.Shift, Times.Return - Times.Departure)
            : 0;

    /// <summary>By customer: no route reaches it sooner after its departure.</summary>
    public double[] LeastMinutesOut => field ??= reach.LeastMinutesOut();

    /// <summary>By customer: no route brings a kg to it for less.</summary>
    public double[] LeastCostPerKgOut =>
        field ??= Arcs.PerKg is null
            ? new double[CanServe.Length]
            : Array.ConvertAll(reach.LeastKwhPerKgOut(), kwh => double.IsFinite(kwh) ? Vehicle.Costs.PerKwh * kwh : 0);
}
