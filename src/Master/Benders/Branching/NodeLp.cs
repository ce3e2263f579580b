using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BranchParameters;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Master.Benders.Branching;

/// <summary>The routing LP of one node: built from its rows, bans and routes, and saved as a node again.</summary>
internal sealed class NodeLp : IDisposable
{
    private readonly Network network;
    private readonly int basicRows;

    public NodeLp(Network network, PricingWorker pricing, BranchNode node, CancellationToken cancellation)
    {
        (this.network, Node) = (network, node);
        double typicalCost = RoutingLp.TypicalCost(network, network.UsableDepots);
        Lp = new RoutingLp(network, Engine = new SimplexEngine(network, typicalCost / 100));
        Depots = [.. node.Depots.Intersect(network.UsableDepots)];
        Array.ForEach(node.Depots, depot => Lp.Opening[depot] = new Interval(1, 1));
        basicRows = Lp.Add([
            .. RowSet.Basic(network, Depots),
            .. Depots.SelectMany(depot => LeastRoutes(depot, Depots)),
        ]);
        Lp.Add(node.Rows);
        Lp.Add(node.Columns.Where(IsAllowed));
        Generation = new ColumnGeneration(network, Lp, Depots, typicalCost, tasks =>
            [.. tasks.Select(t => pricing.Run(t, cancellation))]
        )
        {
            Bans = node.Bans,
            MaxLabels = Nodes.MaxLabels,
            MemorySize =
                network.MaxTypicalStops > Nodes.LongRouteStops ? Nodes.MemoryOnLongRoutes : Labelling.MemorySize,
        };
        if (node.Enumerated is { } enumerated)
        {
            UseList(new EnumeratedRoutes(enumerated.Where(IsAllowed)));
        }
    }

    /// <summary>With the best bound so far.</summary>
    public BranchNode Node { get; set; }

    /// <summary>The node's depots that can be used.</summary>
    public int[] Depots { get; }

    public RoutingLp Lp { get; }

    public SimplexEngine Engine { get; }

    public ColumnGeneration Generation { get; }

    /// <summary>Once it is set, pricing is a pass over it.</summary>
    public EnumeratedRoutes? List { get; private set; }

    /// <summary>
    /// The last pricing's bound, and tasks that ask for the routes within its gap to the cutoff. Null if there was
    /// none.
    /// </summary>
    public (double Bound, PricingTask[] Tasks)? WithinGap(double cutoff) =>
        Generation.Last is var (duals, _, bound)
            ? (bound, Generation.Tasks(duals, PricingMethod.Enumerate, cutoff - bound + (1e-9 * Math.Abs(bound))))
            : null;

    public void UseList(EnumeratedRoutes routes) =>
        (List, Generation.Pricer, Generation.StartsQuick) = (routes, routes.Price, false);

    /// <summary>
    /// Pricing leaves these arcs out from now on. The LP's routes may stay, since they only relax it.
    /// </summary>
    public void CloseArcs(Dictionary<int, int[]> bySubproblem, double ceiling)
    {
        var closed = bySubproblem.UnionBy(Node.Bans.ClosedArcs, subproblem => subproblem.Key).ToDictionary();
        Node = Node with { Ceiling = ceiling };
        Ban(Node.Bans with { ClosedArcs = closed });
    }

    /// <summary>
    /// Stops remember more, and the routes that this rules out leave the LP. False if it would not pay.
    /// </summary>
    public bool TryForbidCycles(LpSolution solution)
    {
        if (
            Generation.Labels >= Nodes.MaxLabelsToLearn
            || Cycles.ShareIn(solution) <= Nodes.MaxCyclingShare
            || Cycles.Learn(Node.Bans.Memories, solution, network.CustomerCount) is not { } memories
        )
        {
            return false;
        }

        Ban(Node.Bans with { Memories = memories });
        Lp.Reset(
            Lp.BestRoutes(solution, Nodes.KeptRoutesPerCustomer * network.CustomerCount).Where(IsAllowed),
            Lp.LiveRows(solution)
        );
        Generation.Forget();
        return true;
    }

    /// <summary>The node with its live rows and best routes, so that any silo can go on with it.</summary>
    public BranchNode Saved()
    {
        var solution = Generation.Solution;
        var rows = solution is null ? Enumerable.Range(0, Lp.Rows.Count) : Lp.LiveRows(solution);
        return Node with
        {
            Rows = [.. rows.Where(r => r >= basicRows).Select(r => Lp.Rows[r])],
            Columns =
            [
                .. solution is null ? Lp.Routes : Lp.BestRoutes(solution, Math.Max(400, 6 * network.CustomerCount)),
            ],
            Enumerated = List?.All.ToArray(),
        };
    }

    public void Dispose() => Lp.Dispose();

    private void Ban(Bans bans) => (Node, Generation.Bans) = (Node with { Bans = bans }, bans);

    /// <summary>
    /// A depot that is paid for only if used has a route, and more if the others cannot ship the demand.
    /// </summary>
    private IEnumerable<Row> LeastRoutes(int depot, int[] depots)
    {
        double left =
            (network.LeastDemand * (1 - 1e-12)) - depots.Where(other => other != depot).Sum(network.MaxShipped);
        double largest = network.VehiclesAt(depot).Max(k => network.Vehicles[k].RouteCapacity);
        double least = Math.Max(network.IsAlwaysOpen(depot) ? 0 : 1, RowSet.VehiclesFor(left, largest));
        return least > 0 ? [Row.AtLeast(RowKind.Routes, network.Subproblems([depot]), least)] : [];
    }

    private bool IsAllowed(Tour route)
    {
        int subproblem = network.Subproblem(route);
        return Lp.Opening[route.Depot].Upper > 0
            && !Array.Exists(Node.Bans.Exclusions, exclusion =>
                exclusion.Subproblem == subproblem && route.Stops.Contains(exclusion.Customer)
            )
            && !Cycles.RuleOut(Node.Bans.Memories, route)
            && !DrivesAny(route, Node.Bans.ClosedArcs.GetValueOrDefault(subproblem, []))
            && !Array.Exists(Node.Bans.Arcs, arc => route.Uses(arc) > 0);
    }

    private bool DrivesAny(Tour route, int[] sortedArcs) =>
        sortedArcs.Length > 0
        && route
            .Stops.Zip(route.Stops.Skip(1))
            .Any(arc => Array.BinarySearch(sortedArcs, (arc.First * network.CustomerCount) + arc.Second) >= 0);
}
