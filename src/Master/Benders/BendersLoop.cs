using Eelrp.Contracts;
using Eelrp.Master.Benders.Branching;
using Eelrp.Master.Benders.Rounds;
using Eelrp.Master.Benders.Verdicts;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Benders;

/// <summary>
/// The proof. The master proposes the depots and vehicles that look cheapest under its cuts, and the subproblems answer
/// with a cut. A depot set that keeps coming back is handed to branching, whose bound on it is a logic-based cut. The
/// reported bound is the lesser of the master's and those sets'.
/// </summary>
internal sealed class BendersLoop(SolveContext context)
{
    private readonly Network network = context.Network;
    private readonly BestKnown bestKnown = context.BestKnown;
    private readonly ProofShare share = new(context);
    private readonly MasterProblem master = new(context.Horizon);
    private readonly SetLedger ledger = new();
    private readonly DepotJudge judge = new(context.Horizon, context.BestKnown);
    private readonly Dictionary<int[], int> visits = new(DepotSet.Comparer);
    private Proposal proposal = new(double.NegativeInfinity, null, []);
    private double masterBound = double.NegativeInfinity;
    private double size = 1;
    private SolveStatistics counts = context.Earlier;
    private EnumeratedMaster? enumerated;
    private int firstCutCount;
    private double masterSeconds;
    private bool hasNewCuts;
    private double nextVerdicts = Math.Min(context.Options.TimeLimit.TotalSeconds / 2, 30);

    public SolveStatistics Statistics => counts with { BranchNodes = counts.BranchNodes + Branches.NodesSolved };

    /// <summary>
    /// The master's cuts from pricing. Each holds for every plan, so a resumed solve can start from them.
    /// </summary>
    public IReadOnlyList<BendersCut> Cuts { get; private set; } = context.Options.Resume?.Cuts ?? [];

    private BranchDispatcher Branches => field ??= new(context, ledger);

    private double Bound => Math.Min(masterBound, ledger.Bound);

    public DepotVerdict[] Verdicts(Incumbent plan) => judge.Verdicts(plan);

    /// <summary>Goes on from the master and the bounds on depot sets, once <see cref="Run"/> has ended.</summary>
    public void ProveVerdicts(SolveContext sequel)
    {
        foreach (var choice in enumerated is null ? [] : judge.OppositeChoices(bestKnown.Plan!))
        {
            judge.Raise(choice, enumerated!.Solve(sequel.SecondsLeft / 2, sequel.Cancellation, choice));
        }

        // A solve that was resumed with its proof has no cuts, and so no master to go on from.
        if (context.Horizon.IsOneDay && master is { IsSolvable: true, CutCount: > 0 })
        {
            new VerdictProver(sequel, master, size, ledger.BoundsBySet(), judge).Run();
        }
    }

    public void Run()
    {
        ICutGenerator? generator = context.Horizon.IsOneDay ? StartOneDay() : StartDays();
        using var lp = generator as IDisposable;
        while (generator is not null && !IsSettled() && Advance(generator))
        {
            Publish();
        }

        nextVerdicts = 0;
        Publish();
    }

    /// <summary>Makes the cuts that need no pricing. Null if there is no time for more.</summary>
    private CutGenerator? StartOneDay()
    {
        var first = share.Step(1, () => new FirstCuts(network, context.Cancellation).All(Add));
        Add(first.Cuts[master.CutCount..]);
        if (!master.IsSolvable)
        {
            return null;
        }

        StartMaster(first.Size);
        bool hasTime = ParallelPricer.SecondsPerRound(network) * MasterLoop.MinUsefulRounds < share.Total;
        return hasTime || context.IsSmall ? CutGenerator.For(context, share, first) : null;

        void Add(BendersCut[] cuts)
        {
            Array.ForEach(cuts, master.Add);
            bestKnown.RaiseBound(masterBound = master.QuickBound());
        }
    }

    /// <summary>The same. Small days are then solved exactly, from all of their routes.</summary>
    private DayCutGenerator? StartDays()
    {
        if (!master.IsSolvable)
        {
            return null;
        }

        var days = new DayCutGenerator(context, share);
        var first = days.FirstCuts();
        Array.ForEach([.. first.SelectMany(day => day.Cuts)], master.Add);
        master.PeakDemand = first.Max(day => day.LeastDemand);
        StartMaster(Math.Abs(bestKnown.Plan?.Cost ?? Math.Max(1, master.Cuts.Max(cut => cut.Constant))));
        Publish();
        if ((enumerated = EnumeratedMaster.For(context)) is null)
        {
            return days.IsWorthPricing ? days : null;
        }

        // On a single core, the search would otherwise stand still for as long.
        double seconds = context.SecondsLeft * (context.Cores.Count > 1 ? 0.9 : 0.5);
        masterBound = Math.Max(masterBound, share.Step(1, () => enumerated.Solve(seconds, context.Cancellation)));
        return null;
    }

    private void StartMaster(double objectiveSize)
    {
        size = objectiveSize;
        firstCutCount = master.CutCount;
        Array.ForEach([.. Cuts], master.Add);
        share.Step(1, () => SolveMaster(null));
    }

