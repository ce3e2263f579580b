using Eelrp.Routing.Pricing;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>
/// The least that the reduced costs of one depot's routes can add up to in any plan. It is at most 0.
/// </summary>
internal sealed class DepotReducedCost
{
    private readonly double byCount;
    private readonly double maxShipped;

    /// <summary>Each anchor's reduced-cost bound and the load that it takes, the most for its load first.</summary>
    private readonly (double ReducedCost, double Load)[] anchors;

    /// <param name="answers">Of each of its vehicle types, with how many anchors its routes can have.</param>
    public DepotReducedCost(
        IReadOnlyList<(ReducedCostBounds ReducedCostBounds, int MaxRoutes)> answers,
        double maxShipped
    )
    {
        this.maxShipped = maxShipped;
        double byAnchor = answers
            .GroupBy(answer => answer.ReducedCostBounds.AreAtStart, answer => answer.ReducedCostBounds.ByAnchor)
            .Sum(alike => alike.Aggregate(Least).Sum());
        double byFleet = answers.Sum(answer =>
            answer.ReducedCostBounds.ByAnchor.Where(value => value < 0).Order().Take(answer.MaxRoutes).Sum()
        );
        byCount = Math.Max(byAnchor, byFleet);

        List<(double ReducedCost, double Load)> found = [];
        foreach (var (reducedCosts, _) in answers)
        {
            for (int customer = 0; customer < reducedCosts.ByAnchor.Length; customer++)
            {
                if (reducedCosts.ByAnchor[customer] < 0)
                {
                    found.Add((reducedCosts.ByAnchor[customer], reducedCosts.Loads?[customer] ?? 0));
                }
            }
        }

        anchors = [.. found.OrderBy(anchor => anchor.ReducedCost / anchor.Load)];
    }

    /// <summary>A lift beyond which <see cref="With"/> gains no more.</summary>
    public double MaxUsefulLift =>
        anchors.Where(anchor => anchor.Load > 0).Select(anchor => -anchor.ReducedCost / anchor.Load).FirstOrDefault();

    /// <summary>
    /// The reduced-cost bound for each unit of load of the anchor that fills the depot; 0 if they do not fill it.
    /// </summary>
    public double MarginalLift
    {
        get
        {
            double room = maxShipped;
            return anchors
                .SkipWhile(anchor => (room -= anchor.Load) >= 0)
                .Select(anchor => -anchor.ReducedCost / anchor.Load)
                .FirstOrDefault();
        }
    }

    /// <summary>
    /// With this much added to each reduced cost for each unit of load. The routes have distinct anchors, there are
    /// no more of them than vehicles, and their loads fit the depot, which makes a fractional knapsack.
    /// </summary>
    public double With(double lift)
    {
        double byLoad = 0,
            room = maxShipped;
        foreach (var (reducedCost, load) in anchors)
        {
            double lifted = reducedCost + (lift * load);
            if (lifted >= 0 || room < 0)
            {
                break;
            }

            byLoad += load > room ? lifted * room / load : lifted;
            room -= load;
        }

        return Math.Max(byCount, byLoad);
    }

    private static double[] Least(double[] a, double[] b)
    {
        double[] least = new double[a.Length];
        for (int i = 0; i < least.Length; i++)
        {
            least[i] = Math.Min(a[i], b[i]);
        }

        return least;
    }
}
