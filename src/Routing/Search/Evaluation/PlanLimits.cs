using Eelrp.Model;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// How a working solution stands against the limits on a whole plan: its CO₂, and the fewest depots that it uses.
/// </summary>
internal sealed class PlanLimits(SearchTask task, Depot[] depots)
{
    private readonly int[] routesAt = new int[depots.Length];
    private int candidatesUsed;

    public double Co2Kg { get; set; }

    /// <summary>The part of the price of a kg that is given, and is no penalty.</summary>
    public double Co2Cost => task.Co2Price;

    /// <summary>The search's sums are single precision, so it keeps a little clear of the cap.</summary>
    public double Co2Excess => Math.Max(0, Co2Kg - (task.MaxCo2Kg * RouteEvaluator.EnergyMargin));

    /// <summary>How many more candidates need a route.</summary>
    public int DepotsShort => Math.Max(0, task.MinCandidates - candidatesUsed);

    public bool IsIdleCandidate(int depot) => routesAt[depot] == 0 && depots[depot].Status == DepotStatus.Candidate;

    /// <param name="sign">1 as a route comes, and -1 as it goes.</param>
    public void Tally(int depot, double co2Kg, int sign)
    {
        Co2Kg += sign * co2Kg;
        candidatesUsed += IsIdleCandidate(depot) ? 1 : 0;
        routesAt[depot] += sign;
        candidatesUsed -= IsIdleCandidate(depot) ? 1 : 0;
    }
}
