namespace Eelrp.Cli.Display;

/// <summary>
/// Progress on standard error: one line that is redrawn on a terminal, or a plain line for each change when piped.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private const string ClearLine = "\r\e[K";

    private static readonly bool IsLive =
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private static readonly Lock Gate = new();

    private readonly Session session;
    private readonly Timer timer;
    private volatile Tuple<string, bool> latest = new("", false);
    private string printed = "";
    private bool isClosed;

    public StatusLine(Session session)
    {
        this.session = session;
        timer = new Timer(_ => Draw(), null, TimeSpan.Zero, TimeSpan.FromMilliseconds(IsLive ? 100 : 500));
    }

    public bool IsOnlyForTerminals { get; init; }

    /// <summary>Writes a line that stays, in place of the one that is redrawn.</summary>
    public static void Print(string line)
    {
        lock (Gate)
        {
            Console.Error.WriteLine(IsLive ? ClearLine + line : line);
        }
    }

    /// <param name="isNews">Whether it is worth a line of its own when piped.</param>
    public void Show(string state, bool isNews = true) => latest = new(state, isNews);

    public void Dispose()
    {
        timer.Dispose();
        lock (Gate)
        {
            Draw();
            isClosed = true;
            Console.Error.Write(IsLive ? ClearLine : "");
        }
    }

    private void Draw()
    {
        lock (Gate)
        {
            var (state, isNews) = latest;
            // csharpier-ignore
            string line = $"{session.Elapsed.TotalSeconds,6:F1} s  {state}";
            if (IsLive && !isClosed)
            {
                // A line that wraps cannot be redrawn.
                int width = Console.WindowWidth > 10 ? Console.WindowWidth - 1 : 79;
                Console.Error.Write(ClearLine + (line.Length > width ? line[..(width - 1)] + "…" : line));
            }
            else if (!isClosed && !IsOnlyForTerminals && isNews && state != printed)
            {
                Console.Error.WriteLine(line);
                printed = state;
            }
        }
    }
}
