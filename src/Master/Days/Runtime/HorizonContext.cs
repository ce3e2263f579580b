using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Days.Workers;
using Eelrp.Master.Runtime;
using Eelrp.Model;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Days.Runtime;

/// <summary>What the parts of one solve over many days share.</summary>
internal sealed class HorizonContext
{
    // The whole plan is checked once more at the end, on all cores.
    private const double CheckingSecondsPerOrder = 5e-6;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly IDayWorkers workers;
    private readonly Lock gate = new();
    private (long Iterations, double Seconds) searched;

    public HorizonContext(
        Instance instance,
        SolveOptions options,
        IDayWorkers workers,
        Action<Progress>? report,
        CancellationToken cancellation
    )
    {
        (Options, this.workers, Cancellation) = (options, workers, cancellation);
        (Horizon, Judge, Cores) = (new Horizon(instance), new DayJudge(instance), new Cores(options.Threads));
        NeedsPlaceholders = new bool[Horizon.Days.Length];
        Earlier = options.Resume?.Claim.Statistics ?? new SolveStatistics();
        double reserve = instance.OrderCount * CheckingSecondsPerOrder / Environment.ProcessorCount;
        Deadline = options.TimeLimit.TotalSeconds - Earlier.Seconds - reserve;
        Best = new BestSelection(Horizon, options.Gap, report, () => TotalSeconds) { History = [.. Earlier.History] };
    }

    public Horizon Horizon { get; }

    public DayJudge Judge { get; }

    public SolveOptions Options { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The work done before this solve was resumed.</summary>
    public SolveStatistics Earlier { get; }

    public Cores Cores { get; }

    public BestSelection Best { get; }

    /// <summary>
    /// By day: whether the search takes big numbers for "no road" at their word, having failed without.
    /// </summary>
    public bool[] NeedsPlaceholders { get; }

    /// <summary>The search's latest price for a kg under a cap on CO₂.</summary>
    public double Co2Price { get; set; }

    /// <summary>
    /// The core-seconds that the proof still means to take, which the search leaves out of its plans.
    /// </summary>
    public double DueToProof { get; set; }

    public bool IsRepeatable => Options.Iterations is not null;

    public double Seconds => clock.Elapsed.TotalSeconds;

    /// <summary>With the time before it was resumed.</summary>
    public double TotalSeconds => Earlier.Seconds + Seconds;

    /// <summary>The share of the time limit that was used before the solve was resumed.</summary>
    public double ShareDone => Earlier.Seconds / Math.Max(Options.TimeLimit.TotalSeconds, 1e-3);

    public double Deadline { get; set; }

    public double SecondsLeft => Deadline - Seconds;

    public long SearchIterations => Earlier.SearchIterations + searched.Iterations;

    /// <summary>On one core, with the time for setting slices up. A repeatable run does not measure it.</summary>
    public double IterationsPerSecond =>
        IsRepeatable
            ? Phases.NominalIterationsPerSecond
            : (searched.Iterations + (Phases.NominalIterationsPerSecond / 2)) / (searched.Seconds + 1);

    /// <summary>The iterations that the search can still expect.</summary>
    public double IterationsLeft =>
        Options.Iterations - SearchIterations ?? ((SecondsLeft * Cores.Count) - DueToProof) * IterationsPerSecond;

    /// <summary>Those, for each order of the days that are routed.</summary>
    public double IterationsLeftPerOrder => IterationsLeft / Horizon.Orders;

    /// <summary>The routes of these days by id, in the order of the instance's days.</summary>
    public List<PlannedRoute> Named(RoutedDay?[] days) =>
        [
            .. from routed in Horizon.Days.Zip(days)
            from index in routed.First.Alike
            orderby index
            let day = Horizon.Instance.Days[index]
            from route in (routed.Second?.Plan.Routes ?? []).OrderBy(route => (route.Depot, route.Vehicle))
            select Judge.Named(route, day.Id, stop => day.Orders[stop].Customer),
        ];

    public async Task<DayRouting> RouteAsync(DayRoutingTask task)
    {
        var result = await UseCoreAsync(() => workers.RouteAsync(task, Cancellation));
        lock (gate)
        {
            searched.Iterations += result.Iterations;
            searched.Seconds += task.WantsPlan && task.IsNew ? result.Iterations / IterationsPerSecond : result.Seconds;
        }

        return result;
    }

    public Task<DayProof> ProveAsync(DayProofTask task) => UseCoreAsync(() => workers.ProveAsync(task, Cancellation));

    private Task<T> UseCoreAsync<T>(Func<Task<T>> work) =>
        Cores.UseAsync(() =>
        {
            Cancellation.ThrowIfCancellationRequested();
            return work();
        });
}
