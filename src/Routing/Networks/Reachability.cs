using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Networks;

internal enum Obstacle
{
    Access,
    NoRoadIn,
    NoRoadOut,
    VehicleCapacity,
    DepotCapacity,
    Payload,
    Window,
    Energy,
    Duration,
    ReturnTime,
}

/// <summary>A limit that every route to a customer breaks: it needs at least <paramref name="Needed"/>.</summary>
internal readonly record struct Shortage(Obstacle Obstacle, double Needed, double Limit, bool IsPickup = false);

/// <summary>
/// Proves that a depot and vehicle type cannot serve a customer on any route. Where a detour can beat the direct road,
/// the proof uses shortest paths through other customers.
/// </summary>
internal sealed class Reachability(Network network, int depot, int vehicle)
{
    private readonly VehicleType type = network.Vehicles[vehicle];
    private readonly int home = network.DepotNode(depot);
    private Dictionary<(Measure, bool), double[]>? shortestPaths;

    private enum Measure
    {
        Minutes,
        EmptyKwh,
        KwhPerKg,
    }

    public Shortage? ShortageOf(int customer)
    {
        // The direct roads bound the shortest paths from above, so those are needed only where the direct route fails.
        var direct = Check(customer, direct: true);
        return
            direct is null
            || network.Travel.IsMetric
            || direct.Value.Obstacle
                is Obstacle.Access
                    or Obstacle.VehicleCapacity
                    or Obstacle.DepotCapacity
                    or Obstacle.Payload
            ? direct
            : Check(customer, direct: false);
    }

    /// <summary>
    /// The first limit that the route there and back breaks. Only a hint: a longer route may keep it.
    /// </summary>
    public Shortage? DirectShortageOf(int customer) => Check(customer, direct: true);

    /// <summary>By customer: the least time from the departure to the arrival.</summary>
    public double[] LeastMinutesOut() => LeastOut(Measure.Minutes);

    /// <summary>By customer: the least energy of carrying a kg there.</summary>
    public double[] LeastKwhPerKgOut() => LeastOut(Measure.KwhPerKg);

    private static Shortage? Over(Obstacle obstacle, double needed, double limit, bool isPickup = false) =>
        needed > limit + Tolerance.Limit + (1e-12 * Math.Abs(limit))
            ? new Shortage(obstacle, needed, limit, isPickup)
            : null;

    private double[] LeastOut(Measure measure) =>
        network.Travel.IsMetric
            ? [.. network.Stops.Select((_, customer) => Length(measure, outbound: true, home, customer))]
            : ShortestPaths(measure, outbound: true);

    private Shortage? Check(int customer, bool direct)
    {
        var stop = network.Stops[customer];
        var site = network.Depots[depot];
        if (!stop.Admits(depot, vehicle))
        {
            return new Shortage(Obstacle.Access, 0, 0);
        }

        var tooLarge = Over(Obstacle.VehicleCapacity, stop.LeastSize, type.Capacity)
            ?? Over(Obstacle.DepotCapacity, stop.LeastSize, site.Capacity)
            ?? Over(Obstacle.Payload, stop.LeastMassKg, type.PayloadKg)
            ?? Over(Obstacle.VehicleCapacity, stop.PickupSize, type.Capacity, isPickup: true)
            ?? Over(Obstacle.Payload, stop.PickupKg, type.PayloadKg, isPickup: true);
        if (tooLarge is not null)
        {
            return tooLarge;
        }

        double minutesOut = Least(Measure.Minutes, true),
            minutesBack = Least(Measure.Minutes, false);
        if (double.IsInfinity(minutesOut + minutesBack))
        {
            return new Shortage(double.IsInfinity(minutesOut) ? Obstacle.NoRoadIn : Obstacle.NoRoadOut, 0, 0);
        }

        var arrived = DurationSegment.LeavingFrom(Math.Max(site.Earliest, stop.ReadyAt)).Then(minutesOut);
        var time = DurationSegment.Merge(arrived, stop.Window).Then(minutesBack);
        double kwh = double.IsInfinity(type.EnergyLimitKwh)
            ? 0
            : Least(Measure.EmptyKwh, true)
                + Least(Measure.EmptyKwh, false)
                + (type.AuxiliaryKwhPerMin * stop.ServiceMin)
                + (stop.LeastMassKg * Least(Measure.KwhPerKg, true))
                + (stop.PickupKg > 0 ? stop.PickupKg * Least(Measure.KwhPerKg, false) : 0);
        return Over(Obstacle.Window, arrived.EarliestEnd, stop.LastStart - Tolerance.Limit)
            ?? Over(Obstacle.Energy, kwh, type.EnergyLimitKwh)
            ?? Over(Obstacle.Duration, time.BusyMin, type.MaxDurationMin)
            ?? Over(Obstacle.ReturnTime, time.EarliestEnd, site.Latest);

        double Least(Measure measure, bool outbound)
        {
            if (direct)
            {
                return Length(measure, outbound, home, customer);
            }

            shortestPaths ??= [];
            if (!shortestPaths.TryGetValue((measure, outbound), out double[]? lengths))
            {
                lengths = shortestPaths[(measure, outbound)] = ShortestPaths(measure, outbound);
            }

            return lengths[customer];
        }
    }

    /// <summary>
    /// The leg from <paramref name="near"/> to <paramref name="far"/>, or the reverse, with the service at
    /// <paramref name="near"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private double Length(Measure measure, bool outbound, int near, int far)
    {
        var leg = outbound ? network.Travel.Between(type, near, far) : network.Travel.Between(type, far, near);
        return !leg.Exists
            ? leg.Km
            : measure switch
            {
                Measure.Minutes => leg.Minutes + (near == home ? 0 : network.Stops[near].ServiceMin),
                Measure.EmptyKwh => type.EmptyKwh(leg),
                _ => type.KwhPerKg(leg),
            };
    }

    // Dijkstra on the complete graph, in O(n²).
    [MethodImpl(Jit.Hot)]
    private double[] ShortestPaths(Measure measure, bool outbound)
    {
        double[] lengths = new double[network.CustomerCount];
        Array.Fill(lengths, double.PositiveInfinity);
        List<int> open = [.. Enumerable.Range(0, lengths.Length)];
        int at = home;
        while (open.Count > 0)
        {
            int nearest = 0;
            double sofar = at == home ? 0 : lengths[at];
            for (int i = 0; i < open.Count; i++)
            {
                lengths[open[i]] = Math.Min(lengths[open[i]], sofar + Length(measure, outbound, at, open[i]));
                nearest = lengths[open[i]] < lengths[open[nearest]] ? i : nearest;
            }

            at = open[nearest];
            open.RemoveAt(nearest);
        }

        return lengths;
    }
}
