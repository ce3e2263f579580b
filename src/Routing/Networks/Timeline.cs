using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing;

/// <summary>The clock of a route that leaves as early as it may, and how far that departure could be put off.</summary>
internal struct Timeline(double departure)
{
    /// <summary>When the vehicle leaves its latest stop.</summary>
    public double Clock = departure;

    /// <summary>The waiting so far.</summary>
    public double Waited;

    /// <summary>The delay of departure that the stops so far allow without a change of cost.</summary>
    public double FreeDelay = double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryVisit(Stop stop, double travelMin, out Service service)
    {
        double arrival = Clock + travelMin;
        bool served = stop.TryServe(arrival, out service);
        Waited += service.Start - arrival;
        FreeDelay = double.MinNative(FreeDelay, Waited + service.Slack);
        Clock = service.Start + stop.ServiceMin;
        return served;
    }

    /// <summary>Whether a vehicle that is home after this many more minutes keeps its shift and the depot's hours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool CanReturn(double travelMin, Depot depot, VehicleType vehicle) =>
        Clock + travelMin <= depot.Latest + Tolerance.Limit
        && Clock + travelMin - depot.Earliest - double.MinNative(FreeDelay, Waited) <= vehicle.MaxDurationMin + Tolerance.Limit;
}
