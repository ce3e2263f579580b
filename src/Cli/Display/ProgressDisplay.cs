using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Formats.Findings;
using Eelrp.Model;

namespace Eelrp.Cli.Display;

/// <summary>A solve's best plan and bound, as they improve.</summary>
internal static class ProgressDisplay
{
    public static async Task<Solution> SolveAsync(
        ISolver solver,
        Instance instance,
        SolveOptions options,
        Session session,
        string? label = null,
        CancellationToken stop = default
    ) =>
        await ShowAsync(session, label, report => solver.SolveAsync(instance, options, report, stop)) with
        {
            WasStopped = stop.IsCancellationRequested,
        };

    public static async Task<T> ShowAsync<T>(Session session, string? label, Func<Action<Progress>, Task<T>> solve)
    {
        using var status = new StatusLine(session);
        Show(new Progress(null, null, null, []));
        return await solve(Show);

        void Show(Progress now) =>
            status.Show(
                (label is null ? "" : $"{label}: ") + Describe(now),
                isNews: (now.Objective ?? now.LowerBound ?? now.Days?.Done) is not null
            );
    }

    public static string Describe(Progress progress) =>
        string.Join(
            "  ",
            new[]
            {
                progress.Scenarios is var (solved, asked)
                    ? $"scenarios {Words.Number(solved)}/{Words.Number(asked)}"
                    : null,
                progress.Objective is { } objective ? $"best {Figures.Money(objective)}" : "no plan yet",
                progress.Days is var (done, total) ? $"days {Words.Number(done)}/{Words.Number(total)}" : null,
                progress.LowerBound is { } bound ? $"bound {Figures.Money(bound)}" : null,
                progress.Gap is { } gap ? $"gap {Figures.Gap(gap)}" : null,
                progress.OpenDepots.Count > 0
                    ? $"depots {Words.List(progress.OpenDepots.Select(Words.Printable))}"
                    : null,
            }.OfType<string>()
        );
}
