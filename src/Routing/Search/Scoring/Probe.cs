using Eelrp.Routing.Search.Areas;

namespace Eelrp.Routing.Search.Scoring;

/// <summary>The customer that is being inserted, in the form that scoring needs.</summary>
internal struct Probe
{
    public int Customer;
    public LegRows Km;

    /// <summary>Set only where travel times are given.</summary>
    public LegRows Span;
    public float MassKg;
    public float PickupKg;
    public float WaitsUntil;
    public float LastStart;
    public float ServiceMin;
}
