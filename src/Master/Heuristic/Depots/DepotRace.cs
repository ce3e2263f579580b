using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Depots;

/// <summary>
/// Finds the best depot sets by trying them: short runs on many, then ever longer runs on ever fewer. Estimates miss
/// some of the best sets, so the leaders' neighbours and the master's proposals keep joining. A set that the
/// master's cuts prove dearer than the best plan is struck, unless it is the only one.
/// </summary>
internal sealed class DepotRace(SolveContext context, DepotSetSampler sampler, IPlanner planner)
{
    private readonly SearchBudget budget = context.Budget;
    private readonly HashSet<int[]> tried = new(DepotSet.Comparer);
    private readonly Dictionary<int[], Tour[]> leads = new(DepotSet.Comparer);
    private List<Candidate> field = [];

    /// <summary>Whether its first round has time for as many sets as it has finalists.</summary>
    public bool HasRoom =>
        Race.Finalists * planner.MinTrialIterations
        <= Race.FirstRoundShare * planner.RaceShare * Math.Max(0, budget.IterationsLeft);

    /// <summary>The finalists, best first.</summary>
    public async Task<List<Candidate>> RunAsync(Candidate first)
    {
        double coreSeconds = planner.RaceShare * Math.Max(0, budget.Left);
        var (startLeft, startIterations) = (budget.Left, context.Budget.Iterations);
        double firstRound = Race.FirstRoundShare * coreSeconds,
            rate = Phases.NominalIterationsPerSecond / (context.Network.HasTimeRules ? Phases.TimedSlowdown : 1);
        double shortRun =
            Race.IterationsPerCustomer * Math.Max(100, planner.TrialOrders) * Math.Max(1, Math.Sqrt(coreSeconds / 40));
        double iterations = Math.Max(planner.MinTrialIterations, Math.Min(shortRun, firstRound * rate / 16));
        int wave = (int)Math.Clamp(firstRound * rate / iterations / 8, 2, 500);

        var rankings = Sampling
            .TravelWeights.Select(weight => sampler.Ranked(weight).Take(10 * wave).ToArray())
            .ToArray();
        var promising = Enumerable
            .Range(0, rankings[0].Length)
            .SelectMany(rank => rankings.Select(ranking => ranking[rank]))
            .ToList();
        await EnterAsync(
            double.IsFinite(first.Cost) ? promising : promising.Prepend(first.Depots),
            2 * wave,
            iterations,
            first.Penalties
        );
        int entered = 1;
        while (entered > 0 && Spent() < firstRound)
        {
            var newcomers = Proposals()
                .Concat(LeadersNeighbours().Distinct(DepotSet.Comparer).Take(wave * 3 / 4))
                .Concat(promising);
            entered = await EnterAsync(newcomers, wave, iterations, field[0].Penalties);
        }

        int rounds = Math.Max(2, (int)Math.Ceiling(Math.Log((double)field.Count / Race.Finalists, Race.Thinning)));
        for (int left = rounds; left > 0 && Spent() < coreSeconds; left--)
        {
            // The field shrinks to the best third, less those that are far behind in what routing can still change.
            double limit = field[0].Cost + (Race.MarginPerRound * left * field[0].RoutingSize);
            field =
            [
                .. field
                    .Take(Math.Max(Race.Finalists, field.Count / Race.Thinning))
                    .Where(
                        (candidate, rank) =>
                            candidate.Cost <= limit && (rank == 0 || !context.Steering.Strikes(candidate.Depots))
                    ),
            ];
            rate = (context.Budget.Iterations - startIterations) / Math.Max(1e-3, Spent());
            iterations = Math.Min(iterations * 2 * Race.Thinning, rate * (coreSeconds - Spent()) / left / field.Count);
            field =
                field.Count > 1
                    ? Ranked(
                        await RunAllAsync(
                            field,
                            new Trial(rounds - left + 1, iterations, Math.Max(1, rate), IsFinal: left == 1)
                        )
                    )
                    : field;
        }

        return field;

        double Spent() => startLeft - budget.Left;
    }

    private static List<Candidate> Ranked(IEnumerable<Candidate> candidates) =>
        [.. candidates.OrderBy(c => c.Cost).DistinctBy(c => c.Depots, DepotSet.Comparer)];

    private async Task<int> EnterAsync(IEnumerable<int[]> sets, int count, double iterations, Penalties penalties)
    {
        // The price of overloading a vehicle carries over from set to set; that of a depot does not.
        penalties = penalties with { Depot = Penalties.Initial.Depot };
        Candidate[] entrants =
        [
            .. sets.Where(set => tried.Add(set) && (tried.Count == 1 || !context.Steering.Strikes(set)))
                .Take(count)
                .Select(set =>
                    Candidate.Unbuilt(set, [], penalties) with
                    {
                        Routes = leads.GetValueOrDefault(set, []),
                    }
                ),
        ];
        field = Ranked([
            .. field,
            .. await RunAllAsync(entrants, new Trial(0, iterations, Phases.NominalIterationsPerSecond, IsFinal: false)),
        ]);
        return entrants.Length;
    }

    private async Task<Candidate[]> RunAllAsync(IEnumerable<Candidate> entrants, Trial trial)
    {
        var results = await Task.WhenAll(entrants.Select(entrant => planner.TryAsync(entrant, trial)).ToList());
        context.Pool.Add(results.SelectMany(result => result[0].Collected));
        return [.. results.SelectMany(result => result)];
    }

    /// <summary>A set that the master has proposed starts from its routes, and so with its fleet.</summary>
    private IEnumerable<int[]> Proposals()
    {
        while (context.Steering.Take() is { } lead)
        {
            leads[lead.Depots] = lead.Routes;
            yield return lead.Depots;
        }
    }

    // What the estimate gets wrong about a leader, it mostly gets wrong about the leader's neighbours too.
    private IEnumerable<int[]> LeadersNeighbours() =>
        field
            .Take(Race.Leaders)
            .SelectMany(leader =>
                sampler
                    .Neighbours(leader.Depots, swapsPerDepot: Race.SwapsPerDepot)
                    .Where(depots => !tried.Contains(depots))
                    .Select(depots =>
                        (
                            Depots: depots,
                            Expected: leader.Cost + sampler.Estimate(depots) - sampler.Estimate(leader.Depots)
                        )
                    )
            )
            .OrderBy(neighbour => neighbour.Expected)
            .Select(neighbour => neighbour.Depots);
}
