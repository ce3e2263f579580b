using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>
/// Finds the best depot sets by trying them: short runs on many, then ever longer runs on ever fewer. Estimates miss some of the
/// best sets, so the leaders' neighbours and the master's proposals keep joining.
/// </summary>
internal sealed class DepotRace(SolveContext context, SearchBudget budget, RadialEstimate estimate, DepotSetSampler sampler, Dice dice)
{
    public static readonly double[] TripWeights = [1, 0.7, 1.4];

    private static readonly double FirstRoundShare = Knob.Get("R0", 0.4);
    private static readonly double SecondsPerCustomer = Knob.Get("RE", 1.2e-4);
    private static readonly double RoundHeat = Knob.Get("RH", 0.8);
    private const int Waves = 4;
    private const int Thinning = 3;

    private readonly HashSet<int[]> tried = new(DepotSet.Comparer);
    private List<Candidate> field = [];

    /// <summary>The finalists, best first.</summary>
    public async Task<List<Candidate>> RunAsync(Candidate first, double coreSeconds)
    {
        field = [first];
        double firstRound = FirstRoundShare * coreSeconds;
        double effort = Math.Min(SecondsPerCustomer * Math.Max(100, context.Network.CustomerCount) * Math.Max(1, Math.Sqrt(coreSeconds / 40)), firstRound / 12);
        int places = (int)Math.Min(firstRound / effort, 5000);

        var rankings = TripWeights.Select(weight => sampler.Ranked(weight).Take(places).ToArray()).ToArray();
        var promising = Enumerable.Range(0, rankings[0].Length).SelectMany(rank => rankings.Select(ranking => ranking[rank])).ToList();
        await EnterAsync(promising, places * 2 / 5, effort);
        for (int wave = 0; wave < Waves; wave++)
        {
            await EnterAsync([.. Proposals(), .. LeadersNeighbours(), .. promising], Math.Max(2, places * 3 / 5 / Waves), effort);
        }

        int rounds = Math.Max(1, (int)Math.Ceiling(Math.Log(field.Count / 4.0, Thinning)));
        for (int round = 0; round < rounds; round++)
        {
            Thin(Math.Max(4, field.Count / Thinning), margin: 0.06 / (1 + round));
            if (field.Count == 1)
            {
                break;
            }

            effort = Math.Min(effort * 2 * Thinning, (coreSeconds - firstRound) / rounds / field.Count);
            field = Ranked(await RunAllAsync(field, effort, RoundHeat, collects: round >= rounds - 2));
            Show(effort);
        }

        return field;
    }

    private static List<Candidate> Ranked(IEnumerable<Candidate> candidates) => [.. candidates.OrderBy(c => c.Cost).DistinctBy(c => c.Depots, DepotSet.Comparer)];

    private void Show(double effort) => context.Log($"race {field.Count} sets at {effort:F3}s: " + string.Join(" | ", field.Take(5).Select(c => $"{string.Join(",", c.Depots)} {c.Cost:F1}{(c.IsFeasible ? "" : "!")}")));

    /// <summary>Keeps the best few, unless they are far behind in what routing can still change.</summary>
    private void Thin(int count, double margin)
    {
        double limit = field[0].Cost + (margin * field[0].Routes.Sum(route => Math.Abs(route.Cost)));
        field = [.. field.Take(count).Where(candidate => candidate.Cost <= limit)];
    }

    private async Task EnterAsync(IEnumerable<int[]> sets, int count, double effort)
    {
        var penalties = (field.Find(candidate => candidate.IsFeasible) ?? field[0]).Penalties;
        Candidate[] entrants = [.. sets.Where(tried.Add).Take(Math.Max(1, count)).Select(depots => Candidate.Unbuilt(depots, estimate.Assign(depots)) with { Penalties = penalties })];
        field = Ranked([.. field, .. await RunAllAsync(entrants, effort, RoundHeat, collects: false)]);
        Show(effort);
    }

    private async Task<Candidate[]> RunAllAsync(IEnumerable<Candidate> starts, double effort, double heat, bool collects)
    {
        var results = await Task.WhenAll(starts.Select(start =>
            new AnnealingRun(context, budget, dice.Bits()) { FromHeat = heat, ToHeat = 0.15, CollectsRoutes = collects }.RunAsync(start, effort)).ToList());
        context.Pool.Add(results.SelectMany(result => result.Collected));
        return results;
    }

    private IEnumerable<int[]> Proposals()
    {
        while (!budget.IsRepeatable && context.Proposals.TryDequeue(out int[]? depots))
        {
            yield return depots;
        }
    }

    // What the estimate gets wrong about a leader, it mostly gets wrong about the leader's neighbours too.
    private IEnumerable<int[]> LeadersNeighbours() => field.Take(5)
        .SelectMany(leader => sampler.Neighbours(leader.Depots, swapsPerDepot: 6).Where(depots => !tried.Contains(depots))
            .Select(depots => (Depots: depots, Expected: leader.Cost + sampler.Estimate(depots) - sampler.Estimate(leader.Depots))))
        .OrderBy(neighbour => neighbour.Expected).Select(neighbour => neighbour.Depots);
}
