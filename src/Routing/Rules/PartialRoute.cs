namespace Eelrp.Routing.Rules;

/// <summary>A route from its depot up to some stop.</summary>
internal struct PartialRoute
{
    public EnergySegment Energy;

    /// <summary>Not kept up where time neither costs nor limits anything.</summary>
    public DurationSegment Time;

    /// <summary>The size that is delivered.</summary>
    public double Load;

    /// <summary>Window penalties and demand terms.</summary>
    public double StopCost;
}
