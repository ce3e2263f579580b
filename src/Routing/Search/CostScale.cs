using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search;

/// <summary>
/// The sizes of cost that matter in an area, so that temperatures and penalties suit any currency and any density.
/// Roads, depots and vehicles that no good plan would pay for have no say in them.
/// </summary>
internal sealed class CostScale
{
    private readonly double hottest;
    private readonly double coldest;

    public CostScale(WorkingSolution solution, SingleStopRoutes singles)
    {
        var area = solution.Area;
        var places = area.Places;
        double demand = area.Sizes.Sum(),
            kgPerSize = demand > 0 ? area.MassesKg.Sum() / demand : 0;
        int[] sample =
        [
            .. places.Members.Where((_, p) => p % (1 + (places.Count / 400)) == 0).Select(members => members[0]),
        ];
        var travel = solution.Network.WithoutPlaceholders.Travel;
        HopKm = RobustStatistics.Mean(sample.SelectMany(c => NearestPlaces(area, c).Select(other => Km(c, other))));
        double stemKm = RobustStatistics.Mean(
            sample.Select(c => solution.DepotNodes.Min(depot => Km(depot, c) + Km(c, depot)))
        );

        // Vehicle types that cost far more for each unit delivered than the best one are taken to be a last resort.
        var cheapestDepot = solution.Depots.MinBy(depot => solution.Network.Vehicles[0].Costs.PerRoute(depot))!;
        double bestUnitCost = solution.Network.Vehicles.Min(UnitCost);
        VehicleType[] fleet =
        [
            .. solution.Network.Vehicles.Where(type => UnitCost(type) <= Cooling.LastResortFactor * bestUnitCost),
        ];
        double costPerKm = fleet.Min(CostPerKm);
        Hop = costPerKm * HopKm;

        // A visit bears a hop to its neighbour, and its share of the way from the depot and back.
        double share = demand > 0 ? Math.Min(1, demand / places.Count / fleet.Average(Filled)) : 0;
        TypicalLeg = Hop + (share * costPerKm * stemKm);
        double typicalRoute = RobustStatistics.Median(
            sample
                .Where((c, i) => i % (1 + (sample.Length / 20)) == 0 && singles[c].Length > 0)
                .Select(c => Math.Abs(singles[c][0].Cost))
        );
        if (!(TypicalLeg > 1e-9 * typicalRoute))
        {
            // Driving is free, or nearly so; only vehicles and penalties are left to set the scale.
            TypicalLeg = typicalRoute > 0 ? typicalRoute / 20 : 1;
        }

        // With demand curves, a change of order shifts the sales of every later stop, often by more than any leg costs.
        double stake = Math.Min(area.Stops.Average(stop => stop.CostSpread), Cooling.MaxLegsAtStake * TypicalLeg);
        hottest = (Cooling.HotPerLeg * TypicalLeg) + (Cooling.HotPerHop * Hop) + (Cooling.HotPerStake * stake);
        coldest = Cooling.ColdPerHop * (Math.Max(Hop, TypicalLeg / 20) + (stake / 2));
        hottest *= 1 + (Cooling.HotterIfBarred * solution.Network.BarredShare);
        coldest *= 1 + (Cooling.WarmerIfBarred * solution.Network.BarredShare);

        // Where the orders of a place lie a little apart, and that adds up, it must get cold enough to sort them too.
        double stepKm = RobustStatistics.Mean(places.Members.Where(members => members.Length > 1).Select(StepKm));
        if (
            (area.CustomerCount - places.Count) * stepKm * costPerKm
            > Cooling.NegligibleShare * places.Count * TypicalLeg
        )
        {
            coldest = Math.Min(coldest, stepKm * costPerKm / 4);
        }

        double StepKm(int[] members) =>
            members.Take(50).Where(other => other != members[^1]).Min(other => Km(members[^1], other));

        double Km(int from, int to) => travel.Km(area.Nodes[from], area.Nodes[to]);

        double Filled(VehicleType type) => Math.Max(1e-300, Math.Min(type.Capacity, demand));

        double CostPerKm(VehicleType type) => type.CostPerKmWith(Filled(type) * kgPerSize / 2);

        double UnitCost(VehicleType type) =>
            (type.Costs.PerRoute(cheapestDepot) + (CostPerKm(type) * stemKm))
            * (demand > 0 ? demand / Filled(type) : 1);
    }

    /// <summary>From a place to one of the nearest others.</summary>
    public double HopKm { get; }

    /// <summary>The cost of that.</summary>
    public double Hop { get; }

    public double TypicalLeg { get; }

    public double Temperature(double heat) => coldest * Math.Pow(hottest / coldest, heat);

    private static IEnumerable<int> NearestPlaces(Area area, int customer) =>
        area.Neighbours[customer].DistinctBy(other => area.Places.Of[other]).Skip(1).Take(Cooling.CloseNeighbours);
}
