using System.Collections.Concurrent;
using Eelrp.Contracts;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Solve;

/// <summary>
/// A start for the search: the master's depots, and as many routes of each type from each as its fleet has.
/// </summary>
/// <param name="Routes">They keep every rule and share no customer, but need not serve all.</param>
internal sealed record Lead(int[] Depots, Tour[] Routes);

/// <summary>What the master tells the search: where to start, and which depot sets cannot win.</summary>
internal sealed class Steering(Network network, BestKnown bestKnown, bool isOn)
{
    private readonly ConcurrentStack<Lead> leads = [];
    private BendersCut[] cuts = [];

    public void Propose(Lead lead)
    {
        if (isOn)
        {
            leads.Push(lead);
        }
    }

    /// <summary>The newest that has not been taken and still can win. Later leads rest on more cuts.</summary>
    public Lead? Take()
    {
        while (leads.TryPop(out var lead))
        {
            if (!Strikes(lead.Depots))
            {
                return lead;
            }
        }

        return null;
    }

    /// <summary>Keeps the cuts that bound a depot set whatever its fleet.</summary>
    public void Learn(IEnumerable<BendersCut> all) => cuts = isOn ? [.. all.Where(cut => cut.BoundsAnyFleet())] : [];

    /// <summary>Whether every plan that uses exactly these depots is proved dearer than the best.</summary>
    public bool Strikes(int[] depots)
    {
        int[] open = [.. network.OpenDepots([]).Union(depots)];
        double room = bestKnown.Cost - open.Sum(network.OpeningCost);
        return Array.Exists(cuts, cut => cut.Constant + open.Sum(depot => cut.PerDepot[depot]) > room);
    }
}
