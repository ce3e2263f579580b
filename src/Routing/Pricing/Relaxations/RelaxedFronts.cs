using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>What decides whether one relaxed label dominates another. docs/bound.md gives the arguments.</summary>
/// <param name="MaxKg">No route carries more, nor more than <paramref name="MaxKgPerSize"/> for its room.</param>
/// <param name="KwhPerCost">Turns the cost of cargo into energy; 0 where that is not limited.</param>
/// <param name="Wage">For a minute of waiting.</param>
/// <param name="ComesByClock">Whether labels come in order of time, not of load.</param>
/// <param name="FreeDeparture">A later departure than this saves no wages and keeps no shift.</param>
/// <param name="SpareMin">A duration up to this + the clock cannot outlast the shift.</param>
internal readonly record struct RelaxedDominance(
    float MaxLoad,
    float MaxKg,
    float MaxKgPerSize,
    float KwhPerCost,
    float Wage,
    bool ComesByClock,
    float FreeDeparture,
    float SpareMin
);

/// <summary>
/// The labels at each customer that may still dominate later ones, compared eight at a time. Labels come in order of
/// load or of time, so one that a newer label beats in all else is dropped from here.
/// </summary>
internal sealed class RelaxedFronts(int customers, RelaxedDominance rule)
{
    // A chunk holds eight labels, one measure after the other.
    private const int Reduced = 0;
    private const int Clock = Lanes;
    private const int Memory = 2 * Lanes;
    private const int Loads = 3 * Lanes;
    private const int CostPerKg = 4 * Lanes;
    private const int Kwh = 5 * Lanes;
    private const int Duration = 6 * Lanes;
    private const int Departure = 7 * Lanes;
    private const int Chunk = 8 * Lanes;

    private readonly float[][] fronts = [.. Enumerable.Repeat(Array.Empty<float>(), customers)];
    private readonly int[] lengths = new int[customers];

    // A full vehicle may still take mass that has no size.
    private readonly float aboveMaxLoad = MathF.BitIncrement(rule.MaxLoad);

    [MethodImpl(Jit.Hot)]
    public bool Dominate(in RelaxedLabel label)
    {
        float[] front = fronts[label.Customer];
        var (reduced, clock) = (Vector256.Create(label.Reduced), Vector256.Create(label.Clock));
        var forgotten = Vector256.Create(~label.Memory);
        for (int chunk = 0, length = lengths[label.Customer]; chunk < length; chunk += Chunk)
        {
            var leads = reduced - Load(front, chunk + Reduced);
            var mayWin =
                Vector256.GreaterThanOrEqual(leads, Vector256<float>.Zero)
                & Vector256.LessThanOrEqual(Load(front, chunk + Clock), clock)
                & Vector256.IsZero(Load(front, chunk + Memory).AsUInt32() & forgotten).AsSingle();
            if (
                mayWin.ExtractMostSignificantBits() != 0
                && (mayWin & Wins(front, chunk, label, leads)).ExtractMostSignificantBits() != 0
            )
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    public void Add(in RelaxedLabel label)
    {
        ref float[] front = ref fronts[label.Customer];
        ref int length = ref lengths[label.Customer];
        int free = DropBeaten(front, length, label);
        if (free < 0)
        {
            if (length == front.Length)
            {
                Array.Resize(ref front, Math.Max(Chunk, 2 * length));
            }

            (free, length) = (length, length + Chunk);
            front.AsSpan(free + Reduced, Lanes).Fill(float.PositiveInfinity);
        }

        (front[free + Reduced], front[free + Clock]) = (label.Reduced, label.Clock);
        (front[free + Memory], front[free + Loads]) = (BitConverter.UInt32BitsToSingle(label.Memory), label.Load);
        (front[free + CostPerKg], front[free + Kwh]) = (label.CostPerKg, label.Kwh);
        (front[free + Duration], front[free + Departure]) = (label.DurationMin, label.LatestDeparture);
    }

    /// <summary>The lanes whose other measures, and whose lead in cost, suffice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Wins(float[] front, int chunk, in RelaxedLabel label, Vector256<float> leads)
    {
        var none = Vector256<float>.Zero;
        var extraCargoCost =
            Vector256.MaxNative(Load(front, chunk + CostPerKg) - Vector256.Create(label.CostPerKg), none)
            * KgLeft(label);
        var longer = Load(front, chunk + Duration) - Vector256.Create(label.DurationMin);
        var sooner = Vector256.Create(Departs(label)) - Load(front, chunk + Departure);
        var extraWaiting = Vector256.MaxNative(Vector256.MaxNative(longer, sooner), none) - longer;
        var wins =
            Vector256.LessThanOrEqual(extraCargoCost + (extraWaiting * rule.Wage), leads)
            & Vector256.LessThanOrEqual(Load(front, chunk + Loads), Vector256.Create(label.Load))
            & Vector256.LessThanOrEqual(
                Load(front, chunk + Kwh) + (extraCargoCost * rule.KwhPerCost),
                Vector256.Create(label.Kwh)
            );
        return float.IsPositiveInfinity(rule.SpareMin)
            ? wins
            : wins
                & Vector256.LessThanOrEqual(sooner, none)
                & Vector256.LessThanOrEqual(
                    Load(front, chunk + Duration),
                    Vector256.Create(float.MaxNative(label.DurationMin, rule.SpareMin + label.Clock))
                );
    }

    /// <summary>Returns the first free place, or -1. Dropping too much here only costs time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DropBeaten(float[] front, int length, in RelaxedLabel label)
    {
        int free = -1;
        var gone = Vector256.Create(float.PositiveInfinity);
        var clock = Vector256.Create(rule.ComesByClock ? 0 : label.Clock);
        var (reduced, memory) = (Vector256.Create(label.Reduced), Vector256.Create(label.Memory));
        for (int chunk = 0; chunk < length; chunk += Chunk)
        {
            var costs = Load(front, chunk + Reduced);
            var beaten =
                Vector256.LessThanOrEqual(reduced, costs)
                & Vector256.LessThanOrEqual(clock, Load(front, chunk + Clock));
            if (beaten.ExtractMostSignificantBits() != 0)
            {
                var extraCargoCost =
                    (Vector256.Create(label.CostPerKg) - Load(front, chunk + CostPerKg)) * KgLeft(label);
                var departure = Vector256.MinNative(
                    Load(front, chunk + Departure),
                    Vector256.Create(rule.FreeDeparture)
                );
                beaten &=
                    Vector256.IsZero(Vector256.AndNot(memory, Load(front, chunk + Memory).AsUInt32())).AsSingle()
                    & Vector256.LessThanOrEqual(reduced + extraCargoCost, costs)
                    & Vector256.LessThanOrEqual(Vector256.Create(label.Kwh), Load(front, chunk + Kwh))
                    & Vector256.GreaterThanOrEqual(Vector256.Create(label.LatestDeparture), departure);
            }

            costs = Vector256.ConditionalSelect(beaten, gone, costs);
            costs.CopyTo(front, chunk + Reduced);
            if (free < 0 && Vector256.Equals(costs, gone).ExtractMostSignificantBits() is not 0 and var lanes)
            {
                free = chunk + BitOperations.TrailingZeroCount(lanes);
            }
        }

        return free;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float KgLeft(in RelaxedLabel label) =>
        float.MinNative(rule.MaxKg, (aboveMaxLoad - label.Load) * rule.MaxKgPerSize);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Departs(in RelaxedLabel label) => float.MinNative(label.LatestDeparture, rule.FreeDeparture);
}
