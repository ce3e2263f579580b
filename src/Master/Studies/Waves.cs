using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Solve;
using Eelrp.Master.Tuning;
using Eelrp.Model;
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
    private readonly double[] turnWeights =
        options.Iterations is null && HasTimeToExchange(agenda.Board.Variants, options) ? Exchange.TurnWeights : [1];

    /// <inheritdoc cref="Turns.LeastSeconds"/>
    public double LeastSeconds { get; } =
        Math.Max(Turns.LeastSeconds, Turns.LeastSecondsPerOrder * agenda.Board.Variants.Whole.OrderCount);

    private bool IsRepeatable => options.Iterations is not null;

    public Wave Next(double secondsLeft, int threads)
    {
        var (ready, later) = agenda.Now();
        var open = ready.Where((_, place) => NeedsSolving(ready, place)).ToList();
        int round = open.Select(item => item.Entry.Solves).DefaultIfEmpty().Min();
        var due = open.FindAll(item => item.Entry.Solves == round && (round == 0 || !IsRepeatable));
        if (round >= turnWeights.Length)
        {
            // A further solve starts its proof afresh, and so is worth having only if it is longer than those before.
            double needed = 0;
            due = [.. due.TakeWhile((item, i) => (needed += item.Entry.Statistics.Seconds) <= secondsLeft || i == 0)];
        }

        // Waves are of about equal size, so that the last does not leave threads idle.
        int lanes = IsRepeatable ? 1 : Math.Max(1, threads / Turns.Threads),
            waves = (due.Count + lanes - 1) / lanes;
        var wave = due.Take(waves == 0 ? 0 : (due.Count + waves - 1) / waves).ToList();

        // In lengths of this round's turns.
        double work =
            round < turnWeights.Length
                ? (open.Sum(item => item.Weight * TurnsFrom(item.Entry.Solves)) + (later * TurnsFrom(round)))
                    / turnWeights[round]
                : due.Sum(item => item.Weight) + later;
        return new Wave(
            wave.ConvertAll(item => item.Entry),
            Math.Min(secondsLeft, Math.Max(LeastSeconds, secondsLeft * wave.Sum(item => item.Weight) / work)),
            new ScenarioCount(ready.Count - open.Count(item => item.Entry.Solves == 0), ready.Count + (int)later)
        );
    }

    /// <summary>
    /// A solve starts from the best plan and bound that the board has for it, with its cuts and routes.
    /// </summary>
    public SolveOptions OptionsFor(BoardEntry entry, double seconds, int threads)
    {
        var claim = new Claim
        {
            LowerBound = double.IsFinite(entry.Bound) ? entry.Bound : null,
            Statistics = entry.Statistics with { Seconds = 0, History = [] },
        };

        // A long solve that was not planned does better to race the depots again than to go on breeding.
        var generation =
            entry.Solves < turnWeights.Length || seconds < entry.Statistics.Seconds ? entry.Work?.Generation : null;

        return options with
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(seconds, 0.001)),
            Threads = threads,

            Focus = options.Focus == Focus.Balanced && GoesOn(entry) ? Focus.Plan : options.Focus,
            Start = StartFor(entry) is { } start ? entry.Family.Fleet?.Apart(start) ?? start : null,
            Resume = new Checkpoint(
                claim,
                agenda.Board.CutsFor(entry),
                generation is null ? null : GoingOn(generation, entry.Solves)
            ),
        };
    }

    public SharedWork SharedWith(BoardEntry entry) =>
        new()
        {
            GoesOn = GoesOn(entry),
            Relatives = entry.Family.Fleet is null ? agenda.Board.RelativesOf(entry) : [],

            // The base's opposite plans are starts for the others, and the first runners-up.
            JudgesDepots = entry == agenda.Base && entry.Solves == 0 && !IsRepeatable,

            // The clock decides which routes the proof adds to a pool.
            Pool = IsRepeatable ? null : agenda.Board.PoolFor(entry),
        };

    /// <summary>A small instance needs its time for the proof, and a large one for a single annealing.</summary>
    private static bool HasTimeToExchange(Variants variants, SolveOptions options)
    {
        var instance = variants.Whole;
        long scenarios = variants.Questions.ScenarioCount(instance);
        double coreSeconds =
            options.TimeLimit.TotalSeconds
            * options.Threads
            / scenarios
            * Exchange.TurnWeights[0]
            / Exchange.TurnWeights.Sum();
        return scenarios > 1
            && instance.Days.Count == 0
            && instance.Customers.Count > BoundParameters.Shares.SmallCustomers
            && coreSeconds >= Exchange.PopulationMargin * SearchBudget.PopulationSeconds(instance.Customers.Count);
    }

    /// <summary>Its best plan, or else the base's. Many days tend to stay on the depots that they start from.</summary>
    private IReadOnlyList<PlannedRoute>? StartFor(BoardEntry entry)
    {
        var ofBase = agenda.Base.Routes ?? options.Start;
        if (entry.Instance.Days.Count == 0 || ofBase is null)
        {
            return entry.Routes ?? ofBase;
        }

        // A cap has at first only the cleanest plan, which opens far more depots than most caps need.
        bool isTooClean = entry.Solves == 0 && entry.Plan?.Co2Kg < entry.Variant.MaxCo2Kg - Tolerance.Limit;
        bool suitsBase = entry.Preview(new([.. ofBase.Select(route => route.Depot)], 0, 0)) is not null;
        return (isTooClean ? null : entry.Routes) ?? (suitsBase ? ofBase : null);
    }

    private double TurnsFrom(int turn) => turnWeights.Skip(turn).Sum();

    private bool GoesOn(BoardEntry entry) => entry.Solves + 1 < turnWeights.Length;

    /// <summary>A population's size goes with the root of its time, and the first turn knew only its own.</summary>
    private Generation GoingOn(Generation generation, int turn)
    {
        double growth = turn == 1 ? Math.Sqrt(TurnsFrom(0) / turnWeights[0]) : 1;
        int size = Math.Min((int)(growth * generation.Size), SearchParameters.Breeding.LargestPopulation);
        return generation with { Size = size, Founded = size, BreedingLeft = Exchange.BreedingLeft };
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
