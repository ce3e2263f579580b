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

    /// <summary>The cheapest that beats the picker's cost, which it then lowers.</summary>
    [MethodImpl(Jit.Hot)]
    public SingleStop? Cheapest(int customer, int depot)
    {
        SingleStop? cheapest = null;
        foreach (
            ref readonly var option in depot == Inserter.AnyDepot ? singles[customer] : singles.From(depot, customer)
        )
        {
            if (option.Cost >= picker.Cost)
            {
                break;
            }

            double cost = CostOf(option) + (prices.Depot * solution.AddedDepotOverload(option.Depot, option.Load));
            if (cost < picker.Cost)
            {
                (picker.Cost, cheapest) = (cost, option);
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
