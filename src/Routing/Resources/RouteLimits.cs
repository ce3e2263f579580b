using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing.Resources;

/// <summary>What one route of a vehicle type may not exceed. Each figure includes the model's tolerance.</summary>
internal readonly struct RouteLimits(Vehicle vehicle)
{
    public double MaxLoad { get; } = vehicle.Capacity + Tolerance.Limit;

    public double MaxKg { get; } = vehicle.PayloadKg + Tolerance.Limit;

    public double MaxKwh { get; } = vehicle.EnergyLimitKwh + Tolerance.Limit;

    public double MaxMinutes { get; } = vehicle.MaxDurationMin + Tolerance.Limit;

    /// <summary>The most that all of a depot's routes together may deliver.</summary>
    public static double MaxShipped(Depot depot) => depot.Capacity + Tolerance.Limit;

    /// <summary>The end of every route from the depot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DurationSegment Return(Depot depot) => new(0, 0, depot.Latest + Tolerance.Limit);

    /// <summary>The longest that a route from the depot can take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LongestFrom(Depot depot) => double.MinNative(MaxMinutes, Return(depot).LatestStart - depot.Earliest);

    /// <summary>Whether a route that ended now would keep its shift and the depot's hours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allow(in DurationSegment time, Depot depot) =>
        time.EarliestEnd <= Return(depot).LatestStart && time.DurationMin <= MaxMinutes;
}
