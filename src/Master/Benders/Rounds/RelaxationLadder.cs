using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.RoundParameters;

namespace Eelrp.Master.Benders.Rounds;

/// <summary>For how many heuristic rounds, or else full pricings, on the present rung there is still time.</summary>
internal readonly record struct RoundsLeft(double HeuristicRounds, double Proofs);

/// <summary>
/// Which relaxation prices each vehicle type. Each rung is tighter and slower than the last, and starts from the duals
/// at which that one settled.
/// </summary>
internal sealed class RelaxationLadder(Network network, BestKnown bestKnown, ProofShare share)
{
    private readonly int pairs = network.Pairs(network.UsableDepots).Count();
    private readonly PricingMethod[] methods = Array.ConvertAll(network.Vehicles, _ => PricingMethod.ByLoad);
    private readonly bool[] keepsShifts = new bool[network.Vehicles.Length];
    private bool hasEnded;

    public bool LabelsAll => Array.TrueForAll(methods, method => method == PricingMethod.ByAll);

    /// <summary>
    /// Whether a proof must price lower than its heuristic round, since it knows nothing of the routes' loads.
    /// </summary>
    public bool IgnoresLoads => methods.Contains(PricingMethod.ByTime);

    /// <summary>
    /// Starts a type by time, not by load, if its routes are far from full and that turns out tighter.
    /// </summary>
    public void Probe(DualSolution duals, Pricer pricer)
    {
        PricingTask[] tasks =
        [
            .. (network.HasTimeRules ? bestKnown.Plan?.Routes ?? [] : [])
                .GroupBy(route => route.Vehicle)
                .Where(type =>
                    type.Average(route => route.Load)
                    < HeuristicRounds.FarFromFull * network.Vehicles[type.Key].Capacity
                )
                .Select(type => Task(duals, (type.First().Depot, type.Key)) with { MaxRoutes = 0 }),
        ];
        var byLoad = pricer(tasks);
        var byTime = pricer([.. tasks.Select(task => task with { Method = PricingMethod.ByTime })]);
        foreach (var (t, task) in tasks.Index())
        {
            bool isTighter = byTime[t].ReducedCostBounds!.ByAnchor.Min() > byLoad[t].ReducedCostBounds!.ByAnchor.Min();
            methods[task.Vehicle] = isTighter && byTime[t].IsComplete ? PricingMethod.ByTime : PricingMethod.ByLoad;
        }
    }

    public bool HasNextRung(RoundsLeft left) =>
        !hasEnded && methods.Index().Any(type => After(type.Index, left) != type.Item);

    /// <summary>False if no type has a further rung.</summary>
    /// <param name="solution">Shifts are kept only for types whose routes in it break some rule.</param>
    public bool Climb(LpSolution solution, RoundsLeft left)
    {
        bool hasClimbed = false;
        for (int vehicle = 0; vehicle < methods.Length && !hasEnded; vehicle++)
        {
            var next = After(vehicle, left);
            bool needsShifts =
                methods[vehicle] == PricingMethod.ByAll
                && !keepsShifts[vehicle]
                && network.HasTimeRules
                && Undercharges(solution, vehicle);
            hasClimbed |= next != methods[vehicle] || needsShifts;
            (methods[vehicle], keepsShifts[vehicle]) = (next, keepsShifts[vehicle] || needsShifts);
        }

        return hasClimbed;
    }

    /// <summary>Back to a method that never gives up. No further rung is tried.</summary>
    public void FallBack(int vehicle) =>
        (methods[vehicle], hasEnded) = (
            network.HasWindows && methods[vehicle] == PricingMethod.ByAll
                ? PricingMethod.ByLoadAndTime
                : PricingMethod.ByLoad,
            true
        );

    public PricingTask Task(DualSolution duals, (int Depot, int Vehicle) pair) =>
        duals.TaskFor(pair.Depot, pair.Vehicle, methods[pair.Vehicle], threshold: 0, new([], [])) with
        {
            KeepsShifts = keepsShifts[pair.Vehicle],
            MemorySize = HeuristicRounds.MemorySize,
            MaxLabels = (int)
                Math.Clamp(
                    share.Total * HeuristicRounds.LabelsPerSecond / network.UsableDepots.Length,
                    HeuristicRounds.MinLabels,
                    HeuristicRounds.MaxLabels
                ),
            MaxRoutes = Math.Max(
                HeuristicRounds.RoutesPerCustomer * network.CustomerCount / pairs,
                HeuristicRounds.MinRoutes
            ),
        };

    private PricingMethod After(int vehicle, RoundsLeft left)
    {
        int customers = network.CustomerCount;
        var routes = bestKnown.Plan?.Routes.Where(route => route.Vehicle == vehicle) ?? [];
        double stops = routes
            .Select(route => route.Stops.Length / (1.0 + route.Reloads.Length))
            .DefaultIfEmpty()
            .Average();
        bool mayLabel =
            customers <= HeuristicRounds.AlwaysLabelledCustomers || stops <= HeuristicRounds.MaxLabelledStops;
        bool addsTime = methods[vehicle] == PricingMethod.ByLoad && network.HasWindows;
        bool hasTime =
            customers <= PricingWorker.MaxLabelledCustomers
            || (
                customers <= HeuristicRounds.MaxClimbingCustomers
                && (
                    addsTime
                        ? left.HeuristicRounds > HeuristicRounds.RoundsToAddTime
                        : left.Proofs > HeuristicRounds.ProofsToLabel
                )
            );
        return methods[vehicle] switch
        {
            var method when !hasTime => method,
            _ when addsTime => PricingMethod.ByLoadAndTime,
            var method => mayLabel
            && (method != PricingMethod.ByTime || customers <= PricingWorker.MaxLabelledCustomers)
                ? PricingMethod.ByAll
                : method,
        };
    }

    private bool Undercharges(LpSolution solution, int vehicle) =>
        (network.MayWait && network.Vehicles[vehicle].Costs.PerMinute > 0)
        || solution
            .Used.Where(used => used.Route.Vehicle == vehicle && network.Price(used.Route) is null)
            .Sum(used => used.Share)
            > HeuristicRounds.MaxBrokenShare * solution.Used.Sum(used => used.Share);
}
