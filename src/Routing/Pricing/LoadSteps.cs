using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Rules;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// A vehicle's load in whole steps, for dynamic programming. Sizes are rounded down, so every feasible route still
/// fits. Each customer takes at least one step, and the limit grows by as much as that can add.
/// </summary>
internal sealed class LoadSteps
{
    private readonly double unit;
    private readonly double surplus;

    public LoadSteps(Network network, VehicleType vehicle)
    {
        var stops = network.Stops;
        int resolution = stops.Length switch
        {
            <= 100 => LoadResolution.Fine,
            <= 1000 => LoadResolution.Medium,
            _ => LoadResolution.Coarse,
        };
        double capacity = Math.Min(vehicle.Limits.MostLoad, network.LeastDemand + Tolerance.Limit);
        unit = stops.All(s => double.IsInteger(s.LeastSize) && s.LeastSize < int.MaxValue)
            ? stops.Aggregate(0, (gcd, s) => Gcd(gcd, (int)s.LeastSize))
            : 0;
        unit = unit > 0 && capacity / unit < resolution + 1 ? unit : capacity / resolution;

        Of = Array.ConvertAll(stops, stop => (int)Math.Clamp(Math.Floor(stop.LeastSize / unit), 1, int.MaxValue / 4));
        surplus = stops.Sum(stop => Math.Max(0, 1 - (stop.LeastSize / unit))) + 1e-9;
        Most = (int)Math.Max(1, Math.Min(Of.Sum(steps => (double)steps), (capacity / unit) + surplus));

        // The lightest cargo that fills so many steps: a fractional knapsack.
        LeastMassKg = new double[Most + 1];
        int filled = 0;
        foreach (int customer in Enumerable.Range(0, stops.Length).OrderBy(c => stops[c].LeastMassKg / Of[c]))
        {
            for (int step = 0; step < Of[customer] && filled < Most; step++, filled++)
            {
                LeastMassKg[filled + 1] = LeastMassKg[filled] + (stops[customer].LeastMassKg / Of[customer]);
            }
        }
    }

    /// <summary>The steps that each customer takes.</summary>
    public int[] Of { get; }

    /// <summary>No feasible route takes more.</summary>
    public int Most { get; }

    public double[] LeastMassKg { get; }

    /// <summary>The most steps that distinct customers can take within this much size.</summary>
    public int Within(double room) => (int)double.MinNative(Most, (room / unit) + surplus);

    private static int Gcd(int a, int b) => b == 0 ? a : Gcd(b, a % b);
}
