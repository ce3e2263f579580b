namespace Eelrp.Routing.Search;

/// <summary>The sizes of cost that matter in an area, so that temperatures and penalties suit any currency and any density.</summary>
internal sealed class CostScale
{
    private const double Hot = 0.6;
    private const double Cold = 0.02;
    private const double HotPerStake = 3;
    private const double MostLegsAtStake = 5;
    private const int CloseNeighbours = 4;

    private readonly double hottest;
    private readonly double coldest;

    public CostScale(Draft draft, SingleStopRoutes singles)
    {
        var area = draft.Area;
        var fleet = draft.Network.Vehicles;
        double meanSize = area.Sizes.Average(), kgPerSize = meanSize > 0 ? area.MassesKg.Average() / meanSize : 0;
        double costPerKm = fleet.Min(type => type.CostPerKmWith(Math.Min(type.Capacity, meanSize * area.CustomerCount) * kgPerSize / 2));
        int[] sample = [.. Enumerable.Range(0, area.CustomerCount).Where(c => c % (1 + (area.CustomerCount / 400)) == 0)];
        double hop = costPerKm * Mean(sample.SelectMany(c => area.Neighbours(c).Skip(1).Take(CloseNeighbours).Select(other => (double)area.Km(c, other))));

        // A stop bears a hop to its neighbour, and its share of the way from the depot and back.
        double share = Math.Min(1, meanSize / fleet.Average(type => type.Capacity));
        double stem = costPerKm * Mean(sample.Select(c => draft.DepotNodes.Min(depot => (double)area.Km(depot, c) + area.Km(c, depot))));
        TypicalLeg = hop + (share * stem);
        if (!(TypicalLeg > 1e-6 * singles.Dearest))
        {
            // Driving is free, or nearly so; only vehicles and penalties are left to set the scale.
            TypicalLeg = singles.Dearest > 0 ? singles.Dearest / 20 : 1;
        }

        // With demand curves, a change of order shifts the sales of every later stop, often by more than any leg costs.
        double stake = Math.Min(area.Stops.Average(stop => stop.CostSpread), MostLegsAtStake * TypicalLeg);
        hottest = (Hot * TypicalLeg) + (HotPerStake * stake);
        coldest = Cold * (Math.Max(hop, TypicalLeg / 20) + (stake / 2));
    }

    public double TypicalLeg { get; }

    public double Temperature(double heat) => coldest * Math.Pow(hottest / coldest, heat);

    private static double Mean(IEnumerable<double> values) => values.Where(double.IsFinite).DefaultIfEmpty().Average();
}
