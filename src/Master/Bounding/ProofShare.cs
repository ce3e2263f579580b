namespace Eelrp.Master;

/// <summary>Keeps the proof within its share of the cores, by making it wait whenever it is ahead.</summary>
internal sealed class ProofShare(SolveContext context)
{
    private double usedCoreSeconds;

    /// <summary>The core-seconds that the proof can expect over the whole solve.</summary>
    public double Total => context.Options.TimeLimit.TotalSeconds * context.Cores.Count * Share;

    /// <summary>How many cores it may hold at once.</summary>
    public int Width => Math.Max(1, (int)Math.Round(context.Cores.Count * Share));

    private double Share => context.Options.Searches && context.Options.Iterations is null ? context.ProofShare : 1;

    /// <summary>Runs one step while holding so many cores.</summary>
    public T Step<T>(int cores, Func<T> work)
    {
        // A head start gives the first bound early. It is paid back, and the search has its first second to itself.
        double headStart = context.Standing.Best is null && context.Seconds < 0.5 ? 0 : Math.Min(Total / 5, 2);
        double ahead = ((usedCoreSeconds - headStart) / (Share * context.Cores.Count)) - context.Seconds;
        context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Share < 1 ? Math.Clamp(ahead, 0, 3600) : 0));
        context.Cancellation.ThrowIfCancellationRequested();
        Task.WaitAll(Enumerable.Range(0, cores).Select(_ => context.Cores.TakeAsync(isUrgent: true)).ToArray(), CancellationToken.None);
        double started = context.Seconds;
        try
        {
            return work();
        }
        finally
        {
            usedCoreSeconds += cores * (context.Seconds - started);
            for (int core = 0; core < cores; core++)
            {
                context.Cores.Release();
            }
        }
    }
}
