using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// Where there are pickups: a route's <see cref="LoadSegment"/> before and after each leg, within its trip. The peak
/// with one more stop then takes O(1).
/// </summary>
internal sealed class LoadProfile
{
    private (LoadSegment Before, LoadSegment Stop, LoadSegment After)[] legs = [];

    public LoadSegment Before(int leg) => legs[leg].Before;

    /// <summary>Notes the stop at the end of a leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int leg, double delivery, double pickup)
    {
        if (leg + 1 >= legs.Length)
        {
            Array.Resize(ref legs, 2 * (leg + Route.Padding));
        }

        legs[leg].Stop = LoadSegment.Of(delivery, pickup);
    }

    /// <summary>The whole trip, once its stops are set.</summary>
    [MethodImpl(Jit.Hot)]
    public LoadSegment Merge(in Trip trip)
    {
        LoadSegment before = default,
            after = default;
        legs[trip.FirstLeg].Before = legs[trip.LastLeg].After = default;
        for (int p = trip.FirstLeg, back = trip.LastLeg - 1; p < trip.LastLeg; p++, back--)
        {
            legs[p + 1].Before = before = LoadSegment.Merge(before, legs[p].Stop);
            legs[back].After = after = LoadSegment.Merge(legs[back].Stop, after);
        }

        return before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PeakWith(int leg, double delivery, double pickup) =>
        LoadSegment.Merge(LoadSegment.Merge(legs[leg].Before, LoadSegment.Of(delivery, pickup)), legs[leg].After).Peak;
}
