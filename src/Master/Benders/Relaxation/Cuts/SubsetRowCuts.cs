using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Relaxation.Cuts;

/// <summary>
/// Subset-row cuts (Jepsen et al. 2008): at most one route serves two of any three customers. With limited memory
/// (Pecin et al. 2017) a cut counts only the routes that it is violated by, and costs the labelling far less.
/// </summary>
internal static class SubsetRowCuts
{
    public static List<Row> Find(Network network, LpSolution solution, int most, bool limitsMemory)
    {
        int n = network.CustomerCount;
        var used = solution.Used.Where(u => u.Share < 1 - 1e-6).ToArray();
        var routesOf = used.SelectMany((u, r) => u.Route.Stops.Select(stop => (Stop: stop, Route: r)))
            .ToLookup(visit => visit.Stop, visit => visit.Route);
        int[][] visits = [.. Enumerable.Range(0, n).Select(customer => routesOf[customer].ToArray())];
        double[] together = new double[n * n];
        foreach (var (route, share) in used)
        {
            foreach (int a in route.Stops)
            {
                Array.ForEach(route.Stops, b => together[(a * n) + b] += share);
            }
        }

        List<(double Violation, int[] SubsetRow)> violated = [];
        int[] counts = new int[used.Length];
        for (int a = 0; a < n; a++)
        {
            for (int b = a + 1; b < n; b++)
            {
                for (int c = b + 1; c < n && together[(a * n) + b] > 0; c++)
                {
                    if (
                        together[(a * n) + b] + together[(a * n) + c] + together[(b * n) + c] > 1.03
                        && Pairs(a, b, c) - 1 is > 0.03 and var violation
                    )
                    {
                        violated.Add((violation, [a, b, c]));
                    }
                }
            }
        }

        List<Row> rows = [];
        int[] uses = new int[n];
        foreach (
            var (_, subsetRow) in violated
                .OrderByDescending(cut => Math.Round(cut.Violation, 2))
                .ThenBy(cut => Spread(cut.SubsetRow))
        )
        {
            if (
                rows.Count < most
                && Array.TrueForAll(subsetRow, customer => uses[customer] < Nodes.MaxSubsetRowsPerCustomer)
            )
            {
                Array.ForEach(subsetRow, customer => uses[customer]++);
                rows.Add(
                    Row.AtMost(RowKind.SubsetRow, subsetRow, 1) with
                    {
                        Memory = limitsMemory ? Memory(subsetRow, used) : null,
                        IsOptional = true,
                    }
                );
            }
        }

        return rows;

        double Spread(int[] subsetRow) =>
            network.Travel.Apart(subsetRow[0], subsetRow[1])
            + network.Travel.Apart(subsetRow[1], subsetRow[2])
            + network.Travel.Apart(subsetRow[0], subsetRow[2]);

        double Pairs(params ReadOnlySpan<int> subsetRow)
        {
            double pairs = 0;
            foreach (int customer in subsetRow)
            {
                foreach (int route in visits[customer])
                {
                    pairs += ++counts[route] % 2 == 0 ? used[route].Share : 0;
                }
            }

            Array.Clear(counts);
            return pairs;
        }
    }

    /// <summary>
    /// The subset-row cut, and every customer that a used route passes between two visits that it pairs.
    /// </summary>
    private static int[] Memory(int[] subsetRow, (Tour Route, double Share)[] used) =>
        [
            .. subsetRow.Union(
                used.SelectMany(u =>
                    Enumerable
                        .Range(0, u.Route.Stops.Length)
                        .Where(i => subsetRow.Contains(u.Route.Stops[i]))
                        .Chunk(2)
                        .Where(pair => pair.Length == 2)
                        .SelectMany(pair => u.Route.Stops[pair[0]..pair[1]])
                )
            ),
        ];
}
