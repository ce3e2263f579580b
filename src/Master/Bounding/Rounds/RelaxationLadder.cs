using Eelrp.Master.Relaxation;
using Eelrp.Master.Runtime;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Bounding.Rounds;

/// <summary>
/// Which relaxation prices each vehicle type. Each rung is tighter and slower than the last, and starts from the prices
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
    /// Whether a proof must price lower than its survey, since it knows nothing of the routes' loads.
    /// </summary>
    public bool IgnoresLoads => methods.Contains(PricingMethod.ByTime);

    /// <summary>
    /// Starts a type by time, not by load, if its routes are far from full and that turns out tighter.
    /// </summary>
    public void Probe(PriceSheet prices, Pricer pricer)
    {
        PricingTask[] tasks =
        [
            .. (network.HasTimeRules ? bestKnown.Plan?.Routes ?? [] : [])
                .GroupBy(route => route.Vehicle)
                .Where(type =>
                    type.Average(route => route.Load) < Surveys.FarFromFull * network.Vehicles[type.Key].Capacity
                )
                .Select(type => Task(prices, (type.First().Depot, type.Key)) with { MostRoutes = 0 }),
        ];
        var byLoad = pricer(tasks);
        var byTime = pricer([.. tasks.Select(task => task with { Method = PricingMethod.ByTime })]);
        foreach (var (t, task) in tasks.Index())
        {
            bool isTighter = byTime[t].Shortfalls!.ByAnchor.Min() > byLoad[t].Shortfalls!.ByAnchor.Min();
            methods[task.Vehicle] = isTighter && byTime[t].IsComplete ? PricingMethod.ByTime : PricingMethod.ByLoad;
        }
    }

    /// <param name="proofsLeft">For how many full pricings on this rung there is still time.</param>
    public bool HasNextRung(double proofsLeft) =>
        !hasEnded && methods.Index().Any(type => After(type.Index, proofsLeft) != type.Item);

    /// <summary>False if no type has a further rung.</summary>
    /// <param name="solution">Shifts are kept only for types whose routes in it break some rule.</param>
    /// <param name="proofsLeft">For how many full pricings on this rung there is still time.</param>
    public bool Climb(LpSolution solution, double proofsLeft)
    {
        bool hasClimbed = false;
        for (int vehicle = 0; vehicle < methods.Length && !hasEnded; vehicle++)
        {
            var next = After(vehicle, proofsLeft);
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

    public PricingTask Task(PriceSheet prices, (int Depot, int Vehicle) pair) =>
        prices.TaskFor(pair.Depot, pair.Vehicle, methods[pair.Vehicle], threshold: 0, new([], [])) with
        {
            KeepsShifts = keepsShifts[pair.Vehicle],
            MemorySize = Surveys.MemorySize,
            MostLabels = (int)
                Math.Clamp(
                    share.Total * Surveys.LabelsPerSecond / network.UsableDepots.Length,
                    Surveys.FewestLabels,
                    Surveys.MostLabels
                ),
            MostRoutes = Math.Max(Surveys.RoutesPerCustomer * network.CustomerCount / pairs, Surveys.FewestRoutes),
        };

    private PricingMethod After(int vehicle, double proofsLeft)
    {
        int customers = network.CustomerCount;
        var routes = bestKnown.Plan?.Routes.Where(route => route.Vehicle == vehicle) ?? [];
        double stops = routes.Select(route => route.Stops.Length).DefaultIfEmpty().Average();
        bool mayLabel = customers <= Surveys.AlwaysLabelledCustomers || stops <= Surveys.MostLabelledStops;
        bool hasTime =
            customers <= PricingWorker.MostLabelledCustomers
            || (customers <= Surveys.MostClimbingCustomers && proofsLeft > Surveys.ProofsToClimb);
        return methods[vehicle] switch
        {
            var method when !hasTime => method,
            PricingMethod.ByLoad when network.HasWindows => PricingMethod.ByLoadAndTime,
            var method => mayLabel
            && (method != PricingMethod.ByTime || customers <= PricingWorker.MostLabelledCustomers)
                ? PricingMethod.ByAll
                : method,
        };
    }

    private bool Undercharges(LpSolution solution, int vehicle) =>
        (network.MayWait && network.Vehicles[vehicle].Costs.PerMinute > 0)
        || solution
            .Used.Where(used =>
                used.Route.Vehicle == vehicle && network.Price(used.Route.Depot, vehicle, used.Route.Stops) is null
            )
            .Sum(used => used.Share)
            > Surveys.MostBrokenShare * solution.Used.Sum(used => used.Share);
}
