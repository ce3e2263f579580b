using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Heuristic;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;
using static Eelrp.Model.Words;

namespace Eelrp.Master.Diagnosis;

/// <summary>
/// Where there is no plan under a cap on CO₂, solves the network for the least CO₂. That gives a plan under the cap,
/// or proves the cap too low, or at least says how low plans are known to go.
/// </summary>
internal sealed class Co2Floor(SolveContext context)
{
    private readonly Network network = context.Network;
    private Solution? cleanest;

    /// <summary>Null unless the cap is proved to be below the least possible.</summary>
    public string? Proof =>
        cleanest?.LowerBound is { } least && least > network.MaxCo2Kg
            ? $"The maxCo2Kg of {Number(network.Instance.MaxCo2Kg)} is below the least possible: "
                + $"every plan emits at least {Amount(Floored(least))} kg of CO₂.{Reached}"
            : null;

    /// <summary>What is known of the cap, where nothing is proved.</summary>
    public IEnumerable<string> Hints => Reached is "" ? [] : [Reached.Trim()];

    private string Reached =>
        cleanest?.Plan is { } plan ? $" The cleanest plan that was found emits {Amount(plan.Objective)} kg." : "";

    /// <summary>Gives the search some time first, and then takes one of its cores if it has no plan.</summary>
    public async Task WatchAsync()
    {
        if (context.IsRepeatable)
        {
            return;
        }

        await Task.Delay(
            TimeSpan.FromSeconds(Math.Clamp(Co2Caps.WaitShare * context.SecondsLeft, 0, Co2Caps.LongestWaitSeconds)),
            context.Cancellation
        );
        if (context.BestKnown.Plan is null)
        {
            await context.Cores.UseAsync(() =>
                SolveAsync(Co2Caps.FloorShare * context.SecondsLeft, context.Cancellation)
            );
        }

        if (Proof is not null)
        {
            context.BestKnown.RaiseBound(double.PositiveInfinity);
        }
    }

    /// <summary>Once it is proved that there is no plan: finds out whether the cap is to blame.</summary>
    public Task ExplainAsync(CancellationToken stop) =>
        Proof is null
            ? SolveAsync(Math.Min(Co2Caps.ExplainingSeconds, context.SecondsLeft / 2), stop)
            : Task.CompletedTask;

    /// <summary>To the digits that are shown, so that it stays a bound.</summary>
    private static double Floored(double kg)
    {
        double step = kg >= 1 ? 0.01 : Math.Pow(10, Math.Floor(Math.Log10(kg)) - 2);
        return Math.Floor(kg / step) * step;
    }

    private async Task<bool> SolveAsync(double seconds, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var byCo2 = network.Instance.WithoutPrices().WithCo2Price(1);
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(0, seconds)),
            Threads = 1,
            Seed = context.Options.Seed,
        };
        var isDecided = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var solving = new Decomposition(byCo2, options, report: Note, ablation: Ablation.NoVerdictProof).RunAsync(
            stop.Token
        );

        // A little more time makes the figures worth quoting.
        await Task.WhenAny(solving, isDecided.Task);
        stop.CancelAfter(TimeSpan.FromSeconds(Co2Caps.ExplainingSeconds));
        cleanest = await solving;
        if (cleanest.Plan is { } plan)
        {
            context.BestKnown.Offer(StartPlan.Fit(network, plan.AsPlanned()).Routes);
        }

        return true;

        void Note(Progress progress)
        {
            if (progress.Objective <= network.MaxCo2Kg || progress.LowerBound > network.MaxCo2Kg)
            {
                isDecided.TrySetResult();
            }
        }
    }
}
