using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>Gives every day of a run a plan, with more depots if its own will not do.</summary>
internal sealed class FirstPlanBuilder(SolveContext context, SeededRandom random)
{
    private readonly Horizon horizon = context.Horizon;

    /// <summary>Each shows that there is no plan.</summary>
    public IReadOnlyList<string> Proofs { get; private set; } = [];

    /// <summary>What stood in the way of the latest attempt.</summary>
    public IReadOnlyList<string> Obstacles { get; private set; } = [];

    /// <summary>True if every day then has a plan. Together they may still break a limit.</summary>
    public async Task<bool> BuildAsync(MultiDayRun run, int rounds)
    {
        var days = run.Days;

        // With a count, the heaviest day bases the vehicles, and the others follow.
        bool hasCounts = horizon.Instance.Vehicles.Any(vehicle => vehicle.Count is not null);
        await run.MendAsync(hasCounts ? Lacking().Take(1) : []);
        for (
            int round = 0;
            round == 0 || (round < rounds && Lacking().Length > 0 && context.Budget.IterationsLeft > 0);
            round++
        )
        {
            // Vehicles from other depots come before more depots, and before roads with big numbers.
            await run.MendAsync(Lacking(), explains: true, keepsQuotas: round % 2 == 0);
            DayState[] failed = [.. Lacking().Select(d => days[d])];
            Proofs = ReasonsOf(failed, day => day.Failure?.Proofs ?? []);
            Obstacles = ReasonsOf(failed, day => day.Failure?.Obstacles ?? []);
            if (Proofs.Count > 0)
            {
                context.BestKnown.RaiseBound(double.PositiveInfinity);
                return false;
            }

            Array.ForEach(failed, day => context.NeedsPlaceholders[day.Day] |= round > 0);
            if (failed.Length > 0 && round % 2 == 1)
            {
                Widen(run, [.. failed.SelectMany(day => day.Failure?.WantedDepots ?? [])]);
            }
        }

        return Lacking().Length == 0;

        int[] Lacking() => [.. Enumerable.Range(0, days.Length).Where(d => days[d].Routed is null)];
    }

    /// <summary>
    /// Adds the wanted depots, or else the largest that is shut. Under a limit on their number, the smallest go.
    /// </summary>
    public void Widen(MultiDayRun run, int[] wanted)
    {
        var network = horizon.Network;
        var shut = network.UsableDepots.Except(run.Depots).OrderByDescending(Size);
        int[] added = wanted.Length > 0 ? wanted : [.. shut.Take(1 + (run.Depots.Length / 20))];
        var all = added.Concat(run.Depots.OrderByDescending(Size)).Distinct().ToList();
        var dropped = all.Where(d => network.Depots[d].Status == DepotStatus.Candidate).Skip(network.MaxCandidates);
        run.Depots = DepotSet.Of(all.Except(dropped));
        foreach (var day in run.Days.Where(day => day.Routes.Any(route => !run.Depots.Contains(route.Depot))))
        {
            (day.Routed, day.Uses) = (null, null);
        }

        // The chance breaks ties, and keeps two depots from taking each other's place for ever.
        double Size(int depot) => Math.Min(network.Depots[depot].Capacity, 1e9) * (1 + (0.5 * random.Share()));
    }

    /// <summary>What some days have against them, each sentence with its day.</summary>
    private string[] ReasonsOf(IEnumerable<DayState> days, Func<DayState, string[]> reasons)
    {
        const int MaxDays = 10;
        var failed = days.Where(day => reasons(day).Length > 0).OrderBy(day => horizon.Days[day.Day].Index).ToList();
        return
        [
            .. failed.Take(MaxDays).SelectMany(day => reasons(day).Select(why => Words.OnDay(IdOf(day), why))),
            .. Words
                .Lists(failed.Skip(MaxDays).Select(day => Words.Quote(IdOf(day))))
                .Select(days => $"These days fail too: {days}."),
        ];

        string IdOf(DayState day) => horizon.Instance.Days[horizon.Days[day.Day].Index].Id;
    }
}
