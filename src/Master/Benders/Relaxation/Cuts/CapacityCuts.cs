using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Resources;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Relaxation.Cuts;

/// <summary>
/// Rounded capacity cuts: a set of customers is entered at least as often as the load that it requires fills the
/// largest vehicle. Every trip enters anew.
/// </summary>
internal static class CapacityCuts
{
    /// <summary>
    /// Grows a set from each customer, always by the one with the most traffic to it, and keeps the most violated.
    /// </summary>
    public static IEnumerable<Row> Find(Network network, LpSolution solution, double leastViolation)
    {
        int n = network.CustomerCount;
        double capacity = network.Vehicles.Where(type => type.Count > 0).Max(type => type.Capacity);
        double[] traffic = new double[n * n],
            visits = new double[n];
        foreach (var (route, share) in solution.Used)
        {
            for (int i = 0; i < route.Stops.Length; i++)
            {
                visits[route.Stops[i]] += share;
                if (!route.StartsTrip(i))
                {
                    traffic[(route.Stops[i - 1] * n) + route.Stops[i]] += share;
                    traffic[(route.Stops[i] * n) + route.Stops[i - 1]] += share;
                }
            }
        }

        Dictionary<Bits, (double Violation, Row Row)> found = [];
        for (int seed = 0; seed < n; seed++)
        {
            Grow(seed, 0);
            Grow(seed, 0.5);
        }

        // Near-copies of a cut add little and make the LP degenerate.
        List<Row> chosen = [];
        foreach (
            var (_, row) in found.Values.OrderByDescending(cut =>
                cut.Violation / Math.Sqrt(Math.Sqrt(cut.Row.Members.Length))
            )
        )
        {
            if (chosen.Count < Nodes.CapacityCuts && !chosen.Exists(other => AreAlike(row, other)))
            {
                chosen.Add(row);
            }
        }

        return chosen;

        static bool AreAlike(Row a, Row b) =>
            a.Lower == b.Lower
            && a.Members.Intersect(b.Members).Count() > Nodes.MaxOverlap * Math.Max(a.Members.Length, b.Members.Length);

        void Grow(int seed, double likesSize)
        {
            double[] pull = new double[n];
            List<int> members = [];
            Bits set = default;
            LoadSegment load = default;
            double entries = 0;
            bool mustBeEntered = false;
            int next = seed;
            while (next >= 0 && members.Count < Math.Min(n - 1, Nodes.LargestCapacitySet))
            {
                members.Add(next);
                set = set.With(next);
                load = LoadSegment.Merge(load, network.Stops[next].RequiredLoad);
                mustBeEntered |= !network.Stops[next].IsOptional;
                entries += visits[next] - pull[next];
                pull[next] = double.NegativeInfinity;
                double needed = Math.Max(mustBeEntered ? 1 : 0, RowSet.VehiclesFor(load.LeastPeak, capacity));
                if (needed - entries > leastViolation && members.Count > 1 && !found.ContainsKey(set))
                {
                    found[set] = (
                        needed - entries,
                        Row.AtLeast(RowKind.Entries, [.. members.Order()], needed) with
                        {
                            IsOptional = true,
                        }
                    );
                }

                int last = next;
                double strongest = 0;
                next = -1;
                for (int other = 0; other < n; other++)
                {
                    pull[other] += traffic[(last * n) + other];
                    if (
                        pull[other] > 1e-6
                        && pull[other] + (likesSize * network.Stops[other].LeastSize / capacity) is var strength
                        && strength > strongest
                    )
                    {
                        (strongest, next) = (strength, other);
                    }
                }
            }
        }
    }
}
