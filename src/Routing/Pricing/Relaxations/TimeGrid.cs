using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// Times as multiples of a power of two, so that single precision adds them without error up to the last time that any
/// rule names. Rounding onto it goes the way that relaxes the rule.
/// </summary>
internal sealed class TimeGrid
{
    public TimeGrid(Network network, VehicleType vehicle)
    {
        double last = network
            .Stops.SelectMany(stop => new[] { stop.FirstStart, stop.LastStart, stop.ReadyAt })
            .Concat(network.Depots.SelectMany(depot => new[] { depot.Earliest, depot.Latest }))
            .Where(double.IsFinite)
            .Max();
        double shift = double.IsFinite(vehicle.MaxDurationMin) ? vehicle.MaxDurationMin : 0;
        Minutes = Math.ScaleB(1, Math.ILogB(Math.Max(1, last + shift)) - 21);
    }

    public double Minutes { get; }

    /// <summary>Sums are exact up to this time.</summary>
    public double Reach => Math.ScaleB(Minutes, 24);

    public float Down(double minutes) => SinglePrecision.Down(Math.Floor(minutes / Minutes) * Minutes);

    public float Up(double minutes) => -Down(-minutes);
}

internal static class SinglePrecision
{
    public static float Down(double value) =>
        (float)value is var near && near > value ? MathF.BitDecrement(near) : near;
}
