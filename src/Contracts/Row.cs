using Eelrp.Routing.Pricing;

namespace Eelrp.Contracts;

/// <summary>
/// A row of the routing LP: Lower ≤ Σ coefficient(route) × λ ≤ Upper, with the terms in O that its kind names.
/// </summary>
internal sealed record Row(RowKind Kind, int[] Members, double Lower, double Upper)
{
    public int Depot { get; init; } = -1;

    /// <summary>
    /// For a subset-row cut: the customers that a route may pass between two of its visits. Null for all.
    /// </summary>
    public int[]? Memory { get; init; }

    /// <summary>For a rounded load: how a route's load counts.</summary>
    public LoadRounding? Rounding { get; init; }

    /// <summary>For arcs: whether they go by the depot.</summary>
    public bool IsByDepot { get; init; }

    /// <summary>
    /// For visits: the price at which a carrier makes up what the routes do not; infinite if none does.
    /// </summary>
    public double OutsourceCost { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it only strengthens the LP, and so may be dropped when it is slack.</summary>
    public bool IsOptional { get; init; }

    public static Row AtLeast(RowKind kind, int[] members, double lower) =>
        new(kind, members, lower, double.PositiveInfinity);

    public static Row AtMost(RowKind kind, int[] members, double upper) =>
        new(kind, members, double.NegativeInfinity, upper);
}

internal enum RowKind
{
    /// <summary>Visits to one customer (π).</summary>
    Visits,

    /// <summary>Visits to one customer from one depot, less O_h (μ).</summary>
    Link,

    /// <summary>The load shipped from one depot, less W_h × O_h (σ).</summary>
    DepotLoad,

    /// <summary>Routes of the given subproblems, each numbered depot × vehicle types + vehicle: a sum of z.</summary>
    Routes,

    /// <summary>The number of the given depots that are open: a sum of O.</summary>
    OpenDepots,

    /// <summary>Entries into a set of customers: a rounded capacity cut.</summary>
    Entries,

    /// <summary>Pairs of visits to three customers: a subset-row cut.</summary>
    SubsetRow,

    /// <summary>The loads of one depot's routes in rounded units, less the most that fit × O_h.</summary>
    RoundedLoad,

    /// <summary>Uses of the given arcs, listed as from, to, from, to, …</summary>
    Arcs,

    /// <summary>The share of its shift by which a route of one vehicle type is too long, or else too short.</summary>
    Overtime,

    /// <summary>The CO₂ of all routes (γ).</summary>
    Co2,
}
