namespace Eelrp.Contracts;

/// <summary>
/// θ ≥ Constant + Σ PerDepot[h] × O_h + Σ PerRoute[h × vehicle types + k] × z_hk, where θ is the cost of all routes.
/// A feasibility cut has 0 in place of θ.
/// </summary>
internal sealed record BendersCut(double Constant, double[] PerDepot, double[] PerRoute, bool IsFeasibilityCut = false)
{
    public double At(IReadOnlyList<double> opening, IReadOnlyList<double> routes) =>
        Constant + PerDepot.Zip(opening, (a, b) => a * b).Sum() + PerRoute.Zip(routes, (a, b) => a * b).Sum();
}
