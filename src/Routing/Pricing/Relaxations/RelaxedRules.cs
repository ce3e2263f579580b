using System.Runtime.CompilerServices;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The forward pass over service slots, in single precision. Every feasible route passes it, at no higher cost. Sizes
/// and times lie on grids of a power of two, so that their sums are exact.
/// </summary>
internal sealed class RelaxedRules
{
    private readonly PricedProblem problem;
    private readonly Timetable times;
    private readonly float maxKwh;
    private readonly float shift;
    private readonly float[] service;
    private readonly float[] homeMinutes;
    private readonly float[] homeKwh;
    private readonly bool keepsTime;

    /// <summary>0 where load is counted, and layers are its steps.</summary>
    private readonly float layersPerMin;

    public RelaxedRules(PricedProblem problem)
    {
        var (subproblem, table) = (problem.Subproblem, problem.Table);
        var (network, vehicle, grid) = (subproblem.Network, subproblem.Vehicle, subproblem.Arcs.Grid);
        (this.problem, times) = (problem, subproblem.Times);
        keepsTime = network.HasWindows || (network.HasTimeRules && problem.Task.KeepsShifts);
        shift = problem.Task.KeepsShifts ? times.Shift : float.PositiveInfinity;

        // Where the day ends long before the vehicle is full, counting load would multiply the labels for nothing.
        bool ignoresLoad = keepsTime && subproblem.StopsHeldPerStopInDay > Periods.LoadIgnoredAbove;
        layersPerMin = ignoresLoad ? Periods.Layers / Math.Max(1, times.Return - times.Departure) : 0;
        Layers = 1 + (ignoresLoad ? Periods.Layers + problem.MaxStops + 1 : subproblem.Arcs.Steps.Max);
        double maxLoad = MaxLoad = Math.Min(subproblem.Rules.MaxLoad, subproblem.Arcs.Steps.MaxLoad);
        double grain = Math.ScaleB(1, Math.ILogB(maxLoad) - 22);
        Slots = new Slot[table.Count][];
        for (int c = 0; c < table.Count; c++)
        {
            Slots[c] = Array.ConvertAll(problem.Slots[c], slot => new Slot(
                keepsTime ? grid.Down(slot.From) : 0,
                grid.Up(slot.To),
                SinglePrecision.Down(Math.Floor(slot.Size / grain) * grain),
                (float)slot.MassKg,
                (float)slot.Cost,
                (float)slot.CostPerMin,
                grid.Up(slot.From),
                subproblem.Arcs.Steps.For(slot.Size)
            ));
        }

        bool limitsEnergy = double.IsFinite(vehicle.EnergyLimitKwh);
        maxKwh = (float)(vehicle.Limits.MaxKwh * (1 + (4e-7 * (problem.MaxStops + 4))));
        service = table.Row(c => keepsTime ? times.Service[c] : 0, 0);
        homeMinutes = table.Row(c => keepsTime ? times.Home[c] : 0, 0);
        homeKwh = table.Row(c => limitsEnergy ? (float)vehicle.EmptyKwh(subproblem.LegsHome[c]) : 0, 0);
        FromDepot = new OutwardArcs(
            problem.Out,
            table.PerKg is null ? new float[table.Stride] : problem.OutPerKg,
            table.Row(c => times.Out[c], 0),
            limitsEnergy ? table.Row(c => (float)vehicle.EmptyKwh(subproblem.LegsOut[c]), 0) : null
        );
        LastStarts = table.Row(c => grid.Up(network.Stops[c].LastStart), float.NegativeInfinity);

        // Wages for driving and service are in the costs of legs and stops.
        float wage =
            network.MayWait && problem.Task.KeepsShifts
                ? (float)(problem.Task.CostWeight * vehicle.Costs.PerMinute)
                : 0;
        bool shiftBinds = keepsTime && shift < times.Return - times.Departure;
        var all = problem.Slots.SelectMany(slots => slots).DefaultIfEmpty();
        float lastOpening = Math.Max(times.Departure, grid.Up(all.Max(slot => slot.From)));
        Dominance = new RelaxedDominance(
            (float)(Math.Floor(maxLoad / grain) * grain),
            (float)Math.Min(vehicle.Limits.MaxKg, all.Sum(slot => slot.MassKg)),
            (float)
                Math.Min(
                    all.Max(slot => slot.MassKg > 0 ? slot.MassKg / (Math.Floor(slot.Size / grain) * grain) : 0),
                    1e30
                ),
            limitsEnergy && table.PerKg is not null ? (float)(1 / vehicle.Costs.PerKwh) : 0,
            wage,
            ComesByClock: ignoresLoad,
            FreeDeparture: wage > 0 ? lastOpening
                : shiftBinds ? Math.Min(lastOpening, times.Return - times.Shift)
                : float.MinValue,
            SpareMin: shiftBinds ? times.Shift - times.Return : float.PositiveInfinity
        );
        Margin = 3 * grid.Minutes * wage * (problem.MaxStops + 1);
    }

