namespace Eelrp.Routing.Search;

/// <summary>The customer that is being inserted, in the form that scoring needs.</summary>
internal unsafe struct Probe
{
    public int Customer;

    /// <summary>The km from every node to the customer.</summary>
    public float* KmInto;

    /// <summary>The km from the customer to every node. The same pointer where roads are symmetric.</summary>
    public float* KmFrom;
    public float MassKg;
    public float WaitsUntil;
    public float LastStart;
    public float ServiceMin;
}
