using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>Anneals a few plans for the finalists' depot sets, then breeds them, with a short annealing at each offspring's seams.</summary>
internal sealed class Evolver(SolveContext context, SearchBudget budget, RadialEstimate estimate, DepotSetSampler sampler, Dice dice)
{
    private const double FounderShare = 0.3;
    private const double IterationsPerFocus = 120;
    private const double RebuildRate = 0.2;
    private const double DepotMoveRate = 0.2;
    private const double RecombinationShare = 0.015;

    // A finalist founds plans if it is behind the leader by less than this share of the routes' cost.
    private const double RivalMargin = 0.01;
    private static readonly double[] RecombineWithShareLeft = [0.6, 0.15];

    private readonly Network network = context.Network;
    private readonly Population population = new(context.Network);
    private readonly Breeder breeder = new(context.Searched, estimate, sampler, dice);

    // Offspring are admitted in the order of their birth, whichever is done first, so that a run can be repeated.
    private readonly Queue<Task<Candidate>> growing = [];

    public async Task RunAsync(IReadOnlyList<Candidate> finalists)
    {
        double total = budget.Left;
        int size = (int)Math.Clamp(45 * Math.Sqrt(total / network.CustomerCount / (network.HasTimeRules ? 3 : 1)), 4, 100);
        await FoundAsync(finalists, size, FounderShare * total / size);

        double left = budget.Left, breeding = left;
        var recombinations = new Queue<double>(RecombineWithShareLeft);
        var recombining = Task.CompletedTask;
        while (left > 0)
        {
            var offspring = Breed();
            double coreSeconds = IterationsPerFocus * offspring.Focus.Length / SearchBudget.NominalIterationsPerSecond;
            growing.Enqueue(Raise(offspring, coreSeconds));
            left = budget.IsRepeatable ? left - coreSeconds : budget.Left;

            // The population shrinks as time runs out, so that it ends on its best.
            int places = Math.Max(3, (int)(size * Math.Min(1, 0.2 + (1.2 * left / breeding))));
            bool recombines = recombinations.TryPeek(out double shareLeft) && left < shareLeft * breeding;
            bool pauses = budget.IsRepeatable && recombines;
            await AdmitAsync(stillGrowing: pauses ? 0 : 3 * context.Cores.Count, places);
            if (recombines)
            {
                recombinations.Dequeue();
                await recombining;
                recombining = new Recombiner(context, budget).RunAsync(RecombinationShare * total);
                await (pauses ? recombining : Task.CompletedTask);
            }

            // Recombination and the proof find plans too.
            if ((pauses || !budget.IsRepeatable) && context.Standing.Best is { } best && best.Cost < population.Best.Cost - (1e-9 * Math.Abs(best.Cost)))
            {
                population.Add(Candidate.Of(network, best.Routes, population.Best.Penalties), places);
            }
        }

        await AdmitAsync(stillGrowing: 0, size);
        await recombining;
    }

    private async Task FoundAsync(IReadOnlyList<Candidate> finalists, int size, double coreSeconds)
    {
        double limit = finalists[0].Cost + (RivalMargin * finalists[0].Routes.Sum(route => Math.Abs(route.Cost)));
        Candidate[] rivals = [.. finalists.Where(finalist => finalist.Cost <= limit)];
        var founders = Enumerable.Range(0, size).Select(i => i < rivals.Length ? rivals[i] : Afresh(rivals[i % 2 == 0 ? 0 : i / 2 % rivals.Length]));
        foreach (var founder in founders)
        {
            growing.Enqueue(new AnnealingRun(context, budget, dice.Bits())
            {
                CollectsRoutes = true,
                BuysInBulk = DrawBulk(),
            }.RunAsync(founder, coreSeconds));
        }

        await AdmitAsync(stillGrowing: 0, size);

        Candidate Afresh(Candidate like) => Candidate.Unbuilt(like.Depots, [.. estimate.Assign(like.Depots).OrderBy(_ => dice.Bits())], like.Penalties);
    }

    private async Task AdmitAsync(int stillGrowing, int places)
    {
        while (growing.Count > stillGrowing)
        {
            var result = await growing.Dequeue();
            context.Pool.Add(result.Collected.Concat(result.IsFeasible ? result.Routes : []));
            population.Add(result, places);
        }
    }

    private Offspring Breed()
    {
        var parent = population.Pick(dice);
        double draw = dice.Share();
        return (draw < DepotMoveRate ? breeder.MoveDepot(parent) : null)
            ?? (draw < 1 - RebuildRate ? breeder.Cross(parent, population.Pick(dice, parent)) : null)
            ?? breeder.Rebuild(parent);
    }

    private Task<Candidate> Raise(Offspring offspring, double coreSeconds) => new AnnealingRun(context, budget, dice.Bits())
    {
        FromHeat = offspring.Heat,
        ToHeat = 0.1,
        Focus = offspring.Focus,
        BuysInBulk = DrawBulk(),
        IterationsPerSecond = SearchBudget.NominalIterationsPerSecond,
    }.RunAsync(offspring.Plan, coreSeconds);

    /// <summary>A plan tends to keep the mix of vehicles that it starts with, so the population tries both.</summary>
    private bool DrawBulk() => context.Network.Vehicles.Length > 1 && dice.Chance(0.5);
}
