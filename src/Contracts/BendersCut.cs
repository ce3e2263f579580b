namespace Eelrp.Contracts;

/// <summary>
/// θ ≥ Constant + Σ PerDepot[h] × O_h + Σ PerRoute[h × vehicle types + k] × z_hk, where θ is the cost of all routes
/// and outsourced orders. A feasibility cut has 0 in place of θ.
/// </summary>
internal sealed record BendersCut(double Constant, double[] PerDepot, double[] PerRoute, bool IsFeasibilityCut = false)
{
    /// <summary>Whether it still bounds the routes' cost with its terms in z left out.</summary>
    public bool BoundsAnyFleet() => !IsFeasibilityCut && Array.TrueForAll(PerRoute, term => term >= 0);

    public double At(IReadOnlyList<double> opening, IReadOnlyList<double> routes) =>
        Constant + PerDepot.Zip(opening, (a, b) => a * b).Sum() + PerRoute.Zip(routes, (a, b) => a * b).Sum();
}
