namespace Eelrp.Routing.Pricing;

/// <summary>
/// A way home from some customer, that customer included. It knows no clock and no limit but the load, and serves each
/// stop at its least size, mass and cost.
/// </summary>
internal struct Suffix
{
    /// <summary>The customers that may not come before it.</summary>
    public Bits Memory;

    /// <summary>The subset-row cuts that it visits an odd number of times.</summary>
    public Bits Odd;
    public double Reduced;
    public double Load;
    public double MassKg;
    public int Customer;

    /// <summary>The suffix after its first customer; -1 for the depot.</summary>
    public int Rest;
}
