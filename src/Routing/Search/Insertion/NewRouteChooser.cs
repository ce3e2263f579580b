using System.Runtime.CompilerServices;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;

namespace Eelrp.Routing.Search.Insertion;

/// <summary>Chooses the depot and vehicle for a customer that starts a route.</summary>
internal sealed class NewRouteChooser(
    WorkingSolution solution,
    PenaltyPrices prices,
    SingleStopRoutes singles,
    PositionPicker picker
)
{
    /// <summary>From the same depot, the vehicle that costs least for each unit of its capacity.</summary>
    public SingleStop CheapestWhenFull(int customer, SingleStop cheapest)
    {
        foreach (var option in singles.From(cheapest.Depot, customer))
        {
            cheapest = PerUnit(option) < PerUnit(cheapest) ? option : cheapest;
        }

        return cheapest;

        double PerUnit(SingleStop option) => CostOf(option) / solution.Network.Vehicles[option.Vehicle].Capacity;
    }

    /// <summary>
    /// The index of the cheapest in a range that beats the picker's cost, which it then lowers; -1 if none does.
    /// </summary>
    /// <param name="options">In order of their own cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cheapest(ReadOnlySpan<SingleStop> options, int from, int to)
    {
        int cheapest = -1;
        for (int i = from; i < to && options[i].Cost < picker.Cost; i++)
        {
            ref readonly var option = ref options[i];
            double cost =
                CostOf(option)
                + (solution.LimitsDepots ? prices.Depot * solution.AddedDepotOverload(option.Depot, option.Load) : 0);
            if (cost < picker.Cost)
            {
                picker.Outbid(cost);
                cheapest = i;
            }
        }

        return cheapest;
    }

    /// <summary>Infinite if no such vehicle is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(in SingleStop option) =>
        option.Cost
        + (solution.Evaluator.Co2Price * option.Co2Kg)
        + solution.PriceOfVehicle(option.Depot, option.Vehicle);
}
