using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic;

/// <summary>Makes an incomplete or overloaded plan feasible, with more depots if its own will not do.</summary>
internal sealed class PlanRepairer(SolveContext context, SeededRandom random)
{
    private readonly SearchBudget budget = context.Budget;
    private readonly Network network = context.Network.WithoutPlaceholders;

    /// <summary>The nearest that the search has come to a plan, for explaining why there is none.</summary>
    public Candidate? Closest { get; set; }

    /// <summary>For each customer that has no route, the nearest shut depot that could give it one.</summary>
    public static IEnumerable<int> DepotsForUnplaced(Network network, Candidate plan) =>
        plan
            .Unplaced.Take(200)
            .SelectMany(customer =>
                network
                    .UsableDepots.Except(plan.Depots)
                    .OrderBy(depot => network.Apart(depot, customer))
                    .Where(depot =>
                        network.VehiclesAt(depot).Any(vehicle => network.Price(depot, vehicle, [customer]) is not null)
                    )
                    .Take(1)
            );

    /// <summary>While there is no plan at all, tries again, each time for longer and with more depots.</summary>
    public async Task<Candidate> InsistAsync(Candidate plan)
    {
        double effort = Math.Min(budget.Left / 50, network.CustomerCount * Phases.InsistSecondsPerCustomer);
        for (; context.BestKnown.Plan is null && budget.Left > 0; effort *= Phases.InsistGrowth)
        {
            var start = ReferenceEquals(Closest, plan) ? WithMoreDepots(plan) : plan;
            plan = Closest = await Anneal(start, Math.Min(effort, budget.Left), Phases.InsistHeat);
        }

        return plan;
    }

    /// <summary>Completes the routes, and searches just long enough to make them feasible.</summary>
    public async Task<Candidate> RepairAsync(Candidate start)
    {
        var plan = await Anneal(start, 0, Phases.RepairHeat);
        for (int attempt = 0; attempt < Phases.RepairAttempts && !plan.IsFeasible; attempt++)
        {
            plan = await Anneal(
                attempt > 0 ? WithMoreDepots(plan) : plan,
                Math.Min(network.CustomerCount * Phases.RepairSecondsPerCustomer * (1 << attempt), budget.Left / 20),
                Phases.RepairHeat
            );
        }

        return plan;
    }

    /// <summary>
    /// Adds a depot for each customer that has no route, and, where none is to blame, the largest that is shut. Under a
    /// limit on their number, it takes the place of another.
    /// </summary>
    private Candidate WithMoreDepots(Candidate plan)
    {
        int[] shut = [.. network.UsableDepots.Except(plan.Depots)];
        var added = DepotsForUnplaced(context.Searched, plan).ToList();
        added.AddRange(
            added.Count > 0
                ? []
                : shut.OrderByDescending(depot => network.Depots[depot].Capacity).Take(1 + (plan.Depots.Length / 20))
        );
        return DepotLimits.Within(
            network,
            plan with
            {
                Depots = DepotSet.Of([.. plan.Depots, .. added]),
            },
            added.Take(1)
        );
    }

    private Task<Candidate> Anneal(Candidate start, double coreSeconds, double heat) =>
        new AnnealingRun(context, random.Bits()) { FromHeat = heat, IsAlone = true }.RunAsync(start, coreSeconds);
}
