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
