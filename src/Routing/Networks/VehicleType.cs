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
        FixedCost = vehicle.FixedCost;
        CostPerKm = vehicle.CostPerKm;
        EnergyPrice = vehicle.EnergyCostPerKwh + vehicle.EmissionCostPerKwh;
        FullLoadKg = instance.Loading == Loading.Full ? vehicle.FullLoadKg(instance.Products[0]) : 0;

        var roads = instance.Roads;
        double speedKmh = vehicle.SpeedKmh ?? Physics.DefaultSpeedKmh;
        Pace = roads.DurationMin is null ? 60 / speedKmh : 1;
        UnitRolling = Physics.RollingKwhPerKgKm(vehicle, rollingResistance: 1);
        UnitDrag = Physics.DragKwhPerKm(vehicle, airDensity: 1, speedKmh: 1);
        KwhPerKgKm = UnitRolling * Typical(vehicle.RollingResistance);
        EmptyKwhPerKm = (KwhPerKgKm * vehicle.TareKg) + (UnitDrag * Typical(roads.AirDensity) * speedKmh * speedKmh);

        bool dragVaries = UnitDrag > 0 && (roads.AirDensity.Matrix is not null || (roads.DurationMin is not null && vehicle.SpeedKmh is null));
        bool energyMatters = EnergyPrice > 0 || double.IsFinite(EnergyLimitKwh);
        VariesByRoad = energyMatters && (dragVaries || vehicle.RollingResistance.Matrix is not null);
    }

    public Vehicle Source { get; }

    /// <summary>The most routes that it can drive: its count, or one for each customer.</summary>
    public int Count { get; }

    public double Capacity { get; }

    public double PayloadKg { get; }

    public double EnergyLimitKwh { get; }

    public double MaxDurationMin { get; }

    public double FixedCost { get; }

    public double CostPerKm { get; }

    /// <summary>Energy and emission prices together, per kWh.</summary>
    public double EnergyPrice { get; }

    /// <summary>The cargo at departure where vehicles leave full, else 0.</summary>
    public double FullLoadKg { get; }

    /// <summary>Minutes for each unit of <see cref="Travel.Span"/>.</summary>
    public double Pace { get; }

    /// <summary>kWh per kg and km at a rolling resistance of 1.</summary>
    public double UnitRolling { get; }

    /// <summary>kWh per km at an air density of 1 and 1 km/h.</summary>
    public double UnitDrag { get; }

    /// <summary>Whether energy per km differs from road to road. If so, the rates below are only typical ones.</summary>
    public bool VariesByRoad { get; }

    public double EmptyKwhPerKm { get; }

    public double KwhPerKgKm { get; }

    /// <summary>A vehicle that must leave full cannot leave at all if that is over its payload.</summary>
    public bool CanLeave => FullLoadKg <= PayloadKg + Tolerance.Limit;

    public double CostPerKmWith(double cargoKg) => CostPerKm + (EnergyPrice * (EmptyKwhPerKm + (KwhPerKgKm * cargoKg)));

    private static double Typical(RoadValue value) =>
        value.Matrix?.Take(50).SelectMany(row => row).Where(v => v > 0).DefaultIfEmpty().Average() ?? value.Everywhere;
}
