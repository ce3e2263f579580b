using Eelrp.Contracts;
using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Evolution;

/// <summary>
/// Anneals a few plans for the finalists' depot sets, then breeds them, with a short annealing at each offspring's
/// seams.
/// </summary>
internal sealed class Evolver(SolveContext context, DepotSetSampler sampler, SeededRandom random)
{
    private static readonly double[] RecombineWithShareLeft = [0.6, 0.15];

    private readonly SearchBudget budget = context.Budget;
    private readonly Network network = context.Network;
    private readonly Population population = new(context.Network);
    private readonly Relatives relatives = new(context.Searched, sampler, context.Shared.Relatives);

    // Offspring are admitted in the order of their birth, whichever is done first, so that a run can be repeated.
    private readonly Queue<Task<Grown>> growing = [];
    private Generation state = null!;
    private Snapshot? admitted;

    /// <summary>The core-seconds of the offspring so far, of the last, and of those that followed the master.</summary>
    private double spent;
    private double lastSpent;
    private double following;

    /// <summary>What a later solve needs to go on from here. Any thread may ask.</summary>
    public Generation? Generation => admitted?.Generation;

    public Task RunAsync(IReadOnlyList<Candidate> finalists)
    {
        int size = (int)
            Math.Clamp(
                Breeding.SizeFactor
                    * Math.Sqrt(
                        budget.Left / network.CustomerCount / (network.HasTimeRules ? Phases.TimedSlowdown : 1)
                    ),
                4,
                Breeding.LargestPopulation
            );
        double limit = finalists[0].Cost + (Breeding.RivalMargin * finalists[0].RoutingSize);
        Candidate[] rivals = [.. finalists.Where(finalist => finalist.Cost <= limit)];
        state = new Generation(
            [],
            [.. rivals.Select(rival => rival.Depots)],
            rivals[0].Penalties,
            size,
            Founded: 0,
            BreedingLeft: 1
        );
        admitted = new Snapshot(state, []);
        return EvolveAsync(
            Enumerable
                .Range(0, size)
                .Select(i => i < rivals.Length ? rivals[i] : Afresh(i, rivals[RivalOf(i)].Penalties))
        );
    }

    /// <param name="best">The best plan so far, which may be newer than the generation.</param>
    public Task ResumeAsync(Generation generation, Candidate best)
    {
        state = generation;
        foreach (var plan in generation.Unpack(context.Searched).Append(best with { Penalties = generation.Penalties }))
        {
            context.Pool.Add(plan.Routes);
            population.Add(plan, generation.Size);
        }

        return EvolveAsync(
            Enumerable.Range(0, generation.Size).Skip(generation.Founded).Select(i => Afresh(i, generation.Penalties))
        );
    }

    private async Task EvolveAsync(IEnumerable<Candidate> initialPlans)
    {
        // The budget of the whole evolution, as if it had had these cores from its start.
        int size = state.Size;
        double total = budget.Left / (state.BreedingLeft * (1 - (Breeding.InitialShare * state.Founded / size)));
        await InitialiseAsync(initialPlans, Breeding.InitialShare * total / size);

        double left = budget.Left,
            breeding = left / state.BreedingLeft;
        spent = breeding - left;
        var recombinations = new Queue<double>(
            RecombineWithShareLeft.Where(share => share < state.BreedingLeft && !context.Shared.GoesOn)
        );
        var recombining = Task.CompletedTask;
        while (left > 0 && !context.Ablation.HasFlag(Ablation.NoBreeding))
        {
            var lead = following < Leads.MaxShare * (breeding - left) ? context.Steering.Take() : null;
            growing.Enqueue(Raise(lead));
            left = context.IsRepeatable ? breeding - spent - (growing.Count * lastSpent) : budget.Left;

            // The population shrinks as time runs out, so that it ends on its best.
            int places = context.Shared.GoesOn
                ? size
                : Math.Max(3, (int)(size * Math.Min(1, 0.2 + (1.2 * left / breeding))));
            state = state with { BreedingLeft = Math.Clamp(left / breeding, 1e-6, 1) };
            bool recombines = recombinations.TryPeek(out double shareLeft) && left < shareLeft * breeding;
            bool pauses = context.IsRepeatable && recombines;
            await AdmitAsync(stillGrowing: pauses ? 0 : 3 * context.Cores.Count, places);
            if (recombines)
            {
                recombinations.Dequeue();
                await recombining;
                recombining = new Recombiner(context).RunAsync(Recombination.Share * total);
                await (pauses ? recombining : Task.CompletedTask);
            }

            // Recombination and the proof find plans too.
            if (
                (pauses || !context.IsRepeatable)
                && context.BestKnown.Plan is { } best
                && best.Cost < population.Best.Cost - (1e-9 * Math.Abs(best.Cost))
            )
            {
                population.Add(Candidate.Of(network, best.Routes, population.Best.Penalties), places);
            }
        }

        await AdmitAsync(stillGrowing: 0, size);
        await recombining;
    }

