namespace Eelrp.Routing.Pricing;

/// <summary>
/// Mixed-integer rounding of a depot's capacity: loads are counted in whole units, and of the remainder only what the
/// capacity's own remainder cannot hold. The count never falls as a load grows, and that of a sum of loads is at least
/// the sum of theirs. So routes that fit the depot together count at most <see cref="Max"/>.
/// </summary>
internal sealed record LoadRounding(double Unit, double Capacity)
{
    public double Max { get; } = Math.Floor(Capacity / Unit);

    /// <summary>The capacity's remainder, in units.</summary>
    public double Spare { get; } = (Capacity / Unit) - Math.Floor(Capacity / Unit);

    public double Of(double load)
    {
        double units = load / Unit,
            whole = Math.Floor(units);
        return whole + (Math.Max(0, units - whole - Spare) / (1 - Spare));
    }
}
