using Eelrp.Routing.Pricing.Relaxations;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// The reduced costs of a problem's legs in double precision, for sums that must be sharp enough to close a branch.
/// Customers have their table's numbers.
/// </summary>
internal sealed class ExactArcs
{
    private readonly PricedProblem problem;
    private readonly (int From, double Empty, double PerKg)[]?[] into;

    public ExactArcs(PricedProblem problem)
    {
        this.problem = problem;
        into = new (int, double, double)[]?[problem.Table.Count];
        Home = Array.ConvertAll(problem.Table.Customers, c => Priced(problem.Subproblem.LegsHome[c]).Empty);
    }

    public double[] Home { get; }

    /// <summary>The legs to a customer that a route may drive.</summary>
    public (int From, double Empty, double PerKg)[] Into(int to) => into[to] ??= Gather(to);

    /// <summary>By the network's numbers, with -1 for the depot as the start.</summary>
    public (double Empty, double PerKg) Between(int from, int to)
    {
        var subproblem = problem.Subproblem;
        int arc = (to * subproblem.CanServe.Length) + from;
        var (empty, perKg) = Priced(from < 0 ? subproblem.LegsOut[to] : subproblem.Arcs.Legs[arc]);
        return (empty - problem.Duals.ArcDual(from, to), perKg);
    }

    private (int, double, double)[] Gather(int to)
    {
        var table = problem.Table;
        List<(int, double, double)> legs = new(table.Count);
        for (int from = 0; from < table.Count; from++)
        {
            if (float.IsFinite(table.Empty[(to * table.Stride) + from]))
            {
                var (empty, perKg) = Between(table.Customers[from], table.Customers[to]);
                legs.Add((from, empty, perKg));
            }
        }

        return [.. legs];
    }

    private (double Empty, double PerKg) Priced(in Leg leg)
    {
        var (vehicle, weight) = (problem.Subproblem.Vehicle, problem.Task.CostWeight);
        return leg.Exists
            ? (weight * vehicle.EmptyCost(leg), weight * vehicle.CostPerKg(leg))
            : (double.PositiveInfinity, 0);
    }
}
