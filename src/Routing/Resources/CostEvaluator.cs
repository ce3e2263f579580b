using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing.Resources;

/// <summary>
/// The only place where the solver reads the prices of depots and vehicles. A route has a rate for each of its
/// measures: itself, its trips, km, kWh and minutes, and its load. Search, pricing and the first cuts all go by these
/// rates, and the bounds rely on none being negative. What a stop costs by its own terms is in <see cref="Stop"/>.
/// </summary>
internal readonly struct CostEvaluator(Vehicle vehicle)
{
    private readonly double fixedCost = vehicle.FixedCost + vehicle.OwnershipCost;
    private readonly double departureCost = vehicle.DepartureCost;

    public double PerKm { get; } = vehicle.CostPerKm;

    public double PerKwh { get; } = vehicle.EnergyCostPerKwh + vehicle.EmissionCostPerKwh;

    /// <summary>For each minute of <see cref="DurationSegment.DurationMin"/>.</summary>
    public double PerMinute { get; } = vehicle.CostPerHour / 60;

    /// <summary>Paid once if the depot is open.</summary>
    public static double OfOpening(Depot depot) => depot.OpeningCost + depot.SupplyCost;

    /// <summary>For each unit of size that is delivered from the depot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PerSize(Depot depot) => depot.HandlingCost;

    /// <summary>With its first trip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PerRoute(Depot depot) => fixedCost + PerReload(depot);

    /// <summary>For each further trip, apart from the wages for reloading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PerReload(Depot depot) => departureCost + depot.DepartureCost;

    /// <summary>What a trip bears of those two if it takes this share of its vehicle's day.</summary>
    public double PerTrip(Depot depot, double share) => (share * fixedCost) + PerReload(depot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfDriving(double km, double kwh, double minutes) =>
        (PerKm * km) + (PerKwh * kwh) + (PerMinute * minutes);

    /// <summary>Handing over so much, and standing for so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfServing(Depot depot, double size, double minutes) =>
        (PerSize(depot) * size) + (PerMinute * minutes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfRoute(Depot depot, double km, double kwh, double minutes, double load) =>
        PerRoute(depot) + OfDriving(km, kwh, minutes) + (PerSize(depot) * load);
}
