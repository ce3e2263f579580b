using Eelrp.Contracts.Days;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Days.Runtime;
using Eelrp.Master.Runtime;
using static Eelrp.Master.Tuning.BoundParameters;
using static Eelrp.Master.Tuning.DayParameters;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Days.Bounding;

/// <summary>
/// The proof over many days. Small days are enumerated and solved exactly. Otherwise every day gives its quick cuts,
/// and then as many as there is time for are priced: first each on its own, and then near the master's proposals.
/// </summary>
internal sealed class HorizonProof(HorizonContext context)
{
    private readonly Horizon horizon = context.Horizon;
    private readonly double[] secondsPerRound = new double[context.Horizon.Days.Length];
    private readonly Lock gate = new();
    private HorizonMaster? master;
    private double size = 1;
    private int listedSolves;

    public int Cuts => master?.CutCount ?? 0;

    public int MasterIterations => listedSolves + (master?.Solves ?? 0);

    /// <summary>The share of the cores that it may take while the search runs.</summary>
    public double Share =>
        context.Options.Focus switch
        {
            Focus.Plan => Shares.ForPlan,
            Focus.Proof => Shares.ForProof,
            _ => Math.Clamp(
                1 - (SecondsToSettle / (context.Options.TimeLimit.TotalSeconds * context.Cores.Count)),
                Proof.Share,
                Proof.MaxShare
            ),
        };

    /// <summary>The core-seconds after which the search has little left to find.</summary>
    private double SecondsToSettle =>
        Proof.SettlingCycles * horizon.CycleIterations / Phases.NominalIterationsPerSecond;

    /// <param name="raced">Completes when the best plan is good enough to steer the duals.</param>
    /// <param name="share">Of the cores.</param>
    public async Task RunAsync(Task raced, double share)
    {
        try
        {
            context.DueToProof = share * context.SecondsLeft * context.Cores.Count;
            bool isSolvable = horizon.Typical.Pairs(horizon.Typical.UsableDepots).Count() <= Benders.MaxPairs;
            if (isSolvable && horizon.Days.Length > 0)
            {
                master = new HorizonMaster(horizon);
                await CutAsync(
                    [.. horizon.Days.Select((day, d) => (d, new DayProofTask(day.Index)))],
                    context.Cores.Count
                );
            }

            if (isSolvable && !await TryEnumeratingAsync() && IsWorthPricing())
            {
                // With most of the time, it cannot wait for the search.
                await Task.WhenAny(
                    raced,
                    Task.Delay(
                        TimeSpan.FromSeconds(Math.Clamp((1 - share) * context.SecondsLeft * 0.7, 0, 1e6)),
                        context.Cancellation
                    )
                );
                await PriceAsync();
            }
        }
        finally
        {
            context.DueToProof = 0;
        }
    }

    private async Task<bool> TryEnumeratingAsync()
    {
        if (horizon.Days.Any(day => day.Orders > Proof.MaxEnumeratedOrders))
        {
            return false;
        }

        // The day with the most orders goes first, since it is the likeliest to have too many routes.
        var enumerations = new DayEnumeration[horizon.Days.Length];
        int room = Proof.MaxEnumeratedRoutes;
        foreach (var (d, day) in horizon.Days.Index().OrderByDescending(day => day.Item.Orders))
        {
            var task = new DayProofTask(day.Index)
            {
                MaxEnumerated = Math.Min(room, 4 * Proof.MaxEnumeratedRoutes / enumerations.Length),
            };
            if (room <= 0 || (await context.ProveAsync(task)).Enumeration is not { } enumeration)
            {
                return false;
            }

            (enumerations[d], room) = (enumeration, room - enumeration.Routes.Length);
        }

        // On a single core, the search would otherwise stand still for as long.
        var enumerated = new EnumeratedMaster(context, enumerations);
        await context.Cores.ComputeAsync(() =>
        {
            listedSolves++;
            enumerated.Solve(context.SecondsLeft * (context.Cores.Count > 1 ? 0.9 : 0.5));
            return true;
        });
        return true;
    }

