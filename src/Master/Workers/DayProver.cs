using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Benders;
using Eelrp.Master.Benders.Rounds;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Workers;

/// <summary>
/// Solves the subproblem of one day. Vehicles and CO₂ are priced into its routes, and the cuts of a one-day solve on
/// that network, less those prices, are cuts on the day.
/// </summary>
/// <param name="whole">The instance of all days, for the ownership costs.</param>
internal sealed class DayProver(Network day, Instance whole, RoadSurvey survey, DayProofTask task)
{
    public DayProof Run(long started, CancellationToken cancellation)
    {
        var cuts = task.MaxEnumerated > 0 ? [] : Cuts(cancellation);
        return new DayProof
        {
            Cuts = [.. cuts.Select(OnHorizon)],
            Enumeration = task.MaxEnumerated > 0 ? List(cancellation) : null,
            LeastDemand = day.LeastDemand,
            SecondsPerRound = ParallelPricer.SecondsPerRound(day),
            Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds,
        };
    }

    private List<BendersCut> Cuts(CancellationToken cancellation)
    {
        var network = Priced();
        var start = new FirstCuts(network, cancellation).All();
        List<BendersCut> cuts = [.. start.Cuts];
        if (task.Seconds <= 0)
        {
            return cuts;
        }

        using var timeUp = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeUp.CancelAfter(TimeSpan.FromSeconds(Proof.Overrun * task.Seconds));
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(task.Seconds), Threads = 1 };
        var context = new SolveContext(
            network.Instance,
            options,
            new LocalWorkers(network.Instance, network),
            cancellation: timeUp.Token
        )
        {
            Ablation = Ablation.NoSearch,
        };
        Tour[] routes = [.. network.Repriced(task.Routes)];
        context.BestKnown.Offer(routes);
        context.FirstAttempt.SetResult();
        IReadOnlyList<BendersCut> latest = [];
        try
        {
            var share = new ProofShare(context);
            using var generator = CutGenerator.For(context, share, start, routes);

            if (task.Depots is { } depots)
            {
                generator.Aim(depots, generator.IsExact ? task.Fleet : null, maySpare: true);
            }

            while (!generator.IsDone && context.SecondsLeft > 0)
            {
                latest = share.Step(1, generator.Round) is { Count: > 0 } better ? better : latest;
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The cuts so far stand.
        }

        return [.. cuts, .. latest];
    }

    // The least number of depots only steers the relaxation towards as many as the plan has. No cut rests on it.
    private Network Priced()
    {
        var instance = day.Instance.WithCo2Price(task.Co2Price);
        var vehicles = instance.Vehicles.Select((vehicle, k) => vehicle with { OwnershipCost = PriceOf(k) });
        int open = instance
            .Depots.Where((depot, h) => depot.Status == DepotStatus.Open || task.Routes.Any(r => r.Depot == h))
            .Count();
        return new Network(
            instance with
            {
                Vehicles = [.. vehicles],
                MinOpenDepots = task.Depots is null ? Math.Max(0, open - 1) : 0,
            },
            survey
        );
    }

    private double PriceOf(int vehicle) => task.OwnershipFactor * whole.Vehicles[vehicle].OwnershipCost;

    private BendersCut OnHorizon(BendersCut cut)
    {
        double costWeight = cut.IsFeasibilityCut ? 0 : 1;
        var perRoute = cut.PerRoute.Select((term, pair) => term - (costWeight * PriceOf(pair % day.Vehicles.Length)));
        return cut with
        {
            Day = task.Day,
            Co2Price = costWeight * task.Co2Price,
            PerDepot = Array.ConvertAll(cut.PerDepot, term => Math.Min(0, term)),
            PerRoute = [.. perRoute.Select(term => Math.Min(0, term))],
        };
    }

    private DayEnumeration? List(CancellationToken cancellation)
    {
        var pricing = new PricingWorker(day);
        List<Tour> routes = [];
        foreach (var (depot, vehicle) in day.Pairs(day.UsableDepots))
        {
            var enumeration = new PricingTask
            {
                Depot = depot,
                Vehicle = vehicle,
                Method = PricingMethod.Enumerate,
                CustomerDuals = new double[day.CustomerCount],
                Threshold = double.PositiveInfinity,
                MaxRoutes = task.MaxEnumerated - routes.Count,
            };
            var result = pricing.Run(enumeration, cancellation);
            cancellation.ThrowIfCancellationRequested();
            if (!result.IsComplete)
            {
                return null;
            }

            routes.AddRange(result.Routes);
        }

        return new DayEnumeration([.. routes], Array.ConvertAll(day.Stops, stop => stop.OutsourceCost));
    }
}
