using System.Text.Json.Serialization;

namespace Eelrp.Contracts;

/// <summary>
/// θ ≥ Constant + Σ PerDepot[h] × O_h + Σ PerRoute[h × vehicle types + k] × z_hk, where θ is the cost of all routes
/// and outsourced orders. A feasibility cut has 0 in place of θ.
/// </summary>
internal sealed record BendersCut(double Constant, double[] PerDepot, double[] PerRoute, bool IsFeasibilityCut = false)
{
    /// <summary>
    /// Where days share depots and a fleet, the index of the day whose cost θ is, without ownership. No term in O or z
    /// is then above 0, so the cut holds though the day may use only some of them.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Day { get; init; }

    /// <summary>For such a day, the cut bounds θ + this × its CO₂.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Co2Price { get; init; }

    public double LargestTerm() => PerDepot.Concat(PerRoute).Append(Constant).Max(Math.Abs);

    /// <summary>Whether it still bounds the routes' cost with its terms in z left out.</summary>
    public bool BoundsAnyFleet() => !IsFeasibilityCut && Array.TrueForAll(PerRoute, term => term >= 0);

    public double At(IReadOnlyList<double> opening, IReadOnlyList<double> routes) =>
        Constant + PerDepot.Zip(opening, (a, b) => a * b).Sum() + PerRoute.Zip(routes, (a, b) => a * b).Sum();
}
