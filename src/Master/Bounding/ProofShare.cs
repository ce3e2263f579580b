using Eelrp.Master.Runtime;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Bounding;

/// <summary>Keeps the proof within its share of the cores, by making it wait whenever it is ahead.</summary>
internal sealed class ProofShare(SolveContext context)
{
    private double usedCoreSeconds;
    private int held;
    private double heldSince;

    /// <summary>The core-seconds that the proof can expect over the whole solve.</summary>
    public double Total => usedCoreSeconds + (context.SecondsLeft * context.Cores.Count * Share);

    /// <summary>How many cores it may hold at once.</summary>
    public int Width => Math.Max(1, (int)Math.Round(context.Cores.Count * Share));

    /// <summary>
    /// Pricing takes turns with an LP that runs on one core, so it gets fewer and leaves the search the rest.
    /// </summary>
    public int PricingWidth =>
        context.Options.Focus == Contracts.Settings.Focus.Proof && !context.IsSmall ? Width : Math.Max(1, Width / 2);

    private double Share =>
        !context.Ablation.HasFlag(Ablation.NoSearch) && context.Options.Iterations is null ? context.ProofShare : 1;

    /// <summary>Runs one step while holding so many cores.</summary>
    public void Step(int cores, Action work) => Step(cores, () =>
        {
            work();
            return true;
        });

    /// <inheritdoc cref="Step"/>
    public T Step<T>(int cores, Func<T> work)
    {
        Take(cores);
        try
        {
            return work();
        }
        finally
        {
            Release();
        }
    }

    /// <summary>Within a long step, hands the cores to the search for as long as the proof is ahead.</summary>
    public void Yield()
    {
        if (SecondsAhead(usedCoreSeconds + (held * (context.Seconds - heldSince))) > 0)
        {
            int cores = held;
            Release();
            Take(cores);
        }
    }

    // A head start gives the first bound early. It is paid back.
    private double SecondsAhead(double coreSeconds) =>
        Share < 1
            ? ((coreSeconds - Math.Min(Total / 5, Shares.HeadStartSeconds)) / (Share * context.Cores.Count))
                - context.Seconds
            : 0;

    private void Take(int cores)
    {
        var wait = TimeSpan.FromSeconds(Math.Clamp(SecondsAhead(usedCoreSeconds), 0, 3600));
        context.Cancellation.WaitHandle.WaitOne(wait);
        context.Cancellation.ThrowIfCancellationRequested();
        context.Cores.TakeAsync(cores, isUrgent: true).Wait(CancellationToken.None);
        (held, heldSince) = (cores, context.Seconds);
    }

    private void Release()
    {
        usedCoreSeconds += held * (context.Seconds - heldSince);
        context.Cores.Release(held);
        held = 0;
    }
}
