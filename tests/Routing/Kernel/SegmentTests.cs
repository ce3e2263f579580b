using CsCheck;
using Eelrp.Routing.Resources;

namespace Eelrp.Tests.Routing.Kernel;

/// <summary>The search merges from either end, so a merge must not depend on where the brackets stand.</summary>
[Trait(Category.Name, Category.Kernel)]
public class SegmentTests
{
    // Whole numbers keep the sums exact.
    private static readonly Gen<DurationSegment> Visits = Gen.Select(
        Gen.Int[0, 30],
        Gen.Int[0, 200],
        Gen.Int[0, 200],
        (busy, opens, width) => new DurationSegment(busy, opens + busy, opens + width)
    );

    private static readonly Gen<EnergySegment> Deliveries = Gen.Select(
        Gen.Int[0, 50],
        Gen.Int[0, 50],
        Gen.Int[0, 50],
        Gen.Int[0, 900],
        (km, drag, rolling, kg) => EnergySegment.Of(new Leg(km, 0, drag, rolling), kg)
    );

    [Fact]
    public void A_peak_is_the_most_on_board_however_the_stops_are_grouped()
    {
        // On board: 10, 15, 7 and 10.
        var (a, b, c) = (LoadSegment.Of(2, 7), LoadSegment.Of(8), LoadSegment.Of(0, 3));

        Assert.Equal(new LoadSegment(10, 10, 15), LoadSegment.Merge(LoadSegment.Merge(a, b), c));
        Assert.Equal(new LoadSegment(10, 10, 15), LoadSegment.Merge(a, LoadSegment.Merge(b, c)));
        Assert.Equal(new LoadSegment(8, 10, 18), LoadSegment.Merge(LoadSegment.Of(0, 10), b));
        Assert.Equal(new LoadSegment(2, 10, 10), LoadSegment.Merge(a, c));
    }

    [Theory]
    [InlineData(5, 6, 8, true)]
    [InlineData(6, 6, 8, false)]
    [InlineData(5, 7, 8, false)]
    [InlineData(5, 6, 9, false)]
    public void A_load_dominates_with_no_more_of_anything(double delivery, double pickup, double peak, bool expected) =>
        Assert.Equal(expected, new LoadSegment(delivery, pickup, peak).Dominates(new LoadSegment(5, 6, 8)));

    [Fact]
    public void A_pickup_rides_the_legs_after_it()
    {
        var there = EnergySegment.Of(new Leg(10, 10, 10, 10), massKg: 4, pickedKg: 7);
        var both = EnergySegment.Merge(there, EnergySegment.Of(new Leg(3, 3, 3, 3), massKg: 0, pickedKg: 2));

        Assert.Equal(((4 * 10) + (7 * 3), 9), (both.KgKm, both.PickedKg));
    }

    [Fact]
    public void Durations_merge_alike_from_either_end() =>
        Seeded.ForAll(Visits.Array[3], 200, s =>
            Assert.Equal(
                DurationSegment.Merge(DurationSegment.Merge(s[0], s[1]), s[2]),
                DurationSegment.Merge(s[0], DurationSegment.Merge(s[1], s[2]))
            )
        );

    [Fact]
    public void Energies_merge_alike_from_either_end() =>
        Seeded.ForAll(Deliveries.Array[3], 200, s =>
            Assert.Equal(
                EnergySegment.Merge(EnergySegment.Merge(s[0], s[1]), s[2]),
                EnergySegment.Merge(s[0], EnergySegment.Merge(s[1], s[2]))
            )
        );

    [Fact]
    public void Only_the_waiting_that_a_later_start_cannot_absorb_counts()
    {
        // Ten minutes to a stop that closes at 50, and 20 more to one that opens at 100: leave at 40, and wait 25.
        var first = DurationSegment.Merge(DurationSegment.LeavingFrom(0).Then(10), new(5, 5, 50)).Then(20);
        var both = DurationSegment.Merge(first, new(5, 105, 200));

        Assert.Equal((35, 0), (first.DurationMin, first.WaitMin));
        Assert.Equal((40, 65, 25), (both.LatestStart, both.DurationMin, both.WaitMin));
    }

    [Theory]
    [InlineData(31, true)]
    [InlineData(31.5, false)]
    public void A_stop_may_be_reached_at_the_last_moment(double arrival, bool expected) =>
        Assert.Equal(expected, new DurationSegment(0, arrival, 0).MayPrecede(new(0, 0, 30), slack: 1));
}
