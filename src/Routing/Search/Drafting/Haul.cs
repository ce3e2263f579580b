using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Search;

/// <summary>The sums over a route's legs from which the cost of driving it follows, for any vehicle.</summary>
internal struct Haul
{
    public double Km;

    /// <inheritdoc cref="Travel.DragKm"/>
    public double DragKm;

    /// <inheritdoc cref="Travel.RollingKm"/>
    public double RollingKm;

    /// <summary>Σ mass still to be delivered × rolling km.</summary>
    public double KgKm;

    /// <summary>The mass that is delivered.</summary>
    public double MassKg;

    /// <summary>On roads that are all typical.</summary>
    public static Haul Uniform(double km, double kgKm, double massKg) =>
        new() { Km = km, DragKm = km, RollingKm = km, KgKm = kgKm, MassKg = massKg };

    /// <summary>The mass that rides the whole way: the vehicle's, and what it brings home if it left full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double DeadKg(VehicleType vehicle) =>
        vehicle.TareKg + (vehicle.FullLoadKg > 0 ? vehicle.FullLoadKg - MassKg : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Kwh(VehicleType vehicle) =>
        (vehicle.DragKwhPerKm * DragKm) + (vehicle.KwhPerKgKm * ((DeadKg(vehicle) * RollingKm) + KgKm));

    /// <summary>The vehicle's fixed cost, its km and its energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Cost(VehicleType vehicle, double kwh) =>
        vehicle.FixedCost + (vehicle.CostPerKm * Km) + (vehicle.EnergyPrice * kwh);
}
