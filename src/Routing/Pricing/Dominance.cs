using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Pricing;

/// <summary>When one trip can go on in every way that another can, and what that may cost it. Both end at the same customer.</summary>
internal sealed class Dominance(Subproblem subproblem)
{
    private readonly VehicleType vehicle = subproblem.Vehicle;
    private readonly double mostLoad = subproblem.Rules.MostLoad;
    private readonly bool isTimed = subproblem.Network.HasTimeRules;
    private readonly bool limitsEnergy = double.IsFinite(subproblem.Vehicle.EnergyLimitKwh);
    private readonly bool limitsPayload = double.IsFinite(subproblem.Vehicle.PayloadKg);
    private readonly bool limitsDuration = double.IsFinite(subproblem.Vehicle.MaxDurationMin);

    // Leaving full, having delivered more makes every later leg cheaper, so less load is no advantage.
    private readonly bool needsEqualMass = subproblem.Network.LeavesFull && subproblem.Network.UsesEnergy;

    private readonly double mostKgPerSize = subproblem.Network.Instance.Products.Max(p => p.MassKg == 0 ? 0 : p.MassKg / p.Size);

    /// <summary>
    /// Earlier is not always better: a curve may pay more later; without waiting one can be too early; and a late stop pins the
    /// departure, so that reaching it sooner can lengthen the shift.
    /// </summary>
    public bool NeedsEqualClock { get; } = subproblem.Network.HasCurves
        || (subproblem.Network.HasEarliestTimes && (!subproblem.Network.Instance.Waiting
            || (subproblem.Network.HasSoftWindows && double.IsFinite(subproblem.Vehicle.MaxDurationMin))));

    /// <summary>The most that any way on costs <paramref name="a"/> more than <paramref name="b"/>; infinite if it may be barred.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Handicap(in Trip a, in Trip b)
    {
        if (a.Load > b.Load || (needsEqualMass && a.MassKg != b.MassKg) || (limitsPayload && a.MassKg > b.MassKg) || (isTimed && !IsInTime(a.Time, b.Time)))
        {
            return double.PositiveInfinity;
        }

        // Every kg still to be delivered is also carried along the trip so far.
        double extraKwh = a.KwhPerKg > b.KwhPerKg ? (a.KwhPerKg - b.KwhPerKg) * MostKgLeft(b) : 0;
        return double.IsFinite(extraKwh) && !(limitsEnergy && a.Kwh + extraKwh > b.Kwh) ? vehicle.EnergyPrice * extraKwh : double.PositiveInfinity;
    }

    private double MostKgLeft(in Trip trip) =>
        double.IsFinite(mostKgPerSize) ? (mostLoad - trip.Load) * mostKgPerSize : vehicle.PayloadKg + Model.Tolerance.Limit - trip.MassKg;

    private bool IsInTime(in Timeline a, in Timeline b) =>
        (NeedsEqualClock ? a.Clock == b.Clock : a.Clock <= b.Clock)
        && (!limitsDuration || (a.Clock - a.Waited <= b.Clock - b.Waited && a.FreeDelay >= b.FreeDelay));
}
