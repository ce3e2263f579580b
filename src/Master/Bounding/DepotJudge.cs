using Eelrp.Master.Runtime;
using Eelrp.Model;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Bounding;

/// <summary>Keeps, for each candidate depot, a bound on the plans that use it and on those that do not.</summary>
internal sealed class DepotJudge(Network network)
{
    private readonly int[] candidates =
    [
        .. Enumerable.Range(0, network.Depots.Length).Where(d => network.Depots[d].Status == DepotStatus.Candidate),
    ];
    private readonly double[] ifUsed =
    [
        .. network.Depots.Select(
            (_, d) => network.VehiclesAt(d).Any() ? double.NegativeInfinity : double.PositiveInfinity
        ),
    ];
    private readonly double[] ifShut = [.. network.Depots.Select(_ => double.NegativeInfinity)];

    /// <summary>
    /// Asks the master for each depot's opposite choice. A free depot is open in every master, so nothing is learnt
    /// about it.
    /// </summary>
    public void Judge(Incumbent plan, Func<int, bool, double> boundWith, Func<bool> isTimeUp)
    {
        var used = plan.Routes.Select(route => route.Depot).ToHashSet();
        var choices = candidates.Intersect(network.UsableDepots).Where(d => !network.IsAlwaysOpen(d));
        foreach (int depot in choices.OrderByDescending(used.Contains).TakeWhile(_ => !isTimeUp()))
        {
            double[] bounds = used.Contains(depot) ? ifShut : ifUsed;
            bounds[depot] = Math.Max(bounds[depot], boundWith(depot, !used.Contains(depot)));
        }
    }

    public DepotVerdict[] Verdicts(Incumbent plan)
    {
        var used = plan.Routes.Select(route => route.Depot).ToHashSet();
        return Array.ConvertAll(candidates, depot =>
        {
            double adds = (used.Contains(depot) ? ifShut : ifUsed)[depot] - plan.Cost;
            return adds > Tolerance.OptimalGap * Math.Abs(plan.Cost) && adds > 0
                ? new DepotVerdict(
                    network.Depots[depot].Id,
                    used.Contains(depot) ? DepotNeed.Needed : DepotNeed.RuledOut,
                    adds
                )
                : new DepotVerdict(network.Depots[depot].Id, DepotNeed.Undecided, null);
        });
    }
}
