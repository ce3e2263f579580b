using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;
using Eelrp.Routing.Search;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Shares the cost of owning vehicles out among the days. The fleet of a depot and type, the most of the days' counts
/// n_d, is softened to (1/β) × ln Σ w_d × exp(β × n_d), and each day is charged what it adds to that. At β = 0 every
/// route pays for a vehicle. As β grows, quiet days drive for free, and the peaks pay for all.
/// </summary>
internal sealed class FleetTariff(Horizon horizon, int[] depots, IReadOnlyList<DayState> days)
{
    /// <summary>At this β, the softened fleet is as good as the true one.</summary>
    public const double Exact = 40;

    // Beyond this many more than any day has, the price stays as it is.
    private const int FurtherSteps = 4;

    /// <summary>For the tasks of <see cref="SearchTask.Tariffs"/>.</summary>
    /// <param name="scarcity">By vehicle type: charged like ownership.</param>
    /// <param name="most">By pair, if there are limits.</param>
    public VehicleTariff[] For(DayState day, double sharpness, double[] scarcity, int[]? most)
    {
        var (top, weights) = Peaks(sharpness, except: day);
        int[] own = Use.Fleet([day.Uses ?? []], horizon.Pairs);
        return [.. depots.SelectMany(depot => Enumerable.Range(depot * horizon.Types, horizon.Types)).Select(Tariff)];

        VehicleTariff Tariff(int pair)
        {
            double cost = horizon.OwnershipCost(pair) + scarcity[pair % horizon.Types];
            double[] prices =
                sharpness == 0 || cost == 0 ? [cost]
                : weights[pair] == 0 ? [cost / day.Share]
                :
                [
                    .. Enumerable
                        .Range(1, Math.Max(top[pair], own[pair]) + FurtherSteps)
                        .Select(nth => cost / day.Share * (Fleet(nth) - Fleet(nth - 1))),
                ];
            return new VehicleTariff(prices, most?[pair] ?? int.MaxValue);

            // Less a constant.
            double Fleet(int routes) =>
                SoftPlus((sharpness * (routes - top[pair])) + Math.Log(day.Share / weights[pair])) / sharpness;
        }
    }

    /// <summary>For a day on its own: every route pays this many times its vehicle's ownership.</summary>
    public VehicleTariff[] Flat(double weight) =>
        [
            .. depots.SelectMany(_ =>
                horizon.Instance.Vehicles.Select(type => new VehicleTariff([weight * type.OwnershipCost]))
            ),
        ];

    private static double SoftPlus(double x) => Math.Max(x, 0) + Math.Log(1 + Math.Exp(-Math.Abs(x)));

    /// <summary>By pair: the most routes on any of the days, and Σ w_d × exp(β × (n_d − that)).</summary>
    private (int[] Top, double[] Weights) Peaks(double sharpness, DayState except)
    {
        DayState[] known = [.. days.Where(day => day != except && day.Uses is not null)];
        int[] top = Use.Fleet(known.Select(day => day.Uses!), horizon.Pairs);
        double[] decay = [.. Enumerable.Range(0, top.Max() + 1).Select(below => Math.Exp(-sharpness * below))];
        double[] weights = new double[top.Length],
            idle = new double[top.Length];
        Array.Fill(idle, known.Sum(day => day.Share));
        foreach (var day in known)
        {
            foreach (var (pair, routes) in day.Uses!)
            {
                weights[pair] += day.Share * decay[top[pair] - routes];
                idle[pair] -= day.Share;
            }
        }

        return (top, [.. weights.Select((weight, pair) => weight + (Math.Max(0, idle[pair]) * decay[top[pair]]))]);
    }
}