    private async Task InitialiseAsync(IEnumerable<Candidate> initialPlans, double coreSeconds)
    {
        // They queue for cores in the order of their admission, or the first could hold back the checkpoints of all.
        foreach (var initial in initialPlans)
        {
            growing.Enqueue(GrowAsync(initial));
        }

        await AdmitAsync(stillGrowing: 0, state.Size);

        async Task<Grown> GrowAsync(Candidate initial)
        {
            var run = new AnnealingRun(context, random.Bits()) { CollectsRoutes = true, BuysInBulk = DrawBulk() };
            return new Grown(await run.RunAsync(initial, coreSeconds), 0, IsLead: false);
        }
    }

    /// <summary>Each rival founds a plan. Of the further initial plans, every other one goes to the leader.</summary>
    private int RivalOf(int initial) =>
        initial < state.Rivals.Length ? initial
        : initial % 2 == 0 ? 0
        : initial / 2 % state.Rivals.Length;

    private Candidate Afresh(int initial, Penalties penalties)
    {
        int[] depots = state.Rivals[RivalOf(initial)];
        return Candidate.Unbuilt(depots, [.. sampler.Radial.Assign(depots).OrderBy(_ => random.Bits())], penalties);
    }

    private async Task AdmitAsync(int stillGrowing, int places)
    {
        while (growing.Count > stillGrowing)
        {
            var (result, coreSeconds, isLead) = await growing.Dequeue();
            (spent, lastSpent, following) = (spent + coreSeconds, coreSeconds, following + (isLead ? coreSeconds : 0));
            context.Pool.Add(result.Collected.Concat(result.IsFeasible ? result.Routes : []));
            population.Add(result, places);
            state = state with { Founded = Math.Min(state.Size, state.Founded + 1) };
            admitted = new Snapshot(state, [.. population.Plans]);
        }
    }

    /// <summary>Only its parents are chosen here. It is cut, joined and annealed beside the others.</summary>
    private Task<Grown> Raise(Lead? lead)
    {
        var parent = lead is null ? population.Pick(random) : population.Best;
        var (donor, own, buysInBulk) = (population.Pick(random, parent), new SeededRandom(random.Bits()), DrawBulk());
        return Task.Run(async () =>
        {
            var breeder = new Breeder(context.Searched, sampler, own);
            var offspring = lead is null
                ? relatives.Breed(breeder, parent, own) ?? breeder.Breed(parent, donor, context.Steering)
                : breeder.Follow(lead, parent);
            double coreSeconds =
                Breeding.IterationsPerFocus * offspring.Focus.Length / Phases.NominalIterationsPerSecond;
            var run = new AnnealingRun(context, own.Bits())
            {
                FromHeat = offspring.Heat,
                ToHeat = Breeding.ToHeat,
                Focus = offspring.Focus,
                BuysInBulk = buysInBulk,
                IterationsPerSecond = Phases.NominalIterationsPerSecond,
            };
            return new Grown(await run.RunAsync(offspring.Plan, coreSeconds), coreSeconds, IsLead: lead is not null);
        });
    }

    /// <summary>A plan tends to keep the mix of vehicles that it starts with, so the population tries both.</summary>
    private bool DrawBulk() => context.Network.Vehicles.Length > 1 && random.Chance(0.5);

    private sealed record Grown(Candidate Plan, double CoreSeconds, bool IsLead);

    /// <summary>Packs its plans only when it is asked, which is far less often than a plan is admitted.</summary>
    private sealed class Snapshot(Generation state, Candidate[] plans)
    {
        public Generation Generation =>
            field ??= state with
            {
                Plans = [.. plans.Where(plan => plan.IsFeasible).Select(StoredPlans.Pack)],
                Penalties = plans.FirstOrDefault()?.Penalties ?? state.Penalties,
            };
    }
}
