using System.Collections.Concurrent;
using System.Diagnostics;

namespace Eelrp.Bench.Soak;

/// <summary>What happened in a soak, and which promises were broken.</summary>
internal sealed class Findings
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ConcurrentDictionary<string, int> counts = [];
    private readonly ConcurrentDictionary<string, double> highest = [];
    private readonly ConcurrentQueue<string> broken = [];

    public bool IsClean => broken.IsEmpty;

    public void Count(string what) => counts.AddOrUpdate(what, 1, (_, count) => count + 1);

    public void Highest(string what, double value) =>
        highest.AddOrUpdate(what, value, (_, most) => Math.Max(most, value));

    public void Announce(string what)
    {
        Count(what);
        // csharpier-ignore
        Console.Error.WriteLine($"{clock.Elapsed.TotalSeconds,6:F1} s  {what}");
    }

    public void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            broken.Enqueue(otherwise);
            // csharpier-ignore
            Console.Error.WriteLine($"{clock.Elapsed.TotalSeconds,6:F1} s  BROKEN: {otherwise}");
        }
    }

    /// <returns>The exit code.</returns>
    public int Report(string logFolder)
    {
        var figures = counts
            .Select(count => (count.Key, Value: (double)count.Value))
            .Concat(highest.Select(most => (most.Key, most.Value)));
        foreach (var (what, value) in figures.OrderBy(figure => figure.Key, StringComparer.Ordinal))
        {
            // csharpier-ignore
            Console.WriteLine($"{value,8:0.#}  {what}");
        }

        Console.WriteLine($"{broken.Count} broken promises in {clock.Elapsed.TotalSeconds:F0} s.");
        Console.Write(IsClean ? "" : $"{string.Join('\n', broken)}\nThe silos' logs are in {logFolder}.\n");
        return IsClean ? 0 : 1;
    }
}
