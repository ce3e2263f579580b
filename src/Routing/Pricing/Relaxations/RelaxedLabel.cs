namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>A relaxed route from the depot to the end of some service, in single precision.</summary>
internal struct RelaxedLabel
{
    public float Reduced;

    /// <summary>The size that counts against the capacity; 0 where that is ignored.</summary>
    public float Load;

    /// <summary>The size that this very route delivers.</summary>
    public float Delivered;
    public float Clock;

    /// <summary>Driving, service, and the waiting that no later departure can absorb.</summary>
    public float DurationMin;

    public float LatestDeparture;

    /// <summary>What each kg that is delivered later has cost to bring here.</summary>
    public float CostPerKg;

    /// <summary>0 without a limit on energy.</summary>
    public float Kwh;

    /// <summary>A bit for each neighbour of its customer that it may not visit next.</summary>
    public uint Memory;

    /// <summary>-1 at the depot.</summary>
    public int Customer;

    public int Parent;
}
