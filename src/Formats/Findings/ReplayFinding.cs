using Eelrp.Model;
using Eelrp.Model.Plans;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Formats.Findings;

/// <summary>
/// How a kept network fares. Its cost comes second, since the days that fail are mostly the dear ones.
/// </summary>
internal static class ReplayFinding
{
    public static IReadOnlyList<(MisfitKind Kind, string Label, string Note)> Kinds { get; } =
    [
        (MisfitKind.CannotFit, "cannot fit", "proved"),
        (MisfitKind.NoRoutesFound, "got no routes", "not proved impossible"),
        (MisfitKind.NotTried, "not tried", "the run ended first"),
    ];

    public static Finding Of(Instance instance, Solution solution, Replay replay)
    {
        bool fits = replay.Misfits.Count + solution.Violations.Count == 0,
            isUnfinished = replay.CountOf(MisfitKind.NotTried) > 0;
        var words = new Wording(instance);
        return new Finding(
            Headline(replay) + (solution.Violations.Count > 0 ? "; those that fit break a limit together" : "")
        )
        {
            Subject = "Replay of a kept network",
            Tone =
                fits ? Tone.Plain
                : replay.CountOf(MisfitKind.NotTried) == replay.Misfits.Count && isUnfinished ? Tone.Doubt
                : Tone.Trouble,
            Lead = "The depots and the vehicles are those of the given plan.",
            Tiles = fits ? PlanFinding.Tiles(instance, solution.Plan!, replay.IdleCost) : Counts(replay),
            Statements =
            [
                .. Costs(replay, words),
                .. isUnfinished
                    ? ["Nothing is known of a day that was not tried. Give the run more time."]
                    : (string[])[],
                .. Claims.Stopped(solution),
            ],
            Problems = [.. solution.Violations, .. Problems(replay)],
        };
    }

    private static Tile[] Counts(Replay replay) =>
        [
            new("Days: fit", Quantity(replay.Fitting), $"of {Quantity(replay.Days)}"),
            .. Kinds.Select(own => new Tile($"Days: {own.Label}", Quantity(replay.CountOf(own.Kind)), own.Note)),
        ];

    private static string Headline(Replay replay) =>
        string.Join(
            "; ",
            Kinds
                .Where(own => replay.CountOf(own.Kind) > 0)
                .Select(own => $"{Quantity(replay.CountOf(own.Kind))} {own.Label}")
                .Prepend(
                    $"{Quantity(replay.Fitting)} of {Counted(replay.Days, "day")} "
                        + $"{(replay.Fitting == 1 ? "fits" : "fit")}"
                )
        );

    private static IEnumerable<string> Costs(Replay replay, Wording words)
    {
        if (replay.Cost is { } cost)
        {
            yield return replay.Misfits.Count == 0
                ? $"The average day costs {words.Money(cost)}, by the best routes found."
                : $"The days that fit cost {words.Money(cost)} on average. "
                    + "That leaves the other days out, and so is not what this network would cost.";
        }

        if (replay.IdleCost > 0)
        {
            yield return $"Of that, {words.Money(replay.IdleCost)} is for depots and vehicles that none of them needs. "
                + "The plan's objective and its costs leave it out.";
        }
    }

    private static IEnumerable<string> Problems(Replay replay)
    {
        var byTrial = replay.Misfits.ToLookup(misfit => misfit.Kind != MisfitKind.NotTried);
        return
        [
            .. byTrial[true].OrderBy(misfit => misfit.Kind).Select(misfit => misfit.ToString()),
            .. Words
                .Lists(byTrial[false].Select(misfit => Words.Quote(misfit.Day)))
                .Select(days => $"Not tried: {days}."),
        ];
    }
}
