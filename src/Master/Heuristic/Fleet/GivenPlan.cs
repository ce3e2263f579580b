using Eelrp.Master.Solve;
using Eelrp.Model;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>A plan from the user or from before an interruption, as a <see cref="StartPlan"/> for each day.</summary>
internal sealed class GivenPlan
{
    public GivenPlan(Horizon horizon, IReadOnlyList<PlannedRoute> routes)
    {
        var byDay = routes.ToLookup(route => route.Day);
        var starts = new Candidate[horizon.Days.Length];
        Parallel.For(0, starts.Length, d =>
        {
            var network = horizon.NetworkOf(horizon.Days[d].Index).Network;
            starts[d] = horizon
                .Days[d]
                .Alike.Select(index => StartPlan.Routes(network, byDay[horizon.Instance.Days[index].Id]))
                .MinBy(start => (start.Unplaced.Count(), network.RunningCost(start.Routes)))!;
        });
        var all = Candidate.Unbuilt(DepotSet.Of(starts.SelectMany(start => start.Depots)), []) with
        {
            Routes = [.. starts.SelectMany(start => start.Routes)],
        };
        Depots = all.Depots.Length > 0 ? DepotLimits.Within(horizon.Network, all, added: []).Depots : [];
        Days = [.. horizon.Days.Select((day, d) => new DayState(d, day.Share))];
        Parallel.ForEach(Days, day =>
        {
            day.Routes = Array.FindAll(starts[day.Day].Routes, route => Depots.Contains(route.Depot));
            if (horizon.Check(day.Day, day.Routes) is { } plan)
            {
                day.GoOnFrom(plan);
            }
        });
    }

    public int[] Depots { get; }

    /// <summary>A day whose routes keep every rule has them as its plan.</summary>
    public DayState[] Days { get; }
}
