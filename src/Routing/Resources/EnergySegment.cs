using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Resources;

/// <summary>
/// The sums over a run of legs and stops from which its energy follows, for any vehicle. The fields can be written, so
/// that the search can take a leg out again.
/// </summary>
internal struct EnergySegment
{
    public double Km;

    /// <inheritdoc cref="Leg.DragKm"/>
    public double DragKm;

    /// <inheritdoc cref="Leg.RollingKm"/>
    public double RollingKm;

    /// <summary>Σ over its legs of the mass that its own stops put on board × the rolling km.</summary>
    public double KgKm;

    /// <summary>The mass that is delivered.</summary>
    public double MassKg;

    /// <summary>The mass that is picked up.</summary>
    public double PickedKg;

    /// <summary>A leg, and the stop at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EnergySegment Of(in Leg leg, double massKg, double pickedKg = 0) =>
        new()
        {
            Km = leg.Km,
            DragKm = leg.DragKm,
            RollingKm = leg.RollingKm,
            KgKm = massKg * leg.RollingKm,
            MassKg = massKg,
            PickedKg = pickedKg,
        };

    /// <summary>On roads that are all typical.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EnergySegment Uniform(double km, double kgKm = 0, double massKg = 0) =>
        new()
        {
            Km = km,
            DragKm = km,
            RollingKm = km,
            KgKm = kgKm,
            MassKg = massKg,
        };

    /// <summary>
    /// One after the other. What the second delivers rides all of the first, and its pickups the reverse.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EnergySegment Merge(in EnergySegment first, in EnergySegment second) =>
        new()
        {
            Km = first.Km + second.Km,
            DragKm = first.DragKm + second.DragKm,
            RollingKm = first.RollingKm + second.RollingKm,
            KgKm = first.KgKm + second.KgKm + (second.MassKg * first.RollingKm) + (first.PickedKg * second.RollingKm),
            MassKg = first.MassKg + second.MassKg,
            PickedKg = first.PickedKg + second.PickedKg,
        };

    /// <summary>The mass that rides the whole way: the vehicle's, and what it still holds if it left full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double DeadKg(VehicleType vehicle) =>
        vehicle.TareKg + (vehicle.FullLoadKg > 0 ? vehicle.FullLoadKg - MassKg : 0);

    /// <summary>For a segment that starts at the depot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Kwh(VehicleType vehicle) =>
        (vehicle.DragKwhPerKm * DragKm) + (vehicle.KwhPerKgKm * ((DeadKg(vehicle) * RollingKm) + KgKm));

    /// <summary>
    /// What each kg that is delivered later adds to <see cref="Kwh"/>. A full vehicle has it already.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double KwhPerLaterKg(VehicleType vehicle) =>
        vehicle.FullLoadKg > 0 ? 0 : vehicle.KwhPerKgKm * RollingKm;
}
