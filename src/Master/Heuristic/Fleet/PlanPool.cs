using Eelrp.Contracts.Days;
using Eelrp.Master.Benders;
using Eelrp.Master.Solve;
using Google.OrTools.LinearSolver;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Each day's plans that no other beats in cost, CO₂ and vehicles at once, and the best choice of them.
/// </summary>
internal sealed class PlanPool(Horizon horizon)
{
    // A larger MIP would not get past its root in the time.
    private const int MaxColumns = 2500;

    private readonly Lock gate = new();
    private readonly List<DayPlan>[] plans = Array.ConvertAll(horizon.Days, _ => new List<DayPlan>());
    private readonly int maxPerDay = Math.Clamp(
        Math.Min(Memory.MaxPooledStops / (1 + horizon.Orders), MaxColumns / (1 + horizon.Days.Length)),
        1,
        Memory.MaxPlansPerDay
    );
    private int routeCount;

    public int RouteCount => routeCount;

    public void Add(int day, DayPlan routed)
    {
        lock (gate)
        {
            var kept = plans[day];
            if (!kept.Exists(rival => Beats(rival, routed)))
            {
                routeCount -= kept.Sum(plan => plan.Routes.Length);
                kept.RemoveAll(rival => Beats(routed, rival));
                kept.RemoveRange(0, Math.Max(0, kept.Count + 1 - maxPerDay));
                kept.Add(routed);
                routeCount += kept.Sum(plan => plan.Routes.Length);
            }
        }
    }

    /// <summary>A day's cheapest plan that this fleet can drive, if it has one.</summary>
    public DayPlan? BestWithin(int day, int[] fleet)
    {
        lock (gate)
        {
            return plans[day].Where(plan => plan.Fits(fleet)).MinBy(plan => plan.Cost);
        }
    }

    /// <summary>One plan for each day, paying for the largest fleet. Null if the MIP finds none.</summary>
    /// <param name="seconds">Null to limit the work by its nodes, which is repeatable.</param>
    public DayPlan[]? Pick(Incumbent? best, double? seconds, CancellationToken cancellation)
    {
        DayPlan[][] options;
        lock (gate)
        {
            options = [.. plans.Select((kept, d) => kept.Union(best is null ? [] : [best.Days[d]]).ToArray())];
        }

        if (Array.Exists(options, day => day.Length == 0))
        {
            return null;
        }

        double[] cheapest = Array.ConvertAll(options, day => day.Min(option => option.Cost));
        double size = cheapest.Select((cost, d) => horizon.Days[d].Share * cost).Sum() + horizon.Revenue;
        int[] largest = Use.Fleet(options.SelectMany(day => day).Select(option => option.Uses), horizon.Pairs);
        using var stage = new FirstStage(
            horizon,
            size,
            pair => largest[pair],
            seconds is null ? "limits/totalnodes = 50\n" : ""
        ).CountingOnlyUsedDepots();
        var chosen = options.Select((day, d) => AddDay(stage, d, day, cheapest[d])).ToArray();
        if (best is not null)
        {
            stage.Mip.SetHint(
                [.. chosen.SelectMany(day => day)],
                [.. options.SelectMany((day, d) => day.Select(option => option == best.Days[d] ? 1.0 : 0))]
            );
        }

        return stage.Solve(seconds, cancellation).HasSolution
            ? [.. options.Select((day, d) => day[Array.FindIndex(chosen[d], x => x.SolutionValue() > 0.5)])]
            : null;
    }

    private Variable[] AddDay(FirstStage stage, int day, DayPlan[] options, double cheapest)
    {
        double share = horizon.Days[day].Share;
        var chosen = Array.ConvertAll(options, option =>
            stage.AddChoice(day, share * (option.Cost - cheapest), share * option.Co2Kg, option.Uses)
        );
        stage.Mip.AddRow(1, 1, chosen.Select(x => (x, 1.0)));
        return chosen;
    }

    // A plan without some depot may leave too few open.
    private bool Beats(DayPlan a, DayPlan b) =>
        a.Cost <= b.Cost
        && (a.Co2Kg <= b.Co2Kg || !double.IsFinite(horizon.Instance.MaxCo2Kg))
        && Array.TrueForAll(a.Uses, use =>
            Array.Exists(b.Uses, its => its.Pair == use.Pair && its.Routes >= use.Routes)
        )
        && (horizon.Network.MinCandidates == 0 || a.Uses.Length == b.Uses.Length);
}
