using Eelrp.Model;
using Eelrp.Model.Costing;
using Google.OrTools.LinearSolver;

namespace Eelrp.Bench.Peers;

/// <summary>
/// OR-Tools routing cannot charge for opening a depot, so its users choose depots first: a capacitated facility
/// location MIP on radial distances. The assignment also gives the routing a start that respects depot capacities.
/// </summary>
internal static class LocationFirst
{
    public static List<(Depot Depot, List<Customer> Stops)> StartingRoutes(Instance instance, TimeSpan limit)
    {
        var vehicle = instance.Vehicles[0];
        var roads = new RoadMap(instance.Roads);
        using var mip = Solver.CreateSolver("SCIP");
        var once = instance.Customers.Select(_ => mip.MakeConstraint(1, 1)).ToArray();
        var serves = new List<(Depot Depot, Customer Customer, Variable Chosen)>();
        foreach (var depot in instance.Depots)
        {
            var open = mip.MakeBoolVar("");
            mip.Objective().SetCoefficient(open, depot.OpeningCost);
            var capacity = mip.MakeConstraint(double.NegativeInfinity, 0);
            capacity.SetCoefficient(open, -Math.Min(depot.Capacity, instance.Customers.Sum(Size)));
            foreach (var (i, customer) in instance.Customers.Index())
            {
                var chosen = mip.MakeBoolVar("");
                mip.Objective()
                    .SetCoefficient(
                        chosen,
                        2 * Km(depot, customer) * vehicle.CostPerKm * Size(customer) / vehicle.Capacity
                    );
                once[i].SetCoefficient(chosen, 1);
                capacity.SetCoefficient(chosen, Size(customer));
                mip.Add(chosen <= open);
                serves.Add((depot, customer, chosen));
            }
        }

        mip.SetTimeLimit((long)limit.TotalMilliseconds);
        return mip.Solve() is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ?
            [
                .. serves
                    .Where(s => s.Chosen.SolutionValue() > 0.5)
                    .GroupBy(s => s.Depot, s => s.Customer)
                    .SelectMany(g => NearestNeighbour(g.Key, [.. g])),
            ]
            : [];

        double Km(Site from, Site to) => roads.Between(from, to, vehicle, instance.Products)!.Value.Km;

        IEnumerable<(Depot, List<Customer>)> NearestNeighbour(Depot depot, List<Customer> left)
        {
            while (left.Count > 0)
            {
                List<Customer> stops = [];
                var next = left.MaxBy(c => Km(depot, c));
                while (next is not null)
                {
                    stops.Add(next);
                    left.Remove(next);
                    double spare = vehicle.Capacity - stops.Sum(Size);
                    next = left.Where(c => Size(c) <= spare).MinBy(c => Km(stops[^1], c));
                }

                yield return (depot, stops);
            }
        }
    }

    public static double Size(Customer customer) => customer.Order(Product.Goods);
}
