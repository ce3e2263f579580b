using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Routing.Resources;

/// <summary>A vehicle type with its physics worked out to rates.</summary>
internal sealed class VehicleType
{
    // Fields, so that inner loops read them in place.
    public readonly CostEvaluator Costs;
    public readonly RouteLimits Limits;

    /// <param name="spanPerKm">The minutes of a typical km where the roads have durations, and else 1.</param>
    public VehicleType(Instance instance, Vehicle vehicle, double spanPerKm)
    {
        Source = vehicle;
        Count = Math.Min(vehicle.Count ?? int.MaxValue, instance.Customers.Count);
        Capacity = vehicle.Capacity;
        PayloadKg = vehicle.PayloadKg;
        EnergyLimitKwh = vehicle.EnergyLimitKwh;
        MaxDurationMin = vehicle.MaxDurationMin;
        (MaxTrips, ReloadMin) = (Math.Min(vehicle.MaxTrips, instance.Customers.Count), vehicle.ReloadMin);
        (Costs, Limits) = (new CostEvaluator(vehicle), new RouteLimits(vehicle));
        FullLoadKg = instance.Loading == Loading.Full ? vehicle.FullLoadKg(instance.Products[0]) : 0;

        var roads = instance.Roads;
        double speedKmh = vehicle.SpeedKmh ?? Physics.DefaultSpeedKmh;
        Pace = roads.DurationMin is null ? 60 / speedKmh : 1;
        MinutesPerKm = Pace * spanPerKm;
        TypicalRolling = Typical(vehicle.RollingResistance);

        // A stated consumption is that of a vehicle without mass, whose drag is the same on every road.
        (TareKg, KwhPerKgKm, DragKwhPerKm) = vehicle.EmptyKwhPer100Km is { } stated
            ? (0, Physics.StatedKwhPerKgKm(vehicle, instance.Products), stated / 100)
            : (
                vehicle.TareKg,
                Physics.RollingKwhPerKgKm(vehicle, TypicalRolling),
                Physics.DragKwhPerKm(vehicle, Typical(roads.AirDensity), speedKmh)
            );
        CappedCo2PerKwh = double.IsFinite(instance.MaxCo2Kg) ? vehicle.Co2KgPerKwh : 0;
        UsesEnergy = Costs.PerKwh > 0 || double.IsFinite(EnergyLimitKwh) || CappedCo2PerKwh > 0;
        AuxiliaryKwhPerMin = UsesEnergy ? vehicle.AuxiliaryKw / 60 : 0;
        double movingKwhPerKm = (KwhPerKgKm * TareKg) + DragKwhPerKm;
        EmptyKwhPerKm = movingKwhPerKm + (AuxiliaryKwhPerMin * MinutesPerKm);

        DrivesAtRoadSpeed = roads.DurationMin is not null && vehicle.SpeedKmh is null;
        DragVaries =
            UsesEnergy
            && vehicle.EmptyKwhPer100Km is null
            && DragKwhPerKm > 0
            && (roads.AirDensity.Matrix is not null || DrivesAtRoadSpeed);
        RollingVaries = UsesEnergy && vehicle.RollingResistance.Matrix is not null;
        double leastMinutes = roads.DurationMin is null ? Pace : 0;
        double leastKwh = (VariesByRoad ? 0 : movingKwhPerKm) + (AuxiliaryKwhPerMin * leastMinutes);
        LeastCostPerKm = Costs.OfDriving(1, leastKwh, leastMinutes);
    }

    public Vehicle Source { get; }

    /// <summary>The most routes that it can drive: its count, or one for each customer.</summary>
    public int Count { get; }

    /// <summary>For each trip.</summary>
    public double Capacity { get; }

    /// <summary>At most one for each customer.</summary>
    public int MaxTrips { get; }

    public double ReloadMin { get; }

    /// <summary>What all its trips hold, with the tolerances of all but one.</summary>
    public double RouteCapacity => Capacity + ((MaxTrips - 1) * Limits.MaxLoad);

    /// <summary>While it drives and serves; 0 where energy does not matter.</summary>
    public double AuxiliaryKwhPerMin { get; }

    /// <summary>The kg that count against the cap on CO₂; 0 without one.</summary>
    public double CappedCo2PerKwh { get; }

    public double PayloadKg { get; }

    public double EnergyLimitKwh { get; }

    public double MaxDurationMin { get; }

    public double TareKg { get; }

    /// <summary>The cargo at departure where vehicles leave full, else 0.</summary>
    public double FullLoadKg { get; }

    /// <summary>Minutes for each unit of a leg's span: its given duration, or else its distance.</summary>
    public double Pace { get; }

    /// <summary>Only typical where the roads have durations.</summary>
    public double MinutesPerKm { get; }

    /// <summary>Whether its energy is priced or limited, or its CO₂ capped.</summary>
    public bool UsesEnergy { get; }

    /// <summary>Whether drag sees each leg's own distance ÷ time.</summary>
    public bool DrivesAtRoadSpeed { get; }

    public bool DragVaries { get; }

    public bool RollingVaries { get; }

    /// <summary>Whether energy per km differs from road to road. If so, the rates below are only typical.</summary>
    public bool VariesByRoad => DragVaries || RollingVaries;

    public double TypicalRolling { get; }

    public double EmptyKwhPerKm { get; }

    /// <summary>Per <see cref="Leg.RollingKm"/>, for the vehicle's own mass and for its cargo.</summary>
    public double KwhPerKgKm { get; }

    /// <summary>Per <see cref="Leg.DragKm"/>.</summary>
    public double DragKwhPerKm { get; }

    /// <summary>A vehicle that must leave full cannot leave at all if that is over its payload.</summary>
    public bool CanLeave => FullLoadKg <= Limits.MaxKg;

    /// <summary>No km of any road costs less.</summary>
    public double LeastCostPerKm { get; }

    /// <summary>On a typical road.</summary>
    public double CostPerKmWith(double cargoKg) =>
        Costs.OfDriving(1, EmptyKwhPerKm + (KwhPerKgKm * cargoKg), MinutesPerKm);

    /// <summary>0 where there is no road.</summary>
    public double EmptyKwh(in Leg leg) =>
        leg.Exists ? (KwhPerKg(leg) * TareKg) + (DragKwhPerKm * leg.DragKm) + (AuxiliaryKwhPerMin * leg.Minutes) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double KwhPerKg(in Leg leg) => KwhPerKgKm * leg.RollingKm;

    /// <summary>A leg costs this + <see cref="CostPerKg"/> × cargo. Infinite where there is no road.</summary>
    public double EmptyCost(in Leg leg) => leg.Exists ? Costs.OfDriving(leg.Km, EmptyKwh(leg), leg.Minutes) : leg.Km;

    public double CostPerKg(in Leg leg) => Costs.PerKwh * KwhPerKg(leg);

    /// <summary>Handing over so much, for so long.</summary>
    public double CostOfServing(Depot depot, double size, double serviceMin) =>
        Costs.OfServing(depot, size, serviceMin) + (Costs.PerKwh * AuxiliaryKwhPerMin * serviceMin);

    /// <summary>For a matrix, a figure above 0 that most roads are near.</summary>
    public static double Typical(RoadValue value) =>
        value.Matrix is { } matrix
            ? RobustStatistics.Median(
                matrix.SelectMany(row => row).Where(entry => entry > 0).Take(5000).DefaultIfEmpty(1)
            )
            : value.Everywhere;
}
