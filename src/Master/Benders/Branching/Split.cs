using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Branching;

/// <summary>
/// A count that is whole in every plan but not in the LP's solution, and so splits a node in two. When all of these are
/// whole, so is the solution: the arcs, direct or by the depot, fix the sequences, and the customers' subproblems fix
/// depots, vehicles and what is outsourced.
/// </summary>
/// <param name="Count">What one route adds to it.</param>
internal sealed record Split(
    double Value,
    Func<Tour, double> Count,
    Func<BranchNode, BranchNode> Down,
    Func<BranchNode, BranchNode> Up
)
{
    private const double Whole = 1e-6;

    private double Fraction => Math.Abs(Value - Math.Round(Value));

    /// <summary>
    /// Whether the LP uses a part of some vehicle type of a mixed fleet. Cuts do little against that, and a split much.
    /// </summary>
    public static bool IsFleetFractional(Network network, LpSolution solution) =>
        network.Vehicles.Length > 1
        && solution
            .Used.AggregateBy(used => used.Route.Vehicle, 0.0, (count, used) => count + used.Share)
            .Any(type => Math.Abs(type.Value - Math.Round(type.Value)) > Nodes.LeastFleetFraction);

    /// <summary>The most fractional few of each kind.</summary>
    public static List<Split> Candidates(Network network, int[] depots, LpSolution solution, int count)
    {
        int[] all = network.Subproblems(depots);
        int types = network.Vehicles.Length;

        // All subproblems, those of each depot, those of each vehicle type, and each on its own.
        IEnumerable<IEnumerable<int>> groupings =
        [
            all,
            .. all.GroupBy(s => s / types),
            .. all.GroupBy(s => s % types),
            .. all.Chunk(1),
        ];
        int[][] groups = [.. groupings.Select(group => group.ToArray()).Distinct(DepotSet.Comparer)];
        var arcs = solution.Used.SelectMany(used => used.Route.Arcs()).Distinct().ToArray();
        var edges = arcs.Select(arc => arc.From < arc.To ? arc : Reversed(arc)).Distinct();

        List<Split> splits =
        [
            .. Best(groups.Select(OnRoutes), count / 2),
            .. Best(
                groups
                    .Skip(network.MayOutsource ? 0 : 1)
                    .SelectMany(group => network.Customers.Select(customer => OnAssignment(group, customer))),
                count / 4
            ),
            // Routes that go back and forth can use an edge more than once in all, which neither branch would cut off.
            .. Best(edges.Select(edge => OnArcs([edge, Reversed(edge)])).Where(split => split.Value < 1), count / 2),
        ];
        return splits.Count > 0 ? splits : [.. Best(arcs.Select(arc => OnArcs([arc])), count)];

        static IEnumerable<Split> Best(IEnumerable<Split> splits, int count) =>
            splits
                .Where(split => split.Fraction > Whole)
                .OrderByDescending(split => split.Fraction)
                .Take(Math.Max(1, count));

        static Arc Reversed(Arc arc) => arc with { From = arc.To, To = arc.From };

        BranchNode Driving(BranchNode node, int customer) =>
            network.Stops[customer].IsOptional ? With(node, Row.AtLeast(RowKind.Visits, [customer], 1)) : node;

        double ValueOf(Func<Tour, double> counted) => solution.Used.Sum(used => used.Share * counted(used.Route));

        Split OnRoutes(int[] group)
        {
            Func<Tour, double> counted = route => group.Contains(network.Subproblem(route)) ? 1 : 0;
            double value = ValueOf(counted);
            return new Split(
                value,
                counted,
                node => With(node, Row.AtMost(RowKind.Routes, group, Math.Floor(value))),
                node => With(node, Row.AtLeast(RowKind.Routes, group, Math.Ceiling(value)))
            );
        }

        Split OnAssignment(int[] group, int customer)
        {
            Func<Tour, double> counted = route =>
                group.Contains(network.Subproblem(route)) ? route.Stops.AsSpan().Count(customer) : 0;
            return new Split(
                ValueOf(counted),
                counted,
                node => Excluding(node, group, customer),
                node => Driving(Excluding(node, all.Except(group), customer), customer)
            );
        }

        Split OnArcs(Arc[] chosen)
        {
            Func<Tour, double> counted = route => chosen.Sum(route.Uses);
            return new Split(
                ValueOf(counted),
                counted,
                node => node with { Bans = node.Bans with { Arcs = [.. node.Bans.Arcs, .. chosen] } },
                node =>
                    With(
                        node,
                        Row.AtLeast(RowKind.Arcs, [.. chosen.SelectMany(arc => new[] { arc.From, arc.To })], 1) with
                        {
                            IsByDepot = chosen[0].IsByDepot,
                        }
                    )
            );
        }
    }

    private static BranchNode With(BranchNode node, Row row) => node with { Rows = [.. node.Rows, row] };

    private static BranchNode Excluding(BranchNode node, IEnumerable<int> subproblems, int customer) =>
        node with
        {
            Bans = node.Bans with
            {
                Exclusions = [.. node.Bans.Exclusions, .. subproblems.Select(s => new Exclusion(s, customer))],
            },
        };
}
