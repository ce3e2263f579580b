using Eelrp.Contracts;
using Eelrp.Master.Benders.Branching;
using Eelrp.Master.Solve;
using static Eelrp.Master.Tuning.BranchParameters;

namespace Eelrp.Master.Benders.Verdicts;

/// <summary>
/// After a proof, raises the bound on each depot's opposite choice towards the best plan that makes it. A proof stops
/// at the optimum's cost, so it leaves most of these just above that. The lowest is always worked on first.
/// </summary>
/// <param name="size">About how large the master's objective is.</param>
/// <param name="setBounds">Of the depot sets that the master no longer covers.</param>
internal sealed class VerdictProver(
    SolveContext context,
    MasterProblem master,
    double size,
    Dictionary<int[], double> setBounds,
    DepotJudge judge
)
{
    /// <summary>Ends when every choice is settled or can get no further, and throws when it is cancelled.</summary>
    public void Run()
    {
        var questions = judge.OppositeChoices(context.BestKnown.Plan!).Select(choice => new Question(choice)).ToList();
        while (questions.Where(IsOpen).MinBy(question => judge.Bound(question.Choice)) is { } question)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (!Advance(question))
            {
                questions.Remove(question);
            }
        }
    }

    private double Cutoff(Question question) =>
        context.BestKnown.Opposites.Best(question.Choice.Depot, question.Choice.IsOpen)?.Cost
        ?? double.PositiveInfinity;

    private bool IsOpen(Question question) => !Closing.Closes(judge.Bound(question.Choice), Cutoff(question));

    /// <summary>Works on whatever holds its bound down. False if nothing more can be done.</summary>
    private bool Advance(Question question)
    {
        if (question.Proposal is null || (question.Proposal.Depots is { } taken && setBounds.ContainsKey(taken)))
        {
            question.Proposal = master.Solve(size, VerdictProofs.SliceSeconds, context.Cancellation, question.Choice);
            question.MasterBound = Math.Max(question.MasterBound, question.Proposal.Bound);
        }

        var (depots, bound) = setBounds
            .Where(set => set.Key.Contains(question.Choice.Depot) == question.Choice.IsOpen)
            .DefaultIfEmpty(new([], double.PositiveInfinity))
            .MinBy(set => set.Value);
        judge.Raise(question.Choice, Math.Min(bound, question.MasterBound));
        if (!IsOpen(question))
        {
            return false;
        }

        if (bound <= question.MasterBound)
        {
            return Branch(question, depots, bound);
        }

        if (question.Proposal.Depots is not { } proposed || !setBounds.TryAdd(proposed, question.MasterBound))
        {
            return false;
        }

        master.HandOver(proposed);
        return true;
    }

    // Branches close at the question's own cutoff, so each question has its own, and only the sets' bounds are shared.
    private bool Branch(Question question, int[] depots, double bound)
    {
        if (
            !question.Branches.TryGetValue(depots, out var stage)
            || (Closing.Closes(bound, stage.Cutoff) && stage.Cutoff < Cutoff(question))
        )
        {
            // Routes within a gap multiply with it, so the cutoff rises in stages, each of which is kept if time ends.
            var best = context.BestKnown.Plan!;
            double stride = Math.Max(VerdictProofs.FirstStride * Math.Abs(best.Cost), bound - best.Cost);
            stage = question.Branches[depots] = (
                new SetLedger(),
                stride > 0 && double.IsFinite(Cutoff(question)) ? bound + stride : double.PositiveInfinity
            );
            var columns = context.Pool.Latest(depots, 5 * context.Network.CustomerCount);
            stage.Branches.Add(
                new BranchNode
                {
                    Depots = depots,
                    Bound = bound,
                    Columns = [.. columns, .. best.Routes],
                }
            );
        }

        var branches = stage.Branches;
        if (double.IsPositiveInfinity(branches.NextBound))
        {
            return false;
        }

        var task = new BranchTask(
            branches.Take(),
            Math.Min(stage.Cutoff, Cutoff(question)),
            VerdictProofs.SliceSeconds,
            Nodes.MaxEnumerated
        );
        var result = context.RunAsync(task).GetAwaiter().GetResult();
        if (result.Plan is { } plan)
        {
            context.BestKnown.Offer(plan);
        }

        context.Pool.Add(result.Plan ?? []);
        branches.Record(task.Node, result.Open, result.ClosedBound);
        setBounds[depots] = Math.Max(bound, branches.Bound);
        return true;
    }

    private sealed class Question((int Depot, bool IsOpen) choice)
    {
        public (int Depot, bool IsOpen) Choice => choice;

        /// <summary>The master's, under this choice.</summary>
        public Proposal? Proposal { get; set; }

        /// <summary>On the sets with this choice that the master still covers.</summary>
        public double MasterBound { get; set; } = double.NegativeInfinity;

        public Dictionary<int[], (SetLedger Branches, double Cutoff)> Branches { get; } = new(DepotSet.Comparer);
    }
}
