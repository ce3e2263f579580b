using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// When one partial route can go on in every way that another can, and what that may cost it. Both end at the same
/// customer. Each resource has a test of its own, and docs/bound.md gives the arguments.
/// </summary>
internal sealed class Dominance
{
    private readonly VehicleType vehicle;
    private readonly double maxLoad;
    private readonly double maxKgPerSize;
    private readonly double lastOpening;
    private readonly double lastReady;
    private readonly bool hasTripRules;
    private readonly bool hasTimeRules;
    private readonly bool limitsEnergy;
    private readonly bool limitsPayload;
    private readonly bool limitsDuration;
    private readonly bool paysForWaiting;
    private readonly bool needsEqualMass;

    public Dominance(Network network, RouteRules rules)
    {
        (vehicle, maxLoad, hasTimeRules) = (rules.Vehicle, rules.MaxLoad, network.HasTimeRules);
        maxKgPerSize = network.Instance.Products.Max(p => p.MassKg == 0 ? 0 : p.MassKg / p.Size);
        lastOpening = network.LastOpening;
        lastReady = network.Stops.Max(stop => stop.ReadyAt);
        hasTripRules = vehicle.MaxTrips > 1 || network.HasReadyTimes;
        limitsEnergy = double.IsFinite(vehicle.EnergyLimitKwh);
        limitsPayload = double.IsFinite(vehicle.PayloadKg);
        limitsDuration = double.IsFinite(vehicle.MaxDurationMin);
        paysForWaiting = network.MayWait && vehicle.Costs.PerMinute > 0;

        // Leaving full, having delivered more makes every later leg cheaper, so less load is no advantage.
        needsEqualMass = network.LeavesFull && network.UsesEnergy;
        NeedsEqualClock =
            network.HasCurves
            || network.MayBeTooEarly
            || (network.MayWait && network.HasSoftWindows && (limitsDuration || paysForWaiting));
    }

    /// <summary>
    /// Earlier is not always better: a curve may pay more later; without waiting one can be too early; and a late stop
    /// pins the departure, so that reaching it sooner can lengthen the shift.
    /// </summary>
    public bool NeedsEqualClock { get; }

    /// <summary>The most that any way on costs a more than it costs b; infinite if it may be barred to a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Handicap(in PartialRoute a, in PartialRoute b)
    {
        if (
            !HasAsMuchRoom(a, b)
            || (hasTimeRules && !IsInTime(a.Time, b.Time))
            || (hasTripRules && !IsAsFreeInTrips(a, b))
        )
        {
            return double.PositiveInfinity;
        }

        double extraKwh = ExtraKwh(a.Energy, b);
        bool mayRunOut = limitsEnergy && a.Kwh(vehicle) + extraKwh > b.Kwh(vehicle);
        return mayRunOut || double.IsInfinity(extraKwh)
            ? double.PositiveInfinity
            : vehicle.Costs.OfDriving(km: 0, extraKwh, paysForWaiting ? ExtraMinutes(a.Time, b.Time) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasAsMuchRoom(in PartialRoute a, in PartialRoute b) =>
        a.Load.Dominates(b.Load)
        && (!vehicle.UsesEnergy || a.Cargo.Pickup <= b.Cargo.Pickup)
        && (needsEqualMass ? a.Cargo == b.Cargo : !limitsPayload || a.Cargo.Dominates(b.Cargo));

    /// <summary>
    /// It has as many trips left and has shipped no more. Its trip may carry every order that b's may, and need not
    /// carry any that b's need not.
    /// </summary>
    private bool IsAsFreeInTrips(in PartialRoute a, in PartialRoute b) =>
        a.Reloads <= b.Reloads
        && a.TotalLoad <= b.TotalLoad
        && a.LeftAt >= Math.Min(b.LeftAt, lastReady)
        && (!a.OwesOrder || (b.OwesOrder && a.LeftAt == b.LeftAt));

    private bool IsInTime(in DurationSegment a, in DurationSegment b) =>
        a.Dominates(b, limitsDuration) && (!NeedsEqualClock || a.EarliestEnd == b.EarliestEnd);

    /// <summary>Every kg that is still to be delivered is also carried along the route so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ExtraKwh(in EnergySegment a, in PartialRoute b) =>
        a.KwhPerLaterKg(vehicle) - b.Energy.KwhPerLaterKg(vehicle) is > 0 and var perKg ? perKg * MaxKgLeft(b) : 0;

    private double MaxKgLeft(in PartialRoute route) =>
        double.IsFinite(maxKgPerSize)
            ? (maxLoad - route.Load.Delivery) * maxKgPerSize
            : vehicle.Limits.MaxKg - route.Cargo.Peak;

    /// <summary>
    /// Later waiting can use up a's lead in duration. But in the end a is longer by no more than its extra busy time,
    /// or by how much sooner it has to leave. Leaving after the last window has opened saves nothing.
    /// </summary>
    private double ExtraMinutes(in DurationSegment a, in DurationSegment b)
    {
        double leavesSooner = Math.Min(b.LatestStart, lastOpening) - a.LatestStart;
        return Math.Max(0, Math.Max(a.BusyMin - b.BusyMin, leavesSooner)) - (a.DurationMin - b.DurationMin);
    }
}
