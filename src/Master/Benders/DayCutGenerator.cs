using System.Collections.Concurrent;
using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Benders;

/// <summary>
/// Makes cuts on many days, each on a worker that runs a <see cref="CutGenerator"/> on that day alone. As many days are
/// priced as there is time for.
/// </summary>
internal sealed class DayCutGenerator(SolveContext context, ProofShare share) : ICutGenerator
{
    private readonly Horizon horizon = context.Horizon;
    private readonly double[] secondsPerRound = new double[context.Horizon.Days.Length];
    private readonly HashSet<int[]> visited = new(DepotSet.Comparer);
    private readonly ConcurrentQueue<DayProof> answers = [];
    private Task? pricing;

    public bool IsDone { get; private set; }

    /// <summary>Its tasks wait for cores of their own.</summary>
    public int Width => 0;

    public bool IsWorthPricing =>
        Affordable(share.Left, null, null).DistinctBy(task => task.Day).Sum(task => horizon.Days[task.Day].Share)
        >= Proof.LeastPricedShare * horizon.Days.Sum(day => day.Share);

    private double Due => Math.Min(share.Left, 0.6 * context.SecondsLeft * context.Cores.Count);

    /// <summary>Every day's cuts that need no pricing.</summary>
    public DayProof[] FirstCuts()
    {
        SendAsync([.. horizon.Days.Select((day, d) => (d, new DayProofTask { Day = day.Index }))], context.Cores.Count)
            .GetAwaiter()
            .GetResult();
        return TakeAnswers();
    }

    /// <summary>It comes back now and then on the way, so that the bound rises.</summary>
    public BendersCut[] Generate()
    {
        if (pricing is null)
        {
            // With most of the time, it cannot wait for the search.
            context.GoodPlan.Task.Wait(
                TimeSpan.FromSeconds(Math.Clamp((1 - context.ProofShare) * context.SecondsLeft * 0.7, 0, 1e6)),
                context.Cancellation
            );
            pricing = SendAsync(Affordable(Due, null, null));
        }

        Task.WhenAny(
                pricing,
                Task.Delay(TimeSpan.FromSeconds(Math.Clamp(context.SecondsLeft / 4, 1, 60)), context.Cancellation)
            )
            .Unwrap()
            .GetAwaiter()
            .GetResult();
        IsDone = pricing.IsCompletedSuccessfully;
        return [.. TakeAnswers().SelectMany(answer => answer.Cuts)];
    }

    public bool TryAim(int[] depots, double[] fleet, int visit)
    {
        var tasks = visited.Add([.. depots, .. fleet.Select(count => (int)count)])
            ? Affordable(Due, depots, fleet)
            : [];
        pricing = SendAsync(tasks);
        IsDone = tasks.Count == 0;
        return !IsDone;
    }

    /// <summary>
    /// The tasks that share these core-seconds, those that count for most first. The heaviest day is priced a second
    /// time with all the ownership on it, which bounds the fleet.
    /// </summary>
    private List<(int Day, DayProofTask Task)> Affordable(double coreSeconds, int[]? depots, double[]? fleet)
    {
        bool hasOwnership = horizon.Instance.Vehicles.Any(vehicle => vehicle.OwnershipCost > 0);
        List<(int Day, double OwnershipFactor)> wanted =
        [
            .. hasOwnership ? [(0, 1 / horizon.Days[0].Share)] : ((int, double)[])[],
            .. horizon.Days.Index().OrderByDescending(day => day.Item.Share).Select(day => (day.Index, 0.0)),
        ];
        double rounds = Math.Max(Proof.MinRounds, coreSeconds / wanted.Sum(task => secondsPerRound[task.Day]));
        return
        [
            .. wanted
                .TakeWhile(task => (coreSeconds -= (1 - 1e-9) * rounds * secondsPerRound[task.Day]) >= 0)
                .Select(task =>
                    (
                        task.Day,
                        new DayProofTask
                        {
                            Day = horizon.Days[task.Day].Index,
                            Seconds = Math.Min(rounds * secondsPerRound[task.Day], context.SecondsLeft / 2),
                            Depots = depots,
                            Fleet = task.OwnershipFactor == 0 ? fleet : null,
                            OwnershipFactor = task.OwnershipFactor,
                        }
                    )
                ),
        ];
    }

    /// <param name="width">Null for as few at once as will end in time.</param>
    private Task SendAsync(List<(int Day, DayProofTask Task)> tasks, int? width = null)
    {
        width ??=
            context.Cores.Count >= Proof.ManyCores
                ? context.Cores.Count - Peaks.MaxTrimmers
                : (int)Math.Ceiling(1.5 * Due / context.SecondsLeft);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Clamp(width.Value, 1, context.Cores.Count),
            CancellationToken = context.Cancellation,
        };
        return Parallel.ForEachAsync(tasks, options, async (entry, _) =>
        {
            var (day, task) = entry;
            var answer = await context.RunAsync(
                task with
                {
                    Routes = task.Seconds > 0 ? context.BestKnown.Plan?.Days[day].Routes ?? [] : [],
                    Co2Price = context.Co2Price,
                }
            );
            secondsPerRound[day] = answer.SecondsPerRound;
            answers.Enqueue(answer);
        });
    }

    private DayProof[] TakeAnswers()
    {
        List<DayProof> taken = [];
        while (answers.TryDequeue(out var answer))
        {
            share.Charge(answer.Seconds);
            taken.Add(answer);
        }

        return [.. taken];
    }
}
