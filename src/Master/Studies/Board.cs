using Eelrp.Contracts;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Studies;
using static Eelrp.Master.Tuning.SearchParameters;
using static Eelrp.Master.Tuning.StudyParameters;

namespace Eelrp.Master.Studies;

/// <summary>
/// What the scenarios of a study share. A plan counts in every variant where it is feasible, and a bound in every
/// variant that only restricts its own. One thread uses it at a time.
/// </summary>
internal sealed class Board(Variants variants)
{
    private readonly Dictionary<string, BoardEntry> entries = [];
    private readonly List<FoundPlan> plans = [];
    private readonly Dictionary<Family, PlanChecker> checkers = [];
    private readonly Dictionary<(Family, bool, bool), RoutePool> pools = [];

    public Variants Variants => variants;

    /// <summary>A variant that is new here gets all that is known.</summary>
    public BoardEntry this[Variant variant]
    {
        get
        {
            string key = variant.Key();
            if (!entries.TryGetValue(key, out var entry))
            {
                entry = new BoardEntry(variant, variants.FamilyOf(variant), variants.Build(variant));
                Offer(plans, entry);
                foreach (var wider in entries.Values.Where(entry.IsWithin))
                {
                    Inherit(entry, wider);
                }

                entries[key] = entry;
            }

            return entry;
        }
    }

    public void Offer(IEnumerable<IReadOnlyList<PlannedRoute>> found)
    {
        FoundPlan[] added = [.. found.Select(routes => new FoundPlan(routes))];
        plans.AddRange(added);
        foreach (var entry in entries.Values)
        {
            Offer(added, entry);
        }
    }

    public void Raise(BoardEntry entry, double bound, IReadOnlyList<string> reasons)
    {
        entry.Raise(bound, reasons);
        foreach (var narrower in entries.Values.Where(other => other != entry && other.IsWithin(entry)))
        {
            Inherit(narrower, entry);
        }
    }

    /// <summary>Stops offering plans to variants that are of no more interest.</summary>
    public void Forget(Func<Variant, bool> isStale)
    {
        foreach (var (key, entry) in entries.Where(known => isStale(known.Value.Variant)).ToList())
        {
            entries.Remove(key);
            checkers.Remove(entry.Family);
        }
    }

    /// <summary>The depots of the plans that are feasible in a variant, cheapest first.</summary>
    public IEnumerable<string[]> DepotSetsIn(BoardEntry entry) =>
        Previews(plans, entry).Select(plan => plan.Depots).DistinctBy(depots => string.Join('\0', depots));

    /// <summary>
    /// The plans of the solved variants that are nearest to it in cost, and only then the runners-up.
    /// </summary>
    public IReadOnlyList<PlannedRoute>[] RelativesOf(BoardEntry entry)
    {
        return
        [
            .. entries
                .Values.Where(other => other is { Solves: > 0, Routes: not null, Variant.IsByCo2: false })
                .Where(other => other.Routes != entry.Routes)
                .OrderBy(other => other.Variant is { Only: not null, DepotCount: not null })
                .ThenBy(other => Math.Abs(other.Objective - entry.Objective ?? 0))
                .Select(other => other.Routes!)
                .Distinct()
                .Take(Turns.Relatives),
        ];
    }

    /// <summary>The longest search behind its plan: its own, or that of a wider variant with no better one.</summary>
    public SolveStatistics SearchBehind(BoardEntry entry) =>
        entries
            .Values.Where(other => Tolerance.Agrees(other.Objective ?? double.NaN, entry.Objective ?? double.NaN))
            .Where(entry.IsWithin)
            .Append(entry)
            .MaxBy(other => other.Statistics.SearchIterations)!
            .Statistics;

    /// <summary>Routes keep their cost within a family, but know their CO₂ only under a cap.</summary>
    public RoutePool PoolFor(BoardEntry entry)
    {
        var key = (entry.Family, double.IsFinite(entry.Instance.MaxCo2Kg), entry.Variant.KeepsAssignment);
        return pools.GetValueOrDefault(key) ?? (pools[key] = new RoutePool(Recombination.PoolCapacity));
    }

    /// <summary>
    /// Each solve's last cuts are its best, so those of all solves take turns, from the last backwards.
    /// </summary>
    public BendersCut[] CutsFor(BoardEntry entry) =>
        [
            .. entries
                .Values.Where(other => other != entry && entry.KeepsCutsOf(other))
                .SelectMany(other =>
                    (other.Work?.Cuts ?? []).Where(cut => cut.Day is null).Reverse().Take(Turns.SharedCuts).Index()
                )
                .OrderBy(cut => cut.Index)
                .Select(cut => cut.Item)
                .Distinct()
                .Take(Turns.SharedCuts)
                .Union(entry.Work?.Cuts ?? []),
        ];

    private static void Inherit(BoardEntry entry, BoardEntry wider) =>
        entry.Raise(wider.Bound, double.IsPositiveInfinity(wider.Bound) ? wider.Reasons : []);

    // Cheapest first, so that few get as far as the checker.
    private void Offer(IEnumerable<FoundPlan> offered, BoardEntry entry)
    {
        foreach (var (routes, price, _) in Previews(offered, entry))
        {
            entry.Offer(routes, price);
        }
    }

    private IEnumerable<(IReadOnlyList<PlannedRoute> Routes, PlanPrice Price, string[] Depots)> Previews(
        IEnumerable<FoundPlan> offered,
        BoardEntry entry
    ) =>
        from plan in offered
        let price = PriceOf(plan, entry.Family)
        let preview = price is null ? null : entry.Preview(price)
        where preview is not null
        orderby preview.Value.Cost
        select (plan.Routes, price, preview.Value.Depots);

    /// <summary>Null if it is feasible nowhere in the family.</summary>
    private PlanPrice? PriceOf(FoundPlan plan, Family family)
    {
        if (!plan.Prices.TryGetValue(family, out var price))
        {
            var free = family.Instance.Depots.Select(depot => depot with { Status = DepotStatus.Candidate });
            var checker = checkers.GetValueOrDefault(family)
                ?? (checkers[family] = new PlanChecker(family.Instance with { Depots = [.. free] }));
            plan.Prices[family] = price = checker.Check(plan.Routes) is { IsFeasible: true } check
                ? new([.. check.Plan.OpenDepots.Select(depot => depot.Id)], check.Plan.Objective, check.Plan.Co2Kg)
                : null;
        }

        return price;
    }

    private sealed record FoundPlan(IReadOnlyList<PlannedRoute> Routes)
    {
        public Dictionary<Family, PlanPrice?> Prices { get; } = [];
    }
}
