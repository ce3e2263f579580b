using Eelrp.Contracts.Days;
using Eelrp.Master.Days.Runtime;
using Eelrp.Master.Runtime;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Google.OrTools.LinearSolver;

namespace Eelrp.Master.Days.Bounding;

/// <summary>
/// The master of days whose routes are all enumerated. Each day is then a set partitioning, and exact.
/// </summary>
internal sealed class EnumeratedMaster(HorizonContext context, DayEnumeration[] enumerations)
{
    private readonly Horizon horizon = context.Horizon;

    /// <summary>Offers its plan, and raises the bound.</summary>
    public void Solve(double seconds)
    {
        // The scale decides what the solver's error is a share of, so a guess that proves far off is put right.
        double size = context.Best.Plan?.Objective + horizon.Revenue ?? GuessedSize();
        double began = context.Seconds;
        if (
            Solve(size, seconds)
            && context.Best.Plan?.Objective + horizon.Revenue is { } found
            && Math.Abs(found) < Math.Abs(size) / 4
        )
        {
            Solve(found, seconds - (context.Seconds - began));
        }
    }

    private double GuessedSize() =>
        enumerations.SelectMany(day => day.Routes).Select(route => Math.Abs(route.Cost)).DefaultIfEmpty(1).Min();

    /// <summary>True if it found a solution.</summary>
    private bool Solve(double size, double seconds)
    {
        int most = horizon.Days.Select(day => day.Orders).DefaultIfEmpty(0).Max();
        using var stage = new FirstStage(horizon, Math.Abs(size), _ => most).CountingOnlyUsedDepots();
        var chosen = enumerations.Select((enumeration, day) => AddDay(stage, day, enumeration)).ToArray();
        var (hasSolution, bound) = stage.Solve(seconds, context.Cancellation);
        if (hasSolution)
        {
            context.Best.Offer([.. chosen.Select(Routed)]);
        }

        // The allowance for the solver's error must not keep a plan that costs nothing from its proof.
        bool mayEarn = enumerations.Any(day => day.Routes.Any(route => route.Cost < 0));
        context.Best.RaiseBound((mayEarn ? bound : Math.Max(bound, horizon.Typical.AlwaysPaid)) - horizon.Revenue);
        return hasSolution;

        RoutedDay? Routed(Variable[] variables, int day)
        {
            Tour[] routes = [.. enumerations[day].Routes.Where((_, r) => variables[r].SolutionValue() > 0.5)];
            var orders = context.Judge.CustomersOn(horizon.Instance.Days[horizon.Days[day].Index]);
            return context.Judge.Check(orders, routes) is { } plan ? new RoutedDay(plan, horizon.Types) : null;
        }
    }

    private Variable[] AddDay(FirstStage stage, int day, DayEnumeration enumeration)
    {
        var (mip, share) = (stage.Mip, horizon.Days[day].Share);
        var visits = Array.ConvertAll(enumeration.OutsourceCosts, _ => mip.MakeConstraint(1, 1));
        foreach (var (stop, cost) in enumeration.OutsourceCosts.Index().Where(order => double.IsFinite(order.Item)))
        {
            visits[stop].SetCoefficient(stage.AddChoice(day, share * cost, 0, []), 1);
        }

        var chosen = Array.ConvertAll(enumeration.Routes, route =>
        {
            var variable = stage.AddChoice(
                day,
                share * route.Cost,
                share * route.Co2Kg,
                Use.In([route], horizon.Types)
            );
            Array.ForEach(route.Stops, stop => visits[stop].SetCoefficient(variable, 1));
            return variable;
        });
        foreach (var routes in enumeration.Routes.Zip(chosen).GroupBy(route => route.First.Depot))
        {
            double capacity = RouteLimits.MaxShipped(horizon.Instance.Depots[routes.Key]);
            mip.AddRow(0, capacity, routes.Select(route => (route.Second, route.First.Load)));

            // An order is served from a depot no more than that is open, which the rows on z say only loosely.
            foreach (
                var serving in routes
                    .SelectMany(r => r.First.Stops.Select(stop => (stop, r.Second)))
                    .GroupBy(v => v.stop)
            )
            {
                mip.AddRow(
                    double.NegativeInfinity,
                    0,
                    [(stage.Open[routes.Key], -1), .. serving.Select(v => (v.Second, 1.0))]
                );
            }
        }

        return chosen;
    }
}
