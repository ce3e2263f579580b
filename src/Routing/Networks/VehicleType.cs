using Eelrp.Model;

namespace Eelrp.Routing;

/// <summary>A vehicle type with its physics worked out to rates.</summary>
internal sealed class VehicleType
{
    public VehicleType(Instance instance, Vehicle vehicle)
    {
        Source = vehicle;
        Count = Math.Min(vehicle.Count ?? int.MaxValue, instance.Customers.Count);
        Capacity = vehicle.Capacity;
        PayloadKg = vehicle.PayloadKg;
        EnergyLimitKwh = vehicle.EnergyLimitKwh;
        MaxDurationMin = vehicle.MaxDurationMin;
        TareKg = vehicle.TareKg;
        FixedCost = vehicle.FixedCost;
        CostPerKm = vehicle.CostPerKm;
        EnergyPrice = vehicle.EnergyCostPerKwh + vehicle.EmissionCostPerKwh;
        FullLoadKg = instance.Loading == Loading.Full ? vehicle.FullLoadKg(instance.Products[0]) : 0;

        var roads = instance.Roads;
        double speedKmh = vehicle.SpeedKmh ?? Physics.DefaultSpeedKmh;
        Pace = roads.DurationMin is null ? 60 / speedKmh : 1;
        TypicalRolling = Typical(vehicle.RollingResistance);
        KwhPerKgKm = Physics.RollingKwhPerKgKm(vehicle, TypicalRolling);
        DragKwhPerKm = Physics.DragKwhPerKm(vehicle, Typical(roads.AirDensity), speedKmh);
        EmptyKwhPerKm = (KwhPerKgKm * vehicle.TareKg) + DragKwhPerKm;

        bool energyMatters = EnergyPrice > 0 || double.IsFinite(EnergyLimitKwh);
        DrivesAtRoadSpeed = roads.DurationMin is not null && vehicle.SpeedKmh is null;
        DragVaries = energyMatters && DragKwhPerKm > 0 && (roads.AirDensity.Matrix is not null || DrivesAtRoadSpeed);
        RollingVaries = energyMatters && vehicle.RollingResistance.Matrix is not null;
    }

    public Vehicle Source { get; }

    /// <summary>The most routes that it can drive: its count, or one for each customer.</summary>
    public int Count { get; }

    public double Capacity { get; }

    public double PayloadKg { get; }

    public double EnergyLimitKwh { get; }

    public double MaxDurationMin { get; }

    public double TareKg { get; }

    public double FixedCost { get; }

    public double CostPerKm { get; }

    /// <summary>Energy and emission prices together, per kWh.</summary>
    public double EnergyPrice { get; }

    /// <summary>The cargo at departure where vehicles leave full, else 0.</summary>
    public double FullLoadKg { get; }

    /// <summary>Minutes for each unit of <see cref="Travel.Span"/>.</summary>
    public double Pace { get; }

    /// <summary>Whether drag sees each leg's own distance ÷ time.</summary>
    public bool DrivesAtRoadSpeed { get; }

    public bool DragVaries { get; }

    public bool RollingVaries { get; }

    /// <summary>Whether energy per km differs from road to road. If so, the rates below are only typical.</summary>
    public bool VariesByRoad => DragVaries || RollingVaries;

    public double TypicalRolling { get; }

    public double EmptyKwhPerKm { get; }

    /// <summary>Per <see cref="Travel.RollingKm"/>, for the vehicle's own mass and for its cargo.</summary>
    public double KwhPerKgKm { get; }

    /// <summary>Per <see cref="Travel.DragKm"/>.</summary>
    public double DragKwhPerKm { get; }

    /// <summary>A vehicle that must leave full cannot leave at all if that is over its payload.</summary>
    public bool CanLeave => FullLoadKg <= PayloadKg + Tolerance.Limit;

    public double CostPerKmWith(double cargoKg) => CostPerKm + (EnergyPrice * (EmptyKwhPerKm + (KwhPerKgKm * cargoKg)));

    /// <summary>For a matrix, a figure above 0 that most roads are near.</summary>
    public static double Typical(RoadValue value) => value.Matrix is { } matrix
        ? Robust.Median(matrix.SelectMany(row => row).Where(entry => entry > 0).Take(5000).DefaultIfEmpty(1))
        : value.Everywhere;
}
