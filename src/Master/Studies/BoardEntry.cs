using Eelrp.Contracts;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Model.Studies;

namespace Eelrp.Master.Studies;

/// <summary>What a plan comes to in one family, with only the depots that it uses.</summary>
internal sealed record PlanPrice(HashSet<string> Depots, double Objective, double Co2Kg);

/// <summary>One variant of a study, with the best plan and bound that anything in the study gives it.</summary>
internal sealed class BoardEntry(Variant variant, Family family, Instance instance)
{
    // Costs this close are equal, and the cleaner plan is kept.
    private const double Tie = 1e-12;

    private readonly HashSet<string> closed = Unusable(instance);
    private readonly HashSet<string> forced = IdsOf(instance, DepotStatus.Open);
    private readonly double revenue = instance.Revenue();

    public Variant Variant => variant;

    public Family Family => family;

    public Instance Instance => instance;

    public PricedPlan? Plan { get; private set; }

    public double? Objective { get; private set; }

    /// <summary>The same plan, as the study keeps it.</summary>
    public IReadOnlyList<PlannedRoute>? Routes { get; private set; }

    /// <summary>+∞ once it is proved that there is no plan.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public IReadOnlyList<string> Reasons { get; private set; } = [];

    /// <summary>How many solves of its own have ended.</summary>
    public int Solves { get; private set; }

    /// <summary>Of those together.</summary>
    public SolveStatistics Statistics { get; private set; } = new();

    /// <summary>The cuts and the population of the last.</summary>
    public Checkpoint? Work { get; set; }

    public Standing Standing => Standing.Of(Objective, Bound, revenue);

    public Solution Solution =>
        Standing.With(Plan) with
        {
            Statistics = Statistics,
            Reasons =
                Plan is not null ? []
                : Reasons.Count > 0 ? Reasons
                : ["The study ended before this scenario had its turn, and no other's plan fits it."],
        };

    public VariantState State => new(variant, Bound, Reasons, Solves, Statistics);

    private int MaxOpen => Math.Min(instance.MaxOpenDepots ?? int.MaxValue, instance.Depots.Count - closed.Count);

    /// <summary>
    /// The depots and the cost that a plan of its family would have here; null if its depots or its CO₂ rule it out.
    /// </summary>
    public (string[] Depots, double Cost)? Preview(PlanPrice price)
    {
        var used = price.Depots;
        if (closed.Overlaps(used) || price.Co2Kg > instance.MaxCo2Kg + Tolerance.Limit)
        {
            return null;
        }

        Depot[] open = [.. instance.Depots.Where(depot => used.Contains(depot.Id) || forced.Contains(depot.Id))];
        double idle = CostBreakdown.Of(Array.FindAll(open, depot => !used.Contains(depot.Id))).Total;
        return open.Length >= instance.MinOpenDepots && open.Length <= MaxOpen
            ? (Array.ConvertAll(open, depot => depot.Id), price.Objective + idle)
            : null;
    }

    /// <summary>Keeps the plan if it is better, and the checker accepts it here.</summary>
    public void Offer(IReadOnlyList<PlannedRoute> routes, PlanPrice price)
    {
        if (
            Preview(price) is var (_, cost)
            && IsBetter(cost, price.Co2Kg)
            && family.Fleet?.Suffices(routes) != false
            && new PlanChecker(instance).Check(routes) is { IsFeasible: true } check
        )
        {
            (Plan, Objective, Routes) = (check.Plan, check.Plan.Objective, routes);
        }
    }

    public void Restore(VariantState state) => (Solves, Statistics) = (state.Solves, state.Statistics);

    /// <param name="latest">Its counts go on from those before, and its clock starts anew.</param>
    public void Count(SolveStatistics latest, int solves)
    {
        double before = Statistics.Seconds;
        Solves += solves;
        Statistics = latest with
        {
            Seconds = before + latest.Seconds,
            History =
            [
                .. Statistics.History,
                .. latest.History.Select(at => at with { Seconds = before + at.Seconds }),
            ],
        };
    }

    /// <param name="reasons">Why there is no plan, or none was found.</param>
    public void Raise(double bound, IReadOnlyList<string> reasons)
    {
        Reasons = double.IsPositiveInfinity(Bound) || reasons.Count == 0 ? Reasons : reasons;
        Bound = Math.Max(Bound, bound);
    }

    /// <summary>
    /// Whether each of its plans keeps the rows behind the other's cuts. The number of depots is in none of them.
    /// </summary>
    public bool KeepsCutsOf(BoardEntry other) => IsAsHardAs(other, family);

    /// <summary>
    /// Whether each of its plans is one of the other's, at no higher cost there. Bounds then carry over.
    /// </summary>
    public bool IsWithin(BoardEntry other)
    {
        // An idle depot that only this one pays for does not count towards the other's minimum.
        int fewest = Math.Max(instance.MinOpenDepots, forced.Count);
        bool opensAll = fewest >= instance.Depots.Count - closed.Count;
        return (KeepsCutsOf(other) || IsAsHardAs(other, family.Unbought))
            && (opensAll ? !closed.Overlaps(other.forced) : forced.IsSupersetOf(other.forced))
            && MaxOpen <= other.MaxOpen
            && fewest - forced.Count(depot => !other.forced.Contains(depot)) >= other.Instance.MinOpenDepots;
    }

    private static HashSet<string> IdsOf(Instance instance, DepotStatus status) =>
        [.. instance.Depots.Where(depot => depot.Status == status).Select(depot => depot.Id)];

    /// <summary>
    /// Where the depots that must be open leave no room, no candidate is priced, and so no cut covers one.
    /// </summary>
    private static HashSet<string> Unusable(Instance instance) =>
        instance.MaxOpenDepots <= IdsOf(instance, DepotStatus.Open).Count
            ? [.. IdsOf(instance, DepotStatus.Closed), .. IdsOf(instance, DepotStatus.Candidate)]
            : IdsOf(instance, DepotStatus.Closed);

    private bool IsAsHardAs(BoardEntry other, Family? own) =>
        (own == other.Family || own?.Easier == other.Family)
        && (variant.KeepsAssignment || !other.Variant.KeepsAssignment)
        && instance.MaxCo2Kg <= other.Instance.MaxCo2Kg
        && closed.IsSupersetOf(other.closed);

    private bool IsBetter(double cost, double co2Kg) =>
        Objective is not { } best
        || (Math.Abs(cost - best) <= Tie * Math.Abs(best) ? co2Kg < (1 - Tie) * Plan!.Co2Kg : cost < best);
}
