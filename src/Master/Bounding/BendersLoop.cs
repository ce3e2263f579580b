using Eelrp.Contracts;
using Eelrp.Master.Bounding.Rounds;
using Eelrp.Master.Bounding.Verdicts;
using Eelrp.Master.Branching;
using Eelrp.Master.Runtime;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Bounding;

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
    private readonly MasterProblem master = new(context.Network);
    private readonly SetLedger ledger = new();
    private readonly DepotJudge judge = new(context.Network, context.BestKnown);
    private readonly Dictionary<int[], int> visits = new(DepotSet.Comparer);
    private Proposal proposal = new(double.NegativeInfinity, null, []);
    private double masterBound = double.NegativeInfinity;
    private double size = 1;
    private SolveStatistics counts = context.Earlier;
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

    public DepotVerdict[] Verdicts() => bestKnown.Plan is { } plan ? judge.Verdicts(plan) : [];

    /// <summary>
    /// Goes on from the master and the bounds on depot sets, once <see cref="Run"/> has ended. A solve that was resumed
    /// with its proof has no master, and one without cuts is unbounded, which the solver may report as infeasible.
    /// </summary>
    public VerdictProver? NewVerdictProver(SolveContext sequel) =>
        master is { IsSolvable: true, CutCount: > 0 } ? new(sequel, master, size, ledger.BoundsBySet(), judge) : null;

    public void Run()
    {
        var first = share.Step(1, Start);
        if (!master.IsSolvable)
        {
            return;
        }

        share.Step(1, () => SolveMaster(null));
        if (ParallelPricer.SecondsPerRound(network) * Benders.MinUsefulRounds < share.Total || context.IsSmall)
        {
            using var generator = CutGenerator.For(context, share, first);
            generator.Seed(bestKnown.Plan?.Routes ?? []);
            while (!IsSettled() && Advance(generator))
            {
                Publish();
            }
        }

        nextVerdicts = 0;
        Publish();
    }

    private InitialDuals Start()
    {
        var first = new FirstCuts(network, context.Cancellation).All(Add);
        Add(first.Cuts[master.CutCount..]);
        (size, firstCutCount) = (first.Size, master.CutCount);
        foreach (var cut in Cuts)
        {
            master.Add(cut);
        }

        return first;

        void Add(BendersCut[] cuts)
        {
            Array.ForEach(cuts, master.Add);
            bestKnown.RaiseBound(masterBound = master.QuickBound());
        }
    }

    private bool IsSettled() =>
        double.IsPositiveInfinity(Bound)
        || bestKnown.Settled.IsCompleted
        || (Closing.Closes(masterBound, Branches.Cutoff(null)) && Closing.Closes(ledger.NextBound, bestKnown.Cost));

    /// <summary>Works on whatever holds the bound down. False if nothing more can be done.</summary>
    private bool Advance(CutGenerator generator)
    {
        if (!generator.IsDone)
        {
            share.Step(share.PricingWidth(generator.IsExact), () => GenerateCuts(generator));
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
        double lead = masterIsDone || bestKnown.Plan is null ? 0 : Benders.MasterLead * (bestKnown.Cost - masterBound);
        return ledger.NextBound < masterBound - Math.Max(0, lead) && !Closing.Closes(ledger.NextBound, bestKnown.Cost);
    }

    /// <summary>
    /// A set is first priced with any vehicles, then with those that the master assigns it, and then handed over.
    /// </summary>
    private bool Take(int[] depots, CutGenerator generator)
    {
        int visit = visits[depots] = visits.GetValueOrDefault(depots) + 1;
        bool hasChoice = !network.UsableDepots.All(network.IsAlwaysOpen);
        bool fixesVehicles = visit == 2 && generator.IsExact;
        if (
            (visit == 1 && hasChoice)
            || fixesVehicles
            || (!generator.Labels && visit < Benders.MaxVisitsWithoutBranching)
        )
        {
            generator.Aim(
                depots,
                fixesVehicles ? proposal.Routes : null,
                visit == 1 ? Benders.Inwards : Benders.InwardsAgain
            );
            return true;
        }

        if (!generator.Labels)
        {
            return false;
        }

        HandOver(depots, generator);
        return true;
    }

    private void HandOver(int[] depots, CutGenerator generator)
    {
        int n = network.CustomerCount;
        var priced = generator.Routes.Where(route => depots.Contains(route.Depot)).Take(8 * n);
        ledger.Add(
            new BranchNode
            {
                Depots = depots,
                Bound = masterBound,
                Columns = [.. priced, .. context.Pool.Latest(depots, 3 * n), .. bestKnown.Plan?.Routes ?? []],
                Rows = [.. generator.RowsFor(depots)],
            }
        );
        master.HandOver(depots);
        share.Step(1, () => SolveMaster(generator));
    }

    private void GenerateCuts(CutGenerator generator)
    {
        BendersCut[] best = [];
        double until = context.Seconds + Math.Clamp(context.Seconds / 8, 0.2, 1);
        do
        {
            best = generator.Round().ToArray() is { Length: > 0 } cuts ? cuts : best;
        } while (!generator.IsDone && context.Seconds < until);

        Array.ForEach(best, master.Add);
        masterBound = Math.Max(masterBound, generator.RootBound);
        hasNewCuts |= best.Length > 0;
        if (hasNewCuts && (generator.IsDone || masterSeconds < Benders.MipShare * share.Used))
        {
            SolveMaster(generator);
        }
    }

    private void SolveMaster(CutGenerator? generator)
    {
        double began = context.Seconds;
        proposal = master.Solve(size, Math.Clamp(share.Total / 30, 0.2, 5), context.Cancellation);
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
        bool isDue = context.Options.JudgesDepots && (ends || context.Seconds >= nextVerdicts);
        if (bestKnown.Plan is { } plan && gap < Benders.WidestJudgedGap && isDue)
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
