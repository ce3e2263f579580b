using Eelrp.Model;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Solve;

/// <summary>For each candidate depot, the best checked plan that uses it, and the best that does not.</summary>
internal sealed class OppositePlans
{
    private readonly Incumbent?[] ifUsed;
    private readonly Incumbent?[] ifShut;

    public OppositePlans(Horizon horizon)
    {
        var network = horizon.Network;
        (ifUsed, ifShut) = (new Incumbent?[network.Depots.Length], new Incumbent?[network.Depots.Length]);
        int[] candidates =
        [
            .. network.UsableDepots.Where(depot => network.Depots[depot].Status == DepotStatus.Candidate),
        ];
        Depots = (long)candidates.Length * horizon.Instance.OrderCount <= Opposites.MaxStops ? candidates : [];
    }

    /// <summary>Those that it keeps plans for: none, if the plans would swell the answer.</summary>
    public int[] Depots { get; }

    public Incumbent? Best(int depot, bool isUsed) => (isUsed ? ifUsed : ifShut)[depot];

    public bool IsImprovedBy(int[] used, double cost) => Improved(used, cost).Any();

    public void Add(Incumbent plan)
    {
        foreach (var (depot, isUsed) in Improved(plan.Depots, plan.Cost).ToList())
        {
            (isUsed ? ifUsed : ifShut)[depot] = plan;
        }
    }

    private IEnumerable<(int Depot, bool IsUsed)> Improved(int[] used, double cost) =>
        Depots
            .Select(depot => (Depot: depot, IsUsed: used.Contains(depot)))
            .Where(choice => !(Best(choice.Depot, choice.IsUsed)?.Cost <= cost));
}
