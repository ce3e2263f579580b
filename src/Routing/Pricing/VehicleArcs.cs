using System.Numerics;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Rules;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// One vehicle type's legs between customers, shared by all its subproblems. A leg costs Empty + PerKg × cargo.
/// </summary>
internal sealed class VehicleArcs
{
    public VehicleArcs(Network network, VehicleType vehicle)
    {
        int n = network.CustomerCount;
        Steps = new LoadSteps(network, vehicle);
        Stride = (n + (2 * Vector<float>.Count) - 1) / (2 * Vector<float>.Count) * 2 * Vector<float>.Count;
        Empty = new float[n * Stride];
        Array.Fill(Empty, float.PositiveInfinity);
        PerKg =
            vehicle.Costs.PerKwh > 0 && (vehicle.KwhPerKgKm > 0 || vehicle.VariesByRoad) ? new float[n * Stride] : null;
        Legs = n <= Bits.Size ? new Leg[n * n] : [];
        for (int to = 0; to < n; to++)
        {
            for (int from = 0; from < n; from++)
            {
                var leg = network.Travel.Between(vehicle, from, to);
                if (from == to || !MayFollow(network.Stops[from], network.Stops[to], leg, vehicle))
                {
                    continue;
                }

                Empty[(to * Stride) + from] = (float)vehicle.EmptyCost(leg);
                PerKg?[(to * Stride) + from] = (float)vehicle.CostPerKg(leg);
                if (Legs.Length > 0)
                {
                    Legs[(from * n) + to] = leg;
                }
            }
        }
    }

    public LoadSteps Steps { get; }

    /// <summary>The length of a table row, padded for vector loads.</summary>
    public int Stride { get; }

    /// <summary>By to × <see cref="Stride"/> + from. Infinite where no feasible route has the leg.</summary>
    public float[] Empty { get; }

    /// <summary>Laid out like <see cref="Empty"/>; null if cargo costs nothing.</summary>
    public float[]? PerKg { get; }

    /// <summary>By from × customers + to. Kept only for instances that are small enough for labelling.</summary>
    public Leg[] Legs { get; }

    private static bool MayFollow(Stop from, Stop to, in Leg leg, VehicleType vehicle) =>
        leg.Exists
        && from.LeastSize + to.LeastSize <= vehicle.Limits.MostLoad + Tolerance.Limit
        && from.Window.Then(leg.Minutes).MayPrecede(to.Window, slack: Tolerance.Limit);
}
