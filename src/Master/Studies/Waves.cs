using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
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
    private bool IsRepeatable => options.Iterations is not null;

    public Wave Next(double secondsLeft, int threads)
    {
        var (ready, later) = agenda.Now();
        var open = ready.Where((_, place) => NeedsSolving(ready, place)).ToList();
        int round = open.Select(item => item.Entry.Solves).DefaultIfEmpty().Min();
        var due = open.FindAll(item => item.Entry.Solves == round && (round == 0 || !IsRepeatable));
        if (round > 0)
        {
            // A second solve starts its proof afresh, and so is worth having only if it is longer than the first.
            double needed = 0;
            due = [.. due.TakeWhile((item, i) => (needed += item.Entry.Statistics.Seconds) <= secondsLeft || i == 0)];
        }

        // Waves are of about equal size, so that the last does not leave threads idle.
        int lanes = IsRepeatable ? 1 : Math.Max(1, threads / Turns.Threads),
            waves = (due.Count + lanes - 1) / lanes;
        var wave = due.Take(waves == 0 ? 0 : (due.Count + waves - 1) / waves).ToList();
        double share = wave.Sum(item => item.Weight) / (due.Sum(item => item.Weight) + later);
        return new Wave(
            wave.ConvertAll(item => item.Entry),
            Math.Min(secondsLeft, Math.Max(Turns.LeastSeconds, share * secondsLeft)),
            new ScenarioCount(ready.Count - open.Count(item => item.Entry.Solves == 0), ready.Count + (int)later)
        );
    }

    /// <summary>A solve starts from the best plan and bound that the board has for it, with its cuts and routes.</summary>
    public SolveOptions OptionsFor(BoardEntry entry, double seconds, int threads)
    {
        double spent = entry.Statistics.Seconds;
        var claim = new Claim
        {
            LowerBound = double.IsFinite(entry.Bound) ? entry.Bound : null,
            Statistics = entry.Statistics with { Seconds = 0, History = [] },
        };

        // A short second solve goes on breeding. A long one does better to race the depots again.
        var generation = seconds < spent ? entry.Work?.Generation : null;
        return options with
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(seconds, 0.001)),
            Threads = threads,
            Start = entry.Routes ?? agenda.Base.Routes ?? options.Start,
            Resume = new Checkpoint(
                claim,
                agenda.Board.CutsFor(entry),
                generation is null ? null : generation with { BreedingLeft = seconds / (seconds + spent) }
            ),

            // The base's opposite plans are starts for the others, and the first runners-up.
            JudgesDepots = entry == agenda.Base && entry.Solves == 0 && !IsRepeatable,

            // The clock decides which routes the proof adds to a pool.
            Pool = IsRepeatable ? null : agenda.Board.PoolFor(entry),
        };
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
