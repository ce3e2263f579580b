namespace Eelrp.Master;

/// <summary>Keeps the proof within its share of the cores, by making it wait whenever it is ahead.</summary>
internal sealed class ProofShare(SolveContext context)
{
    private double usedCoreSeconds;

    /// <summary>The core-seconds that the proof can expect over the whole solve.</summary>
    public double Total => usedCoreSeconds + (context.SecondsLeft * context.Cores.Count * Share);

    /// <summary>How many cores it may hold at once.</summary>
    public int Width => Math.Max(1, (int)Math.Round(context.Cores.Count * Share));

    /// <summary>Pricing takes turns with an LP that runs on one core, so it gets fewer and leaves the search the rest.</summary>
    public int PricingWidth => context.Options.Focus == Contracts.Focus.Proof && !context.IsSmall ? Width : Math.Max(1, Width / 2);

    private double Share => context.Options.Searches && context.Options.Iterations is null ? context.ProofShare : 1;

    /// <summary>Runs one step while holding so many cores.</summary>
    public void Step(int cores, Action work) => Step(cores, () =>
    {
        work();
        return true;
    });

    /// <inheritdoc cref="Step"/>
    public T Step<T>(int cores, Func<T> work)
    {
        // A head start gives the first bound early. It is paid back.
        double headStart = Math.Min(Total / 5, 2);
        double ahead = ((usedCoreSeconds - headStart) / (Share * context.Cores.Count)) - context.Seconds;
        context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Share < 1 ? Math.Clamp(ahead, 0, 3600) : 0));
        context.Cancellation.ThrowIfCancellationRequested();
        context.Cores.TakeAsync(cores, isUrgent: true).Wait(CancellationToken.None);
        double started = context.Seconds;
        try
        {
            return work();
        }
        finally
        {
            usedCoreSeconds += cores * (context.Seconds - started);
            context.Cores.Release(cores);
        }
    }
}