    /// <summary>By customer.</summary>
    public Slot[][] Slots { get; }

    /// <summary>No feasible route ends in a later layer than the last of so many.</summary>
    public int Layers { get; }

    public float[] LastStarts { get; }

    /// <summary>Before it is rounded onto the grid.</summary>
    public double MaxLoad { get; }

    /// <summary>A single row.</summary>
    public OutwardArcs FromDepot { get; }

    public RelaxedDominance Dominance { get; }

    /// <summary>Rounding a drive down can turn that much of it into waiting, which would then be paid twice.</summary>
    public double Margin { get; }

    public RelaxedLabel Start =>
        new()
        {
            Reduced = (float)(problem.SetOff - Margin),
            Clock = keepsTime ? times.Departure : 0,
            LatestDeparture = float.MaxValue,
            Customer = -1,
        };

    /// <summary>Drives a leg and serves its customer in a slot. False if no feasible route can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryExtend(
        in RelaxedLabel from,
        OutwardArcs arcs,
        int arc,
        int customer,
        in Slot slot,
        ref RelaxedLabel to
    )
    {
        float minutes = keepsTime ? arcs.Minutes[arc] : 0,
            start = float.MaxNative(from.Clock + minutes, slot.From),
            busyMin = from.DurationMin + minutes;
        (to.Delivered, to.Clock) = (from.Delivered + slot.Size, start + service[customer]);
        to.Load = layersPerMin > 0 ? 0 : to.Delivered;
        to.LatestDeparture = float.MinNative(from.LatestDeparture, slot.To - busyMin);
        float waitMin = float.MaxNative(0, start - to.LatestDeparture - busyMin);
        to.DurationMin = busyMin + waitMin + service[customer];
        to.CostPerKg = from.CostPerKg + arcs.PerKg[arc];
        float cargoCost = to.CostPerKg * slot.MassKg;
        to.Kwh = arcs.EmptyKwh is { } kwh ? from.Kwh + kwh[arc] + (cargoCost * Dominance.KwhPerCost) : 0;
        float lateCost = slot.CostPerMin * float.MaxNative(0, start - slot.RampFrom);
        to.Reduced = from.Reduced + (arcs.Empty[arc] + slot.Cost + cargoCost + lateCost + (Dominance.Wage * waitMin));
        to.Customer = customer;
        return start <= slot.To
            && to.Load <= Dominance.MaxLoad
            && to.Kwh <= maxKwh
            && (!keepsTime || (to.DurationMin <= shift && to.Clock <= times.Return));
    }

    /// <summary>Every stop takes a route at least one layer on, so no cycle goes on for ever.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LayerAfter(int layer, float arrival, in Slot slot) =>
        layersPerMin > 0
            ? Math.Max(
                layer + 1,
                (int)
                    float.MinNative(
                        (float.MaxNative(arrival, slot.From) - times.Departure) * layersPerMin,
                        Periods.Layers
                    )
            )
            : layer + slot.Steps;

    /// <summary>The reduced cost if the route drives home now; infinite if it cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float AtHome(in RelaxedLabel label)
    {
        float minutes = homeMinutes[label.Customer];
        bool isInTime = !keepsTime || (label.Clock + minutes <= times.Return && label.DurationMin + minutes <= shift);
        return isInTime && label.Kwh + homeKwh[label.Customer] <= maxKwh
            ? label.Reduced + problem.Home[label.Customer]
            : float.PositiveInfinity;
    }

    /// <summary>A <see cref="ServiceSlot"/> on the grids.</summary>
    /// <param name="RampFrom">From when its cost rises.</param>
    internal readonly record struct Slot(
        float From,
        float To,
        float Size,
        float MassKg,
        float Cost,
        float CostPerMin,
        float RampFrom,
        int Steps
    );
}
