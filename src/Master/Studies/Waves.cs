using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Planning;
using Eelrp.Master.Tuning;
using Eelrp.Model.Plans;
using Eelrp.Model.Studies;
using static Eelrp.Master.Tuning.StudyParameters;

namespace Eelrp.Master.Studies;

/// <summary>Variants that are solved side by side, for the same time.</summary>
/// <param name="Count">Of the whole study, before this wave.</param>
internal sealed record Wave(List<BoardEntry> Entries, double Seconds, ScenarioCount Count);

/// <summary>
/// Shares a study's time among its variants. Each has a turn before any has a second, and what a proof saves goes to
/// those that follow.
/// </summary>
internal sealed class Waves(Agenda agenda, SolveOptions options)
{
    private readonly int plannedTurns = options.Iterations is null && BreedsTwice(agenda.Board.Variants, options) ? 2 : 1;

    private bool IsRepeatable => options.Iterations is not null;

    public Wave Next(double secondsLeft, int threads)
    {
        var (ready, later) = agenda.Now();
        var open = ready.Where((_, place) => NeedsSolving(ready, place)).ToList();
        int round = open.Select(item => item.Entry.Solves).DefaultIfEmpty().Min();
        var due = open.FindAll(item => item.Entry.Solves == round && (round == 0 || !IsRepeatable));
        if (round >= plannedTurns)
        {
            // A further solve starts its proof afresh, and so is worth having only if it is longer than those before.
            double needed = 0;
            due = [.. due.TakeWhile((item, i) => (needed += item.Entry.Statistics.Seconds) <= secondsLeft || i == 0)];
        }

        // Waves are of about equal size, so that the last does not leave threads idle.
        int lanes = IsRepeatable ? 1 : Math.Max(1, threads / Turns.Threads),
            waves = (due.Count + lanes - 1) / lanes;
        var wave = due.Take(waves == 0 ? 0 : (due.Count + waves - 1) / waves).ToList();
        double work = due.Sum(item => item.Weight) + later;
        if (round == 0 && plannedTurns > 1)
        {
            work += SecondTurns.Weight * (open.Where(item => item.Entry.Solves < 2).Sum(item => item.Weight) + later);
        }

        return new Wave(
            wave.ConvertAll(item => item.Entry),
            Math.Min(secondsLeft, Math.Max(Turns.LeastSeconds, secondsLeft * wave.Sum(item => item.Weight) / work)),
            new ScenarioCount(ready.Count - open.Count(item => item.Entry.Solves == 0), ready.Count + (int)later)
        );
    }

    /// <summary>A solve starts from the best plan and bound that the board has for it, with its cuts and routes.</summary>
    public SolveOptions OptionsFor(BoardEntry entry, double seconds, int threads)
    {
        var claim = new Claim
        {
            LowerBound = double.IsFinite(entry.Bound) ? entry.Bound : null,
            Statistics = entry.Statistics with { Seconds = 0, History = [] },
        };

        // A long solve that was not planned does better to race the depots again than to go on breeding.
        var generation = entry.Solves < plannedTurns || seconds < entry.Statistics.Seconds ? entry.Work?.Generation : null;
        return options with
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(seconds, 0.001)),
            Threads = threads,

            // The proof cannot be taken up where it stopped, so it has its share in the last turn.
            Focus = options.Focus == Focus.Balanced && entry.Solves + 1 < plannedTurns ? Focus.Plan : options.Focus,
            Start = entry.Routes ?? agenda.Base.Routes ?? options.Start,
            Relatives = agenda.Board.RelativesOf(entry),
            Resume = new Checkpoint(
                claim,
                agenda.Board.CutsFor(entry),
                generation is null ? null : generation with { BreedingLeft = SecondTurns.BreedingLeft }
            ),

            // The base's opposite plans are starts for the others, and the first runners-up.
            JudgesDepots = entry == agenda.Base && entry.Solves == 0 && !IsRepeatable,

            // The clock decides which routes the proof adds to a pool.
            Pool = IsRepeatable ? null : agenda.Board.PoolFor(entry),
        };
    }

    /// <summary>A small instance needs its time for the proof, and a large one for a single annealing.</summary>
    private static bool BreedsTwice(Variants variants, SolveOptions options)
    {
        var instance = variants.Whole;
        long scenarios = variants.Questions.ScenarioCount(instance);
        double coreSeconds = options.TimeLimit.TotalSeconds * options.Threads / scenarios / (1 + SecondTurns.Weight);
        return scenarios > 1
            && instance.Days.Count == 0
            && instance.Customers.Count > BoundParameters.Shares.SmallCustomers
            && coreSeconds >= SecondTurns.PopulationMargin * SearchBudget.PopulationSeconds(instance.Customers.Count);
    }

    /// <summary>
    /// A variant that has the plan of a wider one needs no solve, since whatever betters it betters the wider one too.
    /// </summary>
    private bool NeedsSolving(List<Item> ready, int place)
    {
        var entry = ready[place].Entry;
        if (ready[place].IsAwaited && entry.Solves == 0)
        {
            return true;
        }

        return !entry.Standing.IsSettled(options.Gap) && !ready.Select(item => item.Entry).Where(Covers).Any();

        // Of two that are within each other, the first is solved.
        bool Covers(BoardEntry other, int otherPlace) =>
            other.Solves > 0
            && entry.Objective is { } objective
            && objective == other.Objective
            && entry.IsWithin(other)
            && (otherPlace < place || !other.IsWithin(entry));
    }
}