    private bool IsSettled() =>
        double.IsPositiveInfinity(Bound)
        || bestKnown.Settled.IsCompleted
        || (Closing.Closes(masterBound, Branches.Cutoff(null)) && Closing.Closes(ledger.NextBound, bestKnown.Cost));

    /// <summary>Works on whatever holds the bound down. False if nothing more can be done.</summary>
    private bool Advance(ICutGenerator generator)
    {
        if (!generator.IsDone)
        {
            share.Step(generator.Width, () => GenerateCuts(generator));
        }
        else if (IsBranchingsTurn())
        {
            int width = Math.Min(share.Width, ledger.WaitingBelow(bestKnown.Cost));
            share.Step(width, () => Branches.RunSlice(width));
        }
        else if (proposal.Depots is { } depots)
        {
            return Take(depots, generator);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>
    /// The master goes on until it is well ahead, so that several sets can be worked on side by side.
    /// </summary>
    private bool IsBranchingsTurn()
    {
        bool masterIsDone = proposal.Depots is null || Closing.Closes(masterBound, Branches.Cutoff(null));
        double lead =
            masterIsDone || bestKnown.Plan is null ? 0 : MasterLoop.MasterLead * (bestKnown.Cost - masterBound);
        return ledger.NextBound < masterBound - Math.Max(0, lead) && !Closing.Closes(ledger.NextBound, bestKnown.Cost);
    }

    /// <summary>A proposal is priced for as long as that gains, and then its depots are handed to branching.</summary>
    private bool Take(int[] depots, ICutGenerator generator)
    {
        int visit = visits[depots] = visits.GetValueOrDefault(depots) + 1;
        if (generator.TryAim(depots, proposal.Routes, visit))
        {
            return true;
        }

        if (generator.NodeFor(depots, masterBound) is not { } node)
        {
            return false;
        }

        ledger.Add(node);
        master.HandOver(depots);
        share.Step(1, () => SolveMaster(generator));
        return true;
    }

    private void GenerateCuts(ICutGenerator generator)
    {
        var best = generator.Generate();
        Array.ForEach(best, master.Add);
        masterBound = Math.Max(masterBound, generator.RootBound);
        hasNewCuts |= best.Length > 0;
        if (hasNewCuts && (generator.IsDone || masterSeconds < MasterLoop.MipShare * share.Used))
        {
            SolveMaster(generator);
        }
    }

    private void SolveMaster(ICutGenerator? generator)
    {
        double began = context.Seconds;
        double seconds = context.Horizon.IsOneDay ? share.Total / 30 : context.SecondsLeft / 40;
        proposal = master.Solve(size, Math.Clamp(seconds, 0.2, 5), context.Cancellation);
        (masterSeconds, hasNewCuts) = (masterSeconds + context.Seconds - began, false);
        masterBound = Math.Max(masterBound, proposal.Bound);
        counts = counts with
        {
            MasterIterations = counts.MasterIterations + 1,
            Cuts = Math.Max(counts.Cuts, master.CutCount),
        };
        Cuts = [.. master.Cuts.Skip(firstCutCount)];
        context.Steering.Learn(master.Cuts);
        if (proposal.Depots is { } depots && depots.Intersect(network.UsableDepots).Any())
        {
            context.Steering.Propose(
                generator?.LeadFor(depots, proposal.Routes)
                    ?? LeadRounding.Round(network, depots, proposal.Routes, null)
            );
        }
    }

    /// <summary>Reports the bound. Depots are judged now and then, and before a bound that ends the solve.</summary>
    private void Publish()
    {
        double bound = Bound;
        share.Note(bound);
        double gap = (bestKnown.Cost - bound) / Math.Max(Math.Abs(bestKnown.Cost), double.Epsilon);
        bool ends = gap <= Math.Max(context.Options.Gap, Tolerance.OptimalGap);
        bool isDue = context.Shared.JudgesDepots && (ends || context.Seconds >= nextVerdicts);
        if (master.IsSolvable && bestKnown.Plan is { } plan && gap < MasterLoop.WidestJudgedGap && isDue)
        {
            double until = context.Seconds + Math.Min(context.SecondsLeft / 2, Math.Max(0.3, share.Total / 30));
            share.Step(1, () =>
            {
                foreach (var choice in judge.OppositeChoices(plan).TakeWhile(_ => context.Seconds <= until))
                {
                    judge.Raise(choice, BoundWith(choice.Depot, choice.IsOpen));
                }
            });
            nextVerdicts =
                context.Seconds + Math.Max(0.65 * context.SecondsLeft, context.Options.TimeLimit.TotalSeconds / 5);
        }

        bestKnown.RaiseBound(bound);

        double BoundWith(int depot, bool isOpen) =>
            Math.Min(
                Math.Max(
                    masterBound,
                    double.IsPositiveInfinity(masterBound)
                        ? masterBound
                        : master.Solve(size, 0.2, context.Cancellation, (depot, isOpen)).Bound
                ),
                ledger.BoundWhere(depots => depots.Contains(depot) == isOpen)
            );
    }
}
