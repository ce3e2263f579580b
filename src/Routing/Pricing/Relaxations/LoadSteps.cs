using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// A vehicle's load in whole steps, for dynamic programming. Sizes are rounded down, so every feasible route still
/// fits. Each customer takes at least one step, and the limit grows by as much as that can add.
/// </summary>
internal sealed class LoadSteps
{
    private readonly double unit;
    private readonly double surplus;

    /// <param name="slots">By customer.</param>
    public LoadSteps(Network network, VehicleType vehicle, ServiceSlot[][] slots)
    {
        var stops = network.Stops;
        double leastKgPerSize = slots.Min(some => some.Min(s => s.Size > 0 ? s.MassKg / s.Size : double.MaxValue));
        MaxLoad = Math.Min(
            Math.Min(vehicle.Limits.MaxLoad, network.MaxDemand + Tolerance.Limit),
            Math.Max(Tolerance.Limit, (1 + 1e-12) * vehicle.Limits.MaxKg / leastKgPerSize)
        );
        unit = UnitFor(stops, MaxLoad);
        Of = Array.ConvertAll(stops, stop => For(stop.LeastSize));
        surplus = stops.Sum(stop => Math.Max(0, 1 - (stop.LeastSize / unit))) + 1e-9;
        Max = (int)Math.Max(1, Math.Min(stops.Sum(stop => (double)For(stop.MaxSize)), (MaxLoad / unit) + surplus));
        LeastMassKg = Lightest(slots, slot => slot.MassKg);
        LeastSize = Lightest(slots, slot => slot.Size);
    }

    /// <summary>The most size that a route can deliver, by its capacity and its payload.</summary>
    public double MaxLoad { get; }

    /// <summary>The fewest steps that each customer takes.</summary>
    public int[] Of { get; }

    /// <summary>No feasible route takes more.</summary>
    public int Max { get; }

    /// <summary>By steps: the least mass of distinct customers that take so many.</summary>
    public double[] LeastMassKg { get; }

    /// <summary>By steps: their least size.</summary>
    public double[] LeastSize { get; }

    public int For(double size) => (int)Math.Clamp(Math.Floor(size / unit), 1, int.MaxValue / 4);

    /// <summary>The most steps that distinct customers can take within this much size.</summary>
    public int Within(double room) => (int)double.MinNative(Max, (room / unit) + surplus);

    /// <summary>The least that a route has delivered if what is left of its limit is within so many steps.</summary>
    public double LeastLoadWith(int room, double limit) =>
        room < Max ? Math.Max(0, Math.Min(limit, MaxLoad) - ((room + 1) * unit)) : 0;

    /// <summary>A common divisor of the orders loses nothing, so it may take more steps than any other unit.</summary>
    private static double UnitFor(Stop[] stops, double capacity)
    {
        var (resolution, maxExact) = stops.Length switch
        {
            <= 100 => (LoadResolution.Fine, LoadResolution.MaxExact),
            <= 1000 => (LoadResolution.Medium, LoadResolution.MaxExact),
            _ => (LoadResolution.Coarse, 2 * LoadResolution.Coarse),
        };
        double[] sizes = [.. stops.Where(stop => !stop.HasCurve).Select(stop => stop.LeastSize)];
        int divisor = Array.TrueForAll(sizes, size => double.IsInteger(size) && size < int.MaxValue)
            ? sizes.Aggregate(0, (gcd, size) => Gcd(gcd, (int)size))
            : 0;
        bool isTypical = 2 * sizes.Length > stops.Length;
        return isTypical && divisor > 0 && capacity / divisor < maxExact + 1 ? divisor : capacity / resolution;
    }

    private static int Gcd(int a, int b) => b == 0 ? a : Gcd(b, a % b);

    /// <summary>A fractional knapsack.</summary>
    private double[] Lightest(ServiceSlot[][] slots, Func<ServiceSlot, double> measure)
    {
        var perStep = slots
            .Select(some => (Each: some.Min(s => measure(s) / For(s.Size)), Steps: some.Max(s => For(s.Size))))
            .OrderBy(customer => customer.Each)
            .SelectMany(customer => Enumerable.Repeat(customer.Each, customer.Steps))
            .Concat(Enumerable.Repeat(0.0, Max));
        double[] least = new double[Max + 1];
        foreach (var (step, each) in perStep.Take(Max).Index())
        {
            least[step + 1] = least[step] + each;
        }

        return least;
    }
}
