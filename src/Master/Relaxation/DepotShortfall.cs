using Eelrp.Routing.Pricing;

namespace Eelrp.Master.Relaxation;

/// <summary>
/// The least that the reduced costs of one depot's routes can add up to in any plan. It is at most 0.
/// </summary>
internal sealed class DepotShortfall
{
    private readonly double byCount;
    private readonly double mostShipped;

    /// <summary>Each anchor's shortfall and the load that it takes, the most for its load first.</summary>
    private readonly (double Shortfall, double Load)[] anchors;

    /// <param name="answers">Of each of its vehicle types, with how many anchors its routes can have.</param>
    public DepotShortfall(IReadOnlyList<(Shortfalls Shortfalls, int MostRoutes)> answers, double mostShipped)
    {
        this.mostShipped = mostShipped;
        double byAnchor = answers
            .GroupBy(answer => answer.Shortfalls.AreAtStart, answer => answer.Shortfalls.ByAnchor)
            .Sum(alike => alike.Aggregate(Least).Sum());
        double byFleet = answers.Sum(answer =>
            answer.Shortfalls.ByAnchor.Where(value => value < 0).Order().Take(answer.MostRoutes).Sum()
        );
        byCount = Math.Max(byAnchor, byFleet);

        List<(double Shortfall, double Load)> found = [];
        foreach (var (shortfalls, _) in answers)
        {
            for (int customer = 0; customer < shortfalls.ByAnchor.Length; customer++)
            {
                if (shortfalls.ByAnchor[customer] < 0)
                {
                    found.Add((shortfalls.ByAnchor[customer], shortfalls.Loads?[customer] ?? 0));
                }
            }
        }

        anchors = [.. found.OrderBy(anchor => anchor.Shortfall / anchor.Load)];
    }

    /// <summary>A lift beyond which <see cref="With"/> gains no more.</summary>
    public double MostUsefulLift =>
        anchors.Where(anchor => anchor.Load > 0).Select(anchor => -anchor.Shortfall / anchor.Load).FirstOrDefault();

    /// <summary>
    /// The shortfall for each unit of load of the anchor that fills the depot; 0 if they do not fill it.
    /// </summary>
    public double MarginalLift
    {
        get
        {
            double room = mostShipped;
            return anchors
                .SkipWhile(anchor => (room -= anchor.Load) >= 0)
                .Select(anchor => -anchor.Shortfall / anchor.Load)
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
            room = mostShipped;
        foreach (var (shortfall, load) in anchors)
        {
            double lifted = shortfall + (lift * load);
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
