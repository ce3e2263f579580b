namespace Eelrp.Routing.Resources;

/// <summary>A route from its depot up to some stop.</summary>
internal struct PartialRoute
{
    /// <summary>Of the present trip.</summary>
    public EnergySegment Energy;

    /// <summary>Not kept up where time neither costs nor limits anything.</summary>
    public DurationSegment Time;

    /// <summary>Of the present trip, in size.</summary>
    public LoadSegment Load;

    /// <summary>The same in kg.</summary>
    public LoadSegment Cargo;

    /// <summary>Window penalties and demand terms, and the km and reloads of earlier trips.</summary>
    public double StopCost;

    /// <summary>The energy that is not in <see cref="Energy"/>: auxiliary power, and that of earlier trips.</summary>
    public double OtherKwh;

    /// <summary>The size that earlier trips have delivered.</summary>
    public double EarlierLoad;

    /// <summary>When the present trip left. It carries only orders that were ready by then.</summary>
    public double LeftAt;

    public int Reloads;

    /// <summary>
    /// Whether the trip has waited for an order that it has yet to deliver. It may not end like that.
    /// </summary>
    public bool OwesOrder;

    public readonly double TotalLoad => EarlierLoad + Load.Delivery;

    public readonly double Kwh(VehicleType vehicle) => OtherKwh + Energy.Kwh(vehicle);
}
