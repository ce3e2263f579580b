using Eelrp.Master.Days.Runtime;
using Eelrp.Master.Planning.Depots;
using Eelrp.Master.Runtime;
using static Eelrp.Master.Tuning.DayParameters;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Days.Planning;

/// <summary>
/// The race between depot sets, on a few days that stand for the rest. The best third of each round goes on to longer
/// trials on more days. One trial is noisy, so a set is ranked by its estimate and all of its trials together.
/// </summary>
/// <param name="hardDays">They have been hard to serve, and join every trial.</param>
internal sealed class DepotTrials(HorizonContext context, MultiDayRuns runs, DepotSetSampler sampler, int[] hardDays)
{
    private readonly Horizon horizon = context.Horizon;
    private readonly FleetEstimate fleet = new(context.Horizon, context.Best.Plan!);

    /// <summary>The finalists, best first.</summary>
    /// <param name="given">A set that takes part however it looks.</param>
    public async Task<List<int[]>> RunAsync(int[] given, double iterations)
    {
        double first = Trials.Iterations * Sample(0).Sum(day => horizon.Days[day.Day].Orders);
        int room = (int)
            Math.Min(Race.FirstRoundShare * iterations / first, Math.Max(Trials.MaxSets, 4 * context.Cores.Count));
        if (room < Trials.MinSets)
        {
            return [Likeliest(1).First()];
        }

        // With room to spare, the first trials are longer.
        double each = Math.Min(Race.FirstRoundShare * iterations / room, Trials.MaxGrowth * first);
        var field = await FirstRoundAsync(given, room, each);
        iterations -= each * field.Count;
        for (int round = 1, left = (int)Math.Ceiling(Math.Log(field.Count / 2.0, Race.Thinning)); left > 0; left--)
        {
            var kept = field.Take(Math.Max(2, field.Count / Race.Thinning)).ToList();

            // A trial cannot use more cores than it has days, and a far longer one tells no more.
            double cores = Math.Min(1, (double)kept.Count * Sample(round).Length / context.Cores.Count),
                next = Math.Min(cores * iterations / left / kept.Count, Trials.MaxGrowth * each);
            if (next < each / 2 || cores < Trials.LeastBusyShare)
            {
                break;
            }

            field = await RankAsync(kept, round++, each = next, Math.Sqrt(each / first));
            iterations -= each * kept.Count / cores;
        }

        return [.. field.Take(Trials.Finalists).Select(entry => entry.Depots)];
    }

    /// <summary>Half of the room goes to the sets that look best, and half to the neighbours of the leaders.</summary>
    private async Task<List<Entry>> FirstRoundAsync(int[] given, int room, double each)
    {
        HashSet<int[]> tried = new(DepotSet.Comparer);
        var field = await EnterAsync(room / 2, () =>
            Sampling
                .TravelWeights.SelectMany(weight => Likeliest(weight).Take(room).Index())
                .OrderBy(set => set.Index)
                .Select(set => set.Item)
                .Prepend(given)
        );
        int waves = Math.Clamp(room / 2 / context.Cores.Count, 1, Trials.Waves);
        for (int wave = 0; wave < waves; wave++)
        {
            var neighbours = await EnterAsync(room / 2 / waves, () =>
                field
                    .Take(Race.Leaders)
                    .SelectMany(leader => sampler.Neighbours(leader.Depots, Race.SwapsPerDepot))
                    .OrderBy(depots => Estimate(depots))
            );
            field = [.. field.Concat(neighbours).OrderBy(entry => entry.Total)];
        }

        return field;

        async Task<List<Entry>> EnterAsync(int count, Func<IEnumerable<int[]>> sets) =>
            await RankAsync(
                await context.Cores.ComputeAsync(() =>
                    sets().Where(tried.Add).Take(count).Select(set => new Entry(set, Estimate(set))).ToList()
                ),
                round: 0,
                each,
                weight: 1
            );
    }

    private async Task<List<Entry>> RankAsync(List<Entry> entries, int round, double iterations, double weight)
    {
        var sample = Sample(round);
        var schedule = new CoolingSchedule(iterations, Race.FromHeat, Race.ToHeat)
        {
            OwnershipWeight = Trials.OwnershipWeight,
            Passes = 1,
            IsTrial = true,
        };
        var trials = entries.ConvertAll(entry => runs.OnSample(entry.Depots, sample));
        var options = new ParallelOptions { MaxDegreeOfParallelism = context.Cores.Count };
        await Parallel.ForEachAsync(trials, options, async (trial, _) => await trial.RunAsync(schedule));
        return
        [
            .. entries
                .Zip(trials, (entry, trial) => entry with { Total = entry.Total + (weight * Score(trial)) })
                .OrderBy(entry => entry.Total),
        ];
    }

    private double Estimate(int[] depots, double travelWeight = 1) =>
        sampler.Estimate(depots, travelWeight) + fleet.ForRemainders(depots);

    private IEnumerable<int[]> Likeliest(double travelWeight) =>
        sampler.Ranked(travelWeight).Take(Trials.MaxEstimated).OrderBy(depots => Estimate(depots, travelWeight));

    private (int Day, double Share)[] Sample(int round)
    {
        var sample = horizon.Sample(Trials.Days + round);
        return [.. sample, .. hardDays.Except(sample.Select(day => day.Day)).Select(d => (d, horizon.Days[d].Share))];
    }

    /// <summary>What the average day would cost, faults and all, with the fleet in proportion to the peak.</summary>
    private double Score(MultiDayRun trial) =>
        horizon.Typical.OpenDepots(trial.Days.SelectMany(day => day.Routes)).Sum(horizon.Typical.OpeningCost)
        + fleet.ForRemainders(trial.Depots)
        + trial.Days.Sum(day =>
            day.Share * (day.Cost + (trial.Co2.Price * day.Routes.Sum(route => route.Co2Kg)) + fleet.Beside(day.Routes))
        );

    /// <param name="Total">The weighted sum of its estimate and its trials.</param>
    private sealed record Entry(int[] Depots, double Total);
}
