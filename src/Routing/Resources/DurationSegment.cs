using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Resources;

/// <summary>
/// The clock of a run of legs and stops. Begun at time t, no later than <paramref name="LatestStart"/>, it ends at
/// max(t + <paramref name="BusyMin"/>, <paramref name="EarliestEnd"/>).
/// </summary>
/// <param name="BusyMin">Driving and service, without waiting.</param>
/// <param name="EarliestEnd">However early it begins, waiting keeps it from ending sooner.</param>
/// <param name="LatestStart">Begun any later, it would break a window or change a stop's cost.</param>
internal readonly record struct DurationSegment(double BusyMin, double EarliestEnd, double LatestStart)
{
    /// <summary>How long it takes if its start is put off as far as that saves waiting.</summary>
    public double DurationMin
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => double.MaxNative(BusyMin, EarliestEnd - LatestStart);
    }

    /// <summary>The waiting that no later start can absorb. It never shrinks as a route goes on.</summary>
    public double WaitMin => DurationMin - BusyMin;

    /// <summary>A route that has not left its depot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DurationSegment LeavingFrom(double earliest) => new(0, earliest, double.PositiveInfinity);

    /// <summary>
    /// One after the other. It means something only if the first <see cref="MayPrecede"/> the second.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DurationSegment Merge(in DurationSegment first, in DurationSegment second) =>
        new(
            first.BusyMin + second.BusyMin,
            double.MaxNative(first.EarliestEnd + second.BusyMin, second.EarliestEnd),
            double.MinNative(first.LatestStart, second.LatestStart - first.BusyMin)
        );

    /// <summary>Merged with a drive, which may be made at any time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DurationSegment Then(double minutes) => new(BusyMin + minutes, EarliestEnd + minutes, LatestStart);

    /// <summary>Merged with a wait that ends no sooner than this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DurationSegment Until(double time) => new(BusyMin, double.MaxNative(EarliestEnd, time), LatestStart);

    /// <param name="slack">Minutes allowed for rounding.</param>
    public bool MayPrecede(in DurationSegment next, double slack) => EarliestEnd <= next.LatestStart + slack;

    /// <summary>Whether it ends no later than the other, so that it keeps every window that the other does.</summary>
    /// <param name="inDuration">Whether it must also be no longer, whatever follows.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Dominates(in DurationSegment other, bool inDuration) =>
        EarliestEnd <= other.EarliestEnd
        && (!inDuration || (BusyMin <= other.BusyMin && LatestStart >= other.LatestStart));
}
