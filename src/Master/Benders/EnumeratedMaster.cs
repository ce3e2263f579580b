using System.Diagnostics;
using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;
using Eelrp.Routing.Resources;
using Google.OrTools.LinearSolver;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Benders;

/// <summary>
/// The master of days whose routes are all enumerated. Each day is then a set partitioning, and exact.
/// </summary>
internal sealed class EnumeratedMaster(Horizon horizon, BestKnown bestKnown, DayEnumeration[] enumerations)
{
    /// <summary>Null if the days have too many routes.</summary>
    public static EnumeratedMaster? For(SolveContext context)
    {
        var days = context.Horizon.Days;
        var enumerations = new DayEnumeration[days.Length];
        int room =
            days.Any(day => day.Orders > Proof.MaxEnumeratedOrders) || context.Ablation.HasFlag(Ablation.NoEnumeration)
                ? 0
                : Proof.MaxEnumeratedRoutes;

        // The day with the most orders goes first, since it is the likeliest to have too many routes.
        foreach (var (d, day) in days.Index().OrderByDescending(day => day.Item.Orders))
        {
            var task = new DayProofTask
            {
                Day = day.Index,
                MaxEnumerated = Math.Min(room, 4 * Proof.MaxEnumeratedRoutes / days.Length),
            };
            if (room <= 0 || context.RunAsync(task).GetAwaiter().GetResult().Enumeration is not { } routes)
            {
                return null;
            }

            enumerations[d] = routes;
            room -= routes.Routes.Length;
        }

        return new EnumeratedMaster(context.Horizon, context.BestKnown, enumerations);
    }

    /// <summary>Offers its plan, and returns its bound.</summary>
    /// <param name="forced">A depot that must be used, or shut.</param>
    public double Solve(double seconds, CancellationToken cancellation, (int Depot, bool IsOpen)? forced = null)
    {
        // The scale decides what the solver's error is a share of, so a guess that proves far off is put right.
        var clock = Stopwatch.StartNew();
        double size = Math.Abs(bestKnown.Plan?.Cost ?? GuessedSize());
        double bound = Solve(size, seconds, forced, cancellation);
        return Math.Abs(bestKnown.Cost) < size / 4
            ? Math.Max(
                bound,
                Solve(Math.Abs(bestKnown.Cost), seconds - clock.Elapsed.TotalSeconds, forced, cancellation)
            )
            : bound;
    }

    private double GuessedSize() =>
        enumerations.SelectMany(day => day.Routes).Select(route => Math.Abs(route.Cost)).DefaultIfEmpty(1).Min();

    private double Solve(double size, double seconds, (int Depot, bool IsOpen)? forced, CancellationToken cancellation)
    {
        using var stage = new FirstStage(horizon, size, horizon.MaxVehicles);
        stage.Forcing(forced).CountingOnlyUsedDepots();
        var chosen = enumerations.Select((routes, day) => AddDay(stage, day, routes)).ToArray();
        var (hasSolution, bound) = stage.Solve(seconds, cancellation);
        if (hasSolution)
        {
            bestKnown.OfferDays([
                .. chosen.Select(
                    (variables, day) =>
                        horizon.Check(
                            day,
                            [.. enumerations[day].Routes.Where((_, r) => variables[r].SolutionValue() > 0.5)]
                        )
                ),
            ]);
        }

        // The allowance for the solver's error must not keep a plan that costs nothing from its proof.
        bool mayEarn = enumerations.Any(day => day.Routes.Any(route => route.Cost < 0));
        return mayEarn ? bound : Math.Max(bound, horizon.Network.AlwaysPaid);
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
