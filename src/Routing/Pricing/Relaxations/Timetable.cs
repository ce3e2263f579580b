using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>A subproblem's times on its <see cref="TimeGrid"/>. Arrays are by the network's numbers.</summary>
internal sealed class Timetable
{
    public Timetable(Subproblem subproblem)
    {
        var (network, grid) = (subproblem.Network, subproblem.Arcs.Grid);
        var depot = network.Depots[subproblem.Depot];
        Out = Array.ConvertAll(subproblem.LegsOut, leg => grid.Down(leg.Minutes));
        Home = Array.ConvertAll(subproblem.LegsHome, leg => grid.Down(leg.Minutes));
        Service = Array.ConvertAll(network.Stops, stop => grid.Down(stop.ServiceMin));
        (Departure, Shift) = (grid.Down(depot.Earliest), grid.Up(subproblem.Vehicle.Limits.MaxMinutes));

        // No route puts off its departure beyond the last time that it can wait for, nor comes home later than from
        // the end of some window.
        double lastOpening = Math.Max(depot.Earliest, network.LastOpening);
        double fromWindows = network
            .Stops.Select((stop, c) => stop.LastStart + stop.ServiceMin + subproblem.LegsHome[c].Minutes)
            .Where((_, c) => subproblem.CanServe[c] && subproblem.LegsHome[c].Exists)
            .DefaultIfEmpty(depot.Earliest)
            .Max();
        double byLimits = Math.Min(RouteLimits.Return(depot).LatestStart, lastOpening + Shift);
        double latest = Math.Min(byLimits, fromWindows) + grid.Minutes;
        Return = latest < grid.Reach ? grid.Up(latest) : float.PositiveInfinity;
    }

    /// <summary>The minutes from the depot, rounded down.</summary>
    public float[] Out { get; }

    public float[] Home { get; }

    public float[] Service { get; }

    public float Departure { get; }

    /// <summary>No feasible route is home later. It may be infinite.</summary>
    public float Return { get; }

    /// <summary>The longest that a route may take.</summary>
    public float Shift { get; }
}
