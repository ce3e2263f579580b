using Eelrp.Contracts.Settings;
using Eelrp.Master.Solve;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Benders;

/// <summary>
/// Keeps the proof within its share of the cores, by making it wait whenever it is ahead. The share is larger for as
/// long as the gap is wide and the bound is gaining.
/// </summary>
internal sealed class ProofShare(SolveContext context)
{
    private double usedCoreSeconds;
    private int held;
    private double heldSince;

    /// <summary>The core-seconds that were its due up to some time.</summary>
    private (double CoreSeconds, double Until) due;
    private (double Bound, double Used) lastGain = (double.NegativeInfinity, 0);

    /// <summary>The core-seconds that it has had.</summary>
    public double Used => usedCoreSeconds + (held * (context.Seconds - heldSince));

    /// <summary>Those that it can still expect.</summary>
    public double Left => Math.Min(context.SecondsLeft * Width, (context.SecondsLeft * Cores) - (Used - Due()));

    /// <summary>The core-seconds that the proof can expect over the whole solve.</summary>
    public double Total => Used + Left;

    /// <summary>How many cores it may hold at once.</summary>
    public int Width => Math.Clamp((int)Math.Ceiling(Cores), 1, context.Cores.Count);

    /// <summary>
    /// On a small instance, pricing takes turns with a simplex method that runs on one core, so it gets fewer and
    /// leaves the search the rest.
    /// </summary>
    public int PricingWidth(bool isExact) => isExact ? Math.Max(1, Width / 2) : Width;

    /// <summary>How many it may hold on average.</summary>
    private double Cores => context.Cores.Count * Share;

    private double Share =>
        context.Ablation.HasFlag(Ablation.NoSearch) || context.Options.Iterations is not null ? 1
        : context.Options.Focus == Focus.Balanced && IsGaining ? Math.Max(context.ProofShare, Shares.WhileGaining)
        : context.ProofShare;

    private bool IsGaining =>
        context.Horizon.IsOneDay
        && !context.IsSmall
        && !(lastGain.Bound > (1 - Shares.NarrowGap) * context.BestKnown.Cost)
        && Used - lastGain.Used
            < Math.Max(lastGain.Used, Shares.Patience * context.Options.TimeLimit.TotalSeconds * context.Cores.Count);

    /// <summary>Notes the bound that the proof has reached.</summary>
    public void Note(double bound)
    {
        double size = context.BestKnown.Plan?.Cost ?? bound;
        lastGain = bound - lastGain.Bound > Shares.LeastGain * Math.Abs(size) ? (bound, Used) : lastGain;
    }

    /// <summary>Counts work that took its own cores.</summary>
    public void Charge(double coreSeconds) => usedCoreSeconds += coreSeconds;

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
        if (SecondsAhead() > 0)
        {
            int cores = held;
            Release();
            Take(cores);
        }
    }

    private double Due()
    {
        double now = context.Seconds;
        due = (due.CoreSeconds + ((now - due.Until) * Cores), now);
        return due.CoreSeconds;
    }

    // A head start gives the first bound early. It is paid back. Many days size their tasks to the share instead.
    private double SecondsAhead() =>
        Share < 1 && context.Horizon.IsOneDay
            ? (Used - Math.Min(Total / 5, Shares.HeadStartSeconds) - Due()) / Cores
            : 0;

    private void Take(int cores)
    {
        var wait = TimeSpan.FromSeconds(Math.Clamp(SecondsAhead(), 0, 3600));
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
