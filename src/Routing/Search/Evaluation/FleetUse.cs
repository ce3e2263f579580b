using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// How many vehicles of each type a working solution has at each depot, and what a task's tariff charges for it.
/// </summary>
internal sealed class FleetUse(VehicleTariff[] tariffs, int types)
{
    private readonly int[] driving = new int[tariffs.Length];

    /// <summary>The most that any one vehicle is charged.</summary>
    public double Dearest { get; } = tariffs.SelectMany(tariff => tariff.Prices).Append(0).Max();

    /// <summary>For one more vehicle; infinite if there may be none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceOfNext(int depot, int vehicle)
    {
        int pair = (depot * types) + vehicle;
        return driving[pair] < tariffs[pair].Max ? tariffs[pair].PriceOf(driving[pair] + 1) : double.PositiveInfinity;
    }

    /// <summary>What it adds to drive a route from this depot and with this type instead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceOfChange(Route route, int depot, int vehicle)
    {
        int own = (route.Depot * types) + route.Vehicle;
        return own == (depot * types) + vehicle ? 0 : PriceOfNext(depot, vehicle) - tariffs[own].PriceOf(driving[own]);
    }

    /// <summary>Counts a route as it comes (1) or goes (-1), and returns the change in the charge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Tally(Route route, int sign)
    {
        int pair = (route.Depot * types) + route.Vehicle;
        return sign * tariffs[pair].PriceOf(sign > 0 ? ++driving[pair] : driving[pair]--);
    }

    public double Charge()
    {
        double charge = 0;
        for (int pair = 0; pair < driving.Length; pair++)
        {
            for (int nth = 1; nth <= driving[pair]; nth++)
            {
                charge += tariffs[pair].PriceOf(nth);
            }
        }

        return charge;
    }
}
