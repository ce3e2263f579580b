using Eelrp.Model;
using Eelrp.Model.Costing;
using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;

namespace Eelrp.Bench.Peers;

/// <summary>
/// A public benchmark instance as an OR-Tools routing model. Costs are native matrices, so that no callback crosses
/// into managed code. Times are rounded against the solver, so that its plans are feasible in real numbers.
/// </summary>
internal sealed class RoutingPeer(Instance instance)
{
    private const double Scale = 1000;
    private const long Horizon = 1L << 40;

    private readonly Site[] sites = [.. instance.Customers, .. instance.Depots];

    public List<PlannedRoute> Solve(DateTime deadline)
    {
        var start = instance.Depots.Any(d => d.OpeningCost > 0)
            ? LocationFirst.StartingRoutes(instance, (deadline - DateTime.UtcNow) / 10)
            : [];
        var fleet = Fleet(start);
        int[] homes = [.. fleet.Select(v => Array.IndexOf(sites, v.Depot))];
        using var nodes = new RoutingIndexManager(sites.Length, fleet.Count, homes, homes);
        using var model = new RoutingModel(nodes);
        AddCosts(model, nodes, fleet, mayDrop: start.Count == 0);
        AddLoads(model, fleet);
        bool isTimed =
            sites.Any(s => double.IsFinite(s.Latest)) || instance.Vehicles.Any(v => double.IsFinite(v.MaxDurationMin));
        if (isTimed)
        {
            AddTimes(model, nodes, fleet);
        }

        var search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy = isTimed
            ? FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion
            : FirstSolutionStrategy.Types.Value.PathCheapestArc;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        search.TimeLimit = Duration.FromTimeSpan(deadline - DateTime.UtcNow);
        model.CloseModelWithParameters(search);
        long[][] firstRoutes =
        [
            .. start.Select(route => route.Stops.Select(c => nodes.NodeToIndex(Array.IndexOf(sites, c))).ToArray()),
        ];
        var solution =
            start.Count > 0
                ? model.SolveFromAssignmentWithParameters(model.ReadAssignmentFromRoutes(firstRoutes, true), search)
                : model.SolveWithParameters(search);

        var routes = new List<PlannedRoute>();
        for (int v = 0; solution is not null && v < fleet.Count; v++)
        {
            var stops = new List<string>();
            for (
                long at = solution.Value(model.NextVar(model.Start(v)));
                !model.IsEnd(at);
                at = solution.Value(model.NextVar(at))
            )
            {
                stops.Add(sites[nodes.IndexToNode(at)].Id);
            }

            routes.Add(new PlannedRoute(fleet[v].Depot.Id, fleet[v].Type.Id, stops));
        }

        return routes.Sum(r => r.Customers.Count) == instance.Customers.Count
            ? routes.FindAll(r => r.Customers.Count > 0)
            : [];
    }

    private static long Scaled(double value) =>
        double.IsFinite(value) ? (long)Math.Floor((value * Scale) + 1e-6) : Horizon;

    /// <summary>
    /// Each vehicle slows the search, so an ample fleet is cut to a little more than the demand needs.
    /// </summary>
    private List<(Depot Depot, Vehicle Type)> Fleet(List<(Depot Depot, List<Customer> Stops)> start)
    {
        if (start.Count > 0)
        {
            var depots = start.ConvertAll(route => route.Depot);
            return [.. depots.Concat(depots.Distinct()).Select(depot => (depot, instance.Vehicles[0]))];
        }

        double demand = instance.Customers.Sum(LocationFirst.Size);
        bool hasWindows = instance.Customers.Any(c => double.IsFinite(c.Latest));
        return
        [
            .. instance.Vehicles.SelectMany(type =>
            {
                Depot[] depots = [.. instance.Depots.Where(type.MayUse)];
                int count = Math.Min(
                    type.Count ?? int.MaxValue,
                    hasWindows ? instance.Customers.Count : (int)(1.2 * demand / type.Capacity) + 3
                );
                return Enumerable.Range(0, count).Select(v => (depots[v % depots.Length], type));
            }),
        ];
    }

    private long[][] Matrix(Func<Site, double, long> entry) =>
        Array.ConvertAll(sites, from =>
            Array.ConvertAll(sites, to =>
                entry(from, Geometry.Round(Geometry.StraightKm(from, to), instance.Roads.Rounding))
            )
        );

    private void AddCosts(
        RoutingModel model,
        RoutingIndexManager nodes,
        List<(Depot Depot, Vehicle Type)> fleet,
        bool mayDrop
    )
    {
        var matrices = fleet
            .Select(v => v.Type.CostPerKm)
            .Distinct()
            .ToDictionary(rate => rate, rate => model.RegisterTransitMatrix(Matrix((_, km) => Scaled(km * rate))));
        foreach (var (v, (_, type)) in fleet.Index())
        {
            model.SetArcCostEvaluatorOfVehicle(matrices[type.CostPerKm], v);
            model.SetFixedCostOfVehicle(Scaled(type.FixedCost), v);
        }

        // With a tight fleet there is no first solution unless stops may be dropped, at a prohibitive price. Unused
        // depots are no stops.
        foreach (var (node, site) in sites.Index())
        {
            if (site is Customer ? mayDrop : !fleet.Exists(v => ReferenceEquals(v.Depot, site)))
            {
                model.AddDisjunction([nodes.NodeToIndex(node)], site is Customer ? Horizon : 0);
                model.ActiveVar(nodes.NodeToIndex(node)).SetMax(site is Customer ? 1 : 0);
            }
        }
    }

    private void AddLoads(RoutingModel model, List<(Depot Depot, Vehicle Type)> fleet)
    {
        int demand = model.RegisterUnaryTransitVector([
            .. sites.Select(site => site is Customer c ? Scaled(LocationFirst.Size(c)) : 0),
        ]);
        model.AddDimensionWithVehicleCapacity(demand, 0, [.. fleet.Select(v => Scaled(v.Type.Capacity))], true, "load");
        var load = model.GetDimensionOrDie("load");
        foreach (
            var depot in fleet
                .Index()
                .GroupBy(v => v.Item.Depot, v => v.Index)
                .Where(g => double.IsFinite(g.Key.Capacity))
        )
        {
            IntVar[] loads = [.. depot.Select(v => load.CumulVar(model.End(v)))];
            model.solver().Add(loads.Sum() <= Scaled(depot.Key.Capacity));
        }
    }

    private void AddTimes(RoutingModel model, RoutingIndexManager nodes, List<(Depot Depot, Vehicle Type)> fleet)
    {
        int transit = model.RegisterTransitMatrix(
            Matrix((from, km) => -Scaled(-(km + ((from as Customer)?.ServiceMin ?? 0))))
        );
        model.AddDimension(transit, Horizon, Horizon, false, "time");
        var time = model.GetDimensionOrDie("time");
        foreach (var (node, customer) in instance.Customers.Index())
        {
            time.CumulVar(nodes.NodeToIndex(node)).SetRange(Scaled(customer.Earliest), Scaled(customer.Latest));
        }

        foreach (var (v, (depot, type)) in fleet.Index())
        {
            time.CumulVar(model.Start(v)).SetRange(Scaled(depot.Earliest), Scaled(depot.Latest));
            time.CumulVar(model.End(v)).SetRange(Scaled(depot.Earliest), Scaled(depot.Latest));
            if (double.IsFinite(type.MaxDurationMin))
            {
                time.SetSpanUpperBoundForVehicle(Scaled(type.MaxDurationMin), v);
            }
        }
    }
}
