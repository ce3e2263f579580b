using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing;

/// <summary>A route from the depot to some customer, with all that its future depends on.</summary>
internal struct Label
{
    /// <summary>The customers that it may not visit next.</summary>
    public Bits Memory;

    /// <summary>The subset-row cuts that it has visited an odd number of times.</summary>
    public Bits Odd;
    public PartialRoute Route;

    /// <summary>Without the way home.</summary>
    public double Cost;
    public double Reduced;

    /// <summary>-1 at the depot.</summary>
    public int Customer;
    public int Parent;

    /// <summary>Its load in steps.</summary>
    public int Steps;
}