    private bool IsWorthPricing() =>
        Affordable(context.DueToProof, null).DistinctBy(task => task.Day).Sum(task => horizon.Days[task.Day].Share)
        >= Proof.LeastPricedShare * horizon.Days.Sum(day => day.Share);

    private async Task PriceAsync()
    {
        HashSet<int[]> visited = new(DepotSet.Comparer);
        (int[] Depots, double[] Fleet)? proposal = null;
        do
        {
            double due = Math.Min(context.DueToProof, 0.6 * context.SecondsLeft * context.Cores.Count);
            var tasks = Affordable(due, proposal);
            if (tasks.Count == 0)
            {
                return;
            }

            int width =
                context.Cores.Count >= Proof.ManyCores
                    ? context.Cores.Count - Peaks.MaxTrimmers
                    : (int)Math.Ceiling(1.5 * due / context.SecondsLeft);
            await CutAsync(tasks, Math.Clamp(width, 1, context.Cores.Count));
            proposal = master!.Proposal;
        } while (proposal is var (depots, fleet) && visited.Add([.. depots, .. fleet.Select(count => (int)count)]));
    }

    /// <summary>
    /// The tasks that share these core-seconds, those that count for most first. The heaviest day is priced a second
    /// time with all the ownership on it, which bounds the fleet.
    /// </summary>
    private List<(int Day, DayProofTask Task)> Affordable(double coreSeconds, (int[] Depots, double[] Fleet)? proposal)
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
                        new DayProofTask(horizon.Days[task.Day].Index)
                        {
                            Seconds = Math.Min(rounds * secondsPerRound[task.Day], context.SecondsLeft / 2),
                            Depots = proposal?.Depots,
                            Fleet = task.OwnershipFactor == 0 ? proposal?.Fleet : null,
                            OwnershipFactor = task.OwnershipFactor,
                        }
                    )
                ),
        ];
    }

    /// <summary>Adds the tasks' cuts to the master, which is solved at the end, and now and then on the way.</summary>
    private async Task CutAsync(List<(int Day, DayProofTask Task)> tasks, int width)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = width, CancellationToken = context.Cancellation };
        var cutting = Parallel.ForEachAsync(tasks, options, async (entry, _) =>
        {
            var (day, task) = entry;
            var proof = await context.ProveAsync(
                task with
                {
                    Routes = task.Seconds > 0 ? context.Best.Plan?.Days[day].Plan.Routes ?? [] : [],
                    Co2Price = context.Co2Price,
                }
            );
            master!.Add(day, proof);
            lock (gate)
            {
                secondsPerRound[day] = proof.SecondsPerRound;
                context.DueToProof = Math.Max(0, context.DueToProof - proof.Seconds);
                size = Math.Max(size, proof.Cuts.Max(cut => cut.Cut.Constant) + horizon.Revenue);
            }
        });

        // Until every day has a cut, the master has no bound.
        var pause =
            tasks[0].Task.Seconds == 0
                ? Timeout.InfiniteTimeSpan
                : TimeSpan.FromSeconds(Math.Clamp(context.SecondsLeft / 4, 1, 60));
        bool isDone = false;
        while (!isDone)
        {
            await await Task.WhenAny(cutting, Task.Delay(pause, context.Cancellation));
            isDone = cutting.IsCompleted;
            await SolveMasterAsync();
        }

        await cutting;
    }

    private async Task SolveMasterAsync()
    {
        double seconds = Math.Clamp(context.SecondsLeft / 40, 0.2, 5),
            scale = context.Best.Plan?.Objective + horizon.Revenue ?? size;
        double bound = await context.Cores.ComputeAsync(() =>
            master!.Solve(Math.Abs(scale), seconds, context.Cancellation)
        );
        context.Best.RaiseBound(bound);
    }
}
