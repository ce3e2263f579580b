using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Benders.Verdicts;

/// <summary>Keeps, for each candidate depot, a bound on the plans that use it and on those that do not.</summary>
internal sealed class DepotJudge(Horizon horizon, BestKnown bestKnown)
{
    private readonly Network network = horizon.Network;

    private readonly int[] candidates =
    [
        .. Enumerable
            .Range(0, horizon.Network.Depots.Length)
            .Where(d => horizon.Network.Depots[d].Status == DepotStatus.Candidate),
    ];
    private readonly double[] ifUsed =
    [
        .. horizon.Network.Depots.Select(
            (_, d) => horizon.Network.VehiclesAt(d).Any() ? double.NegativeInfinity : double.PositiveInfinity
        ),
    ];
    private readonly double[] ifShut = [.. horizon.Network.Depots.Select(_ => double.NegativeInfinity)];

    /// <summary>
    /// The opposite of each of the plan's choices, those of its own depots first. A free depot is open in every master,
    /// so nothing can be learnt about it.
    /// </summary>
    public IEnumerable<(int Depot, bool IsOpen)> OppositeChoices(Incumbent plan) =>
        candidates
            .Intersect(network.UsableDepots)
            .Where(depot => !network.IsAlwaysOpen(depot))
            .Select(depot => (Depot: depot, IsOpen: !plan.Uses(depot)))
            .OrderBy(choice => choice.IsOpen);

    /// <summary>No plan with this choice costs less.</summary>
    public double Bound((int Depot, bool IsOpen) choice) => (choice.IsOpen ? ifUsed : ifShut)[choice.Depot];

    public void Raise((int Depot, bool IsOpen) choice, double bound) =>
        (choice.IsOpen ? ifUsed : ifShut)[choice.Depot] = Math.Max(Bound(choice), bound);

    public DepotVerdict[] Verdicts(Incumbent plan) =>
        [.. candidates.AsParallel().AsOrdered().Select(depot => Verdict(plan, depot))];

    private DepotVerdict Verdict(Incumbent plan, int depot)
    {
        bool isUsed = plan.Uses(depot);
        var opposite = bestKnown.Opposites.Best(depot, !isUsed);
        double bound = Bound((depot, !isUsed)),
            tolerance = Tolerance.OptimalGap * Math.Abs(plan.Cost),
            adds = Math.Min(bound - plan.Cost, opposite?.Objective - plan.Objective ?? double.PositiveInfinity);

        // A bound above a checked plan is wrong, and no verdict is better than a false one.
        bool isDecided = adds > tolerance && !(bound > opposite?.Cost + tolerance);
        var need =
            !isDecided ? DepotNeed.Undecided
            : isUsed ? DepotNeed.Needed
            : DepotNeed.RuledOut;
        return new DepotVerdict(network.Depots[depot].Id, need, isDecided ? adds : null)
        {
            OppositePlan = opposite is null
                ? null
                : new OppositePlan
                {
                    Objective = horizon.Checked(opposite.Days).Objective,
                    OpenDepots = opposite.OpenDepots,
                    Routes = horizon.Named(opposite.Days),
                },
        };
    }
}
