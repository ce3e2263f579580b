using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Google.OrTools.LinearSolver;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic;

/// <summary>
/// Picks the cheapest plan that can be put together from pooled routes: a set-partitioning MIP over the routes that its
/// LP relaxation prices best.
/// </summary>
internal sealed class Recombiner(SolveContext context)
{
    private readonly SearchBudget budget = context.Budget;
    private readonly Network network = context.Network;
    private readonly CancellationToken cancellation = context.Cancellation;

    public async Task RunAsync(double seconds)
    {
        if (
            context.BestKnown.Plan is not { Routes.Length: > 0 } incumbent
            || budget.SecondsLeft < 0.1
            || context.Ablation.HasFlag(Ablation.NoRecombination)
        )
        {
            return;
        }

        var pool = context.Pool.Latest(network.OpenDepots(incumbent.Routes), Recombination.MaxPooled);
        double? limit = context.IsRepeatable ? null : Math.Min(seconds, budget.SecondsLeft / 2);
        if (await context.Cores.ComputeAsync(() => Recombine(incumbent.Routes, pool, limit)) is { } plan)
        {
            context.BestKnown.Offer(plan);
        }
    }

    /// <param name="seconds">Null for a repeatable run, which is limited by nodes instead.</param>
    private Tour[]? Recombine(Tour[] incumbent, IEnumerable<Tour> pool, double? seconds)
    {
        Tour[] routes = [.. incumbent, .. pool.ExceptBy(incumbent.Select(r => r.SequenceKey()), r => r.SequenceKey())];
        double cost = network.RunningCost(incumbent),
            scale = 1000 / Math.Max(incumbent.Average(route => Math.Abs(route.Cost)), 1e-300);

        using var lp = Solver.CreateSolver("GLOP");
        lp.SetSolverSpecificParametersAsString("use_dual_simplex: true");
        var shares = Build(lp, routes, scale, isInteger: false);

        if (lp.Solve(seconds, cancellation) != Solver.ResultStatus.OPTIMAL)
        {
            return null;
        }

        double gap = (cost * scale) - lp.Objective().Value();
        routes =
        [
            .. incumbent,
            .. routes
                .Zip(shares, (route, share) => (Route: route, Reduced: share.ReducedCost()))
                .Skip(incumbent.Length)
                .Where(column => column.Reduced < gap)
                .OrderBy(column => column.Reduced)
                .Take(Recombination.MaxColumns)
                .Select(column => column.Route),
        ];

        using var mip = Interruptible.CreateMip(
            "propagating/probing/maxprerounds = 0\nseparating/maxroundsroot = 5\n"
                + (seconds is null ? "limits/totalnodes = 10\n" : "")
        );
        var chosen = Build(mip, routes, scale, isInteger: true);
        mip.SetHint([.. chosen], [.. routes.Select((_, i) => i < incumbent.Length ? 1.0 : 0)]);

        return mip.Solve(seconds, cancellation) is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? [.. routes.Where((_, i) => chosen[i].SolutionValue() > 0.5)]
            : null;
    }

    private Variable[] Build(Solver solver, Tour[] routes, double scale, bool isInteger)
    {
        var visits = Array.ConvertAll(network.Stops, _ => solver.MakeConstraint(1, 1));
        var co2 = network.LimitsCo2 ? solver.MakeConstraint(0, network.Instance.MaxCo2Kg) : null;
        var fleets = Array.ConvertAll(network.Vehicles, type => solver.MakeConstraint(0, type.Count));
        var depots = Array.ConvertAll(network.Depots, depot =>
            double.IsFinite(depot.Capacity) ? solver.MakeConstraint(0, depot.Capacity + (Tolerance.Limit / 2)) : null
        );
        var enough = solver.MakeConstraint(
            RowSet.VehiclesFor(network.RequiredLoad.LeastPeak, network.Vehicles.Max(type => type.RouteCapacity)),
            double.PositiveInfinity
        );
        var objective = solver.Objective();
        foreach (var (customer, stop) in network.Stops.Index().Where(stop => stop.Item.IsOptional))
        {
            var outsourced = solver.MakeNumVar(0, 1, "");
            objective.SetCoefficient(outsourced, stop.OutsourceCost * scale);
            visits[customer].SetCoefficient(outsourced, 1);
        }

        return Array.ConvertAll(routes, route =>
        {
            var chosen = solver.MakeVar(0, isInteger ? 1 : double.PositiveInfinity, isInteger, "");
            objective.SetCoefficient(chosen, route.Cost * scale);
            co2?.SetCoefficient(chosen, route.Co2Kg);
            enough.SetCoefficient(chosen, 1);
            fleets[route.Vehicle].SetCoefficient(chosen, 1);
            depots[route.Depot]?.SetCoefficient(chosen, route.Load);
            Array.ForEach(route.Stops, stop => visits[stop].SetCoefficient(chosen, 1));
            return chosen;
        });
    }
}
