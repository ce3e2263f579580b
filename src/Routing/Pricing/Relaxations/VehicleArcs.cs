using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// One vehicle type's legs between customers, shared by all its subproblems. A leg costs Empty + PerKg × cargo. Tables
/// are by to × customers + from, and those that only some methods need are made when first asked for.
/// </summary>
internal sealed class VehicleArcs
{
    private StrongBox<double>? hopMin;

    [MethodImpl(Jit.Hot)]
    public VehicleArcs(Network network, VehicleType vehicle, ServiceSlot[][] slots)
    {
        (Network, Vehicle, Slots) = (network, vehicle, slots);
        Steps = new LoadSteps(network, vehicle, slots);
        int n = network.CustomerCount;
        Empty = new float[n * n];
        bool pricesCargo = vehicle.Costs.PerKwh > 0 && (vehicle.KwhPerKgKm > 0 || vehicle.VariesByRoad);
        PerKg = pricesCargo ? new float[n * n] : null;
        for (int to = 0, cell = 0; to < n; to++)
        {
            for (int from = 0; from < n; from++, cell++)
            {
                var leg = network.Travel.Between(vehicle, from, to);
                bool exists = from != to && MayFollow(network.Stops[from], network.Stops[to], leg);
                Empty[cell] = exists ? (float)vehicle.EmptyCost(leg) : float.PositiveInfinity;
                PerKg?[cell] = exists ? (float)vehicle.CostPerKg(leg) : 0;
            }
        }
    }

    public Network Network { get; }

    public VehicleType Vehicle { get; }

    /// <summary>By customer.</summary>
    public ServiceSlot[][] Slots { get; }

    public LoadSteps Steps { get; }

    public TimeGrid Grid => field ??= new TimeGrid(Network, Vehicle);

    /// <summary>Infinite where no feasible route has the leg.</summary>
    public float[] Empty { get; }

    /// <summary>Null if cargo costs nothing.</summary>
    public float[]? PerKg { get; }

    /// <summary>PerKg ÷ Empty, if both are proportional to a leg's km.</summary>
    public float? PerKgForEmpty =>
        Vehicle.VariesByRoad
        || (Network.Travel.HasDurations && Vehicle.Costs.PerMinute + Vehicle.AuxiliaryKwhPerMin > 0)
        || Vehicle.CostPerKmWith(0) == 0
            ? null
            : SinglePrecision.Down(Vehicle.Costs.PerKwh * Vehicle.KwhPerKgKm / Vehicle.CostPerKmWith(0));

    /// <summary>Rounded down to the <see cref="Grid"/>.</summary>
    public float[] Minutes => field ??= Tabulated(leg => Grid.Down(leg.Minutes));

    public float[] EmptyKwh => field ??= Tabulated(leg => (float)Vehicle.EmptyKwh(leg));

    /// <summary>
    /// The median time from the end of the nearest service that may come before a stop to the end of its own.
    /// </summary>
    public double TypicalHopMin => (hopMin ??= new(MedianHopMin())).Value;

    public Leg[] Legs => field ??= Tabulated(leg => leg);

    /// <summary>The legs between all customers, before any duals.</summary>
    public ArcTable Unpriced => field ??= new ArcTable(this, [.. Enumerable.Range(0, Network.CustomerCount)], null);

    [MethodImpl(Jit.Hot)]
    private T[] Tabulated<T>(Func<Leg, T> measure)
    {
        int n = Network.CustomerCount;
        var table = new T[n * n];
        for (int cell = 0; cell < table.Length; cell++)
        {
            table[cell] = measure(Network.Travel.Between(Vehicle, from: cell % n, to: cell / n));
        }

        return table;
    }

    [MethodImpl(Jit.Hot)]
    private double MedianHopMin()
    {
        int n = Network.CustomerCount;
        double[] hops = new double[n];
        for (int to = 0; to < n; to++)
        {
            float least = float.MaxValue;
            for (int arc = to * n; arc < (to + 1) * n; arc++)
            {
                least = float.IsFinite(Empty[arc]) ? float.MinNative(least, Minutes[arc]) : least;
            }

            hops[to] = Network.Stops[to].ServiceMin + least;
        }

        Array.Sort(hops);
        return hops[n / 2] < float.MaxValue ? hops[n / 2] : 0;
    }

    [MethodImpl(Jit.Hot)]
    private bool MayFollow(Stop from, Stop to, in Leg leg) =>
        leg.Exists
        && from.LeastSize + to.LeastSize <= Vehicle.Limits.MaxLoad + Tolerance.Limit
        && from.Window.Then(leg.Minutes).MayPrecede(to.Window, slack: Tolerance.Limit);
}
