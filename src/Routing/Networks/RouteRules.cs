using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing;

/// <summary>A route from its depot up to some stop.</summary>
internal struct Trip
{
    /// <summary>What the route would cost if it ended here, without the way home.</summary>
    public double Cost;
    public double Load;
    public double MassKg;
    public double Kwh;

    /// <summary>The energy of carrying one more kg from the depot to here. It stays 0 where vehicles leave full.</summary>
    public double KwhPerKg;
    public Timeline Time;
}

/// <summary>Builds a route of one depot and vehicle type stop by stop, exactly and in O(1) for each stop.</summary>
internal sealed class RouteRules(Network network, int depot, int vehicle)
{
    private readonly Depot home = network.Depots[depot];
    private readonly VehicleType type = network.Vehicles[vehicle];
    private readonly Stop[] stops = network.Stops;
    private readonly bool isTimed = network.HasTimeRules;
    private readonly bool leavesFull = network.LeavesFull;

    /// <summary>The most that one route can deliver, tolerance included.</summary>
    public double MostLoad { get; } = Math.Min(network.Vehicles[vehicle].Capacity, network.Depots[depot].Capacity) + Tolerance.Limit;

    public Trip Start() => new() { Cost = type.FixedCost + home.DepartureCost, Time = new Timeline(home.Earliest) };

    /// <summary>False if no route can start this way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryExtend(ref Trip trip, in Leg leg, int customer)
    {
        var service = stops[customer].Untimed;
        if (double.IsInfinity(leg.Km)
            || (isTimed && !(trip.Time.TryVisit(stops[customer], leg.Minutes, out service) && trip.Time.CanReturn(0, home, type))))
        {
            return false;
        }

        // Loaded as needed, a stop's mass is charged here for the whole way from the depot.
        trip.KwhPerKg += leavesFull ? 0 : leg.KwhPerKg;
        double kwh = Drive(trip, leg) + (service.MassKg * trip.KwhPerKg);
        trip.Cost += (type.CostPerKm * leg.Km) + (type.EnergyPrice * kwh) + service.Cost;
        trip.Kwh += kwh;
        trip.Load += service.Size;
        trip.MassKg += service.MassKg;
        return trip.Load <= MostLoad && trip.MassKg <= type.PayloadKg + Tolerance.Limit && trip.Kwh <= type.EnergyLimitKwh + Tolerance.Limit;
    }

    /// <summary>The cost of the whole route if it drives home now; infinite if it cannot.</summary>
    public double CostAtHome(in Trip trip, in Leg leg)
    {
        double kwh = Drive(trip, leg);
        bool feasible = double.IsFinite(leg.Km) && trip.Kwh + kwh <= type.EnergyLimitKwh + Tolerance.Limit
            && (!isTimed || trip.Time.CanReturn(leg.Minutes, home, type));
        return feasible ? trip.Cost + (type.CostPerKm * leg.Km) + (type.EnergyPrice * kwh) : double.PositiveInfinity;
    }

    public Tour? Price(int[] customers) =>
        Cost(customers, out double load) is var cost && double.IsFinite(cost) ? new Tour(depot, vehicle, customers, cost, load) : null;

    /// <summary>Infinite if the route breaks a rule.</summary>
    [MethodImpl(Jit.Hot)]
    public double Cost(ReadOnlySpan<int> customers, out double load)
    {
        var trip = Start();
        int at = network.DepotNode(depot);
        load = 0;
        foreach (int customer in customers)
        {
            if (!TryExtend(ref trip, network.Travel.Leg(type, at, customer), customer))
            {
                return double.PositiveInfinity;
            }

            at = customer;
        }

        load = trip.Load;
        return CostAtHome(trip, network.Travel.Leg(type, at, network.DepotNode(depot)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Drive(in Trip trip, in Leg leg) => leavesFull ? leg.Kwh(type.FullLoadKg - trip.MassKg) : leg.EmptyKwh;
}
