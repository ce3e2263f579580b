using Eelrp.Contracts;
using Eelrp.Model;

namespace Eelrp.Cli;

/// <summary>Progress on standard error: one line that is redrawn on a terminal, or a plain line for each change when piped.</summary>
internal sealed class ProgressDisplay : IDisposable
{
    private const string ClearLine = "\r\e[K";

    private readonly bool isLive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private readonly Lock gate = new();
    private readonly Session session;
    private readonly string label;
    private readonly Timer timer;
    private volatile Progress latest = new(null, null, null, []);
    private string printed = "";
    private bool isClosed;

    public ProgressDisplay(Session session, string label = "")
    {
        this.session = session;
        this.label = label.Length > 0 ? $"{label}: " : "";
        timer = new Timer(_ => Draw(), null, TimeSpan.Zero, TimeSpan.FromMilliseconds(isLive ? 100 : 500));
    }

    public void Show(Progress progress) => latest = progress;

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            Draw();
            isClosed = true;
            Console.Error.Write(isLive ? ClearLine : "");
        }
    }

    private static string Describe(Progress progress) => string.Join("  ", new[]
    {
        progress.Objective is { } objective ? $"best {Figures.Money(objective)}" : "no plan yet",
        progress.LowerBound is { } bound ? $"bound {Figures.Money(bound)}" : null,
        progress.Gap is { } gap ? $"gap {Figures.Gap(gap)}" : null,
        progress.OpenDepots.Count > 0 ? $"depots {Words.List(progress.OpenDepots.Select(Words.Printable))}" : null,
    }.OfType<string>());

    private void Draw()
    {
        lock (gate)
        {
            var progress = latest;
            string state = Describe(progress), line = $"{session.Elapsed.TotalSeconds,6:F1} s  {label}{state}";
            if (isClosed)
            {
                return;
            }

            if (isLive)
            {
                // A line that wraps cannot be redrawn.
                int width = Console.WindowWidth > 10 ? Console.WindowWidth - 1 : 79;
                Console.Error.Write(ClearLine + (line.Length > width ? line[..(width - 1)] + "…" : line));
            }
            else if (state != printed && (progress.Objective ?? progress.LowerBound) is not null)
            {
                Console.Error.WriteLine(line);
                printed = state;
            }
        }
    }
}
