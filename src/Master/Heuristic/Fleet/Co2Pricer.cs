using Eelrp.Master.Solve;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>Steers the one price on CO₂ that all days pay, until their mean keeps the cap.</summary>
internal sealed class Co2Pricer(Horizon horizon, IReadOnlyList<DayState> days, double price)
{
    // In a pass over the days, the price changes by this factor for each hundredth that they are off the cap.
    private const double Step = 1.1;
    private const double MaxHundredths = 6;

    // As shares of the price at which CO₂ would cost as much as all the routes.
    private const double LeastPrice = 0.01;
    private const double MaxPrice = 1e4;

    public double Price { get; private set; } = price;

    /// <param name="passes">How much of a pass over the days has been made since the last call.</param>
    public void Adapt(double passes)
    {
        double cap = horizon.Instance.MaxCo2Kg;
        if (!double.IsFinite(cap) || days.Any(day => day.Routed is null))
        {
            return;
        }

        double co2Kg = days.Sum(day => day.Share * day.Routed!.Co2Kg),
            cost = days.Sum(day => day.Share * day.Routed!.Cost) + horizon.Revenue;
        if (co2Kg > 0)
        {
            // Even the least excess counts for a hundredth, so that the price does not creep up to the cap from above.
            double scale = (cost > 0 ? cost : 1) / co2Kg,
                off = Math.Clamp((100 * (1 - (cap / co2Kg))) + (co2Kg > cap ? 1 : 0), -MaxHundredths, MaxHundredths);
            double next = Math.Max(Price, off > 0 ? LeastPrice * scale : 0) * Math.Pow(Step, off * passes);
            Price = next < LeastPrice * scale ? 0 : Math.Min(next, MaxPrice * scale);
        }
    }
}
