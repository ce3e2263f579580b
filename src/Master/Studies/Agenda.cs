using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Studies;
using static Eelrp.Master.Tuning.StudyParameters;

namespace Eelrp.Master.Studies;

/// <summary>A variant that the study wants solved, and its claim on the time.</summary>
/// <param name="IsAwaited">Whether other variants follow from its solve.</param>
internal readonly record struct Item(BoardEntry Entry, double Weight, bool IsAwaited = false);

/// <summary>
/// The variants that answer a study's questions. Many follow from the base plan, and so they change when any scenario
/// finds a better one.
/// </summary>
internal sealed class Agenda
{
    private readonly StudyQuestions questions;
    private readonly List<IReadOnlyList<SitePlace>> sitings;
    private readonly List<double> caps;
    private bool isSited;

    /// <param name="state">What an earlier attempt has found.</param>
    public Agenda(Variants variants, StudyState? state, IReadOnlyList<PlannedRoute>? start = null)
    {
        (Board, questions) = (new Board(variants), variants.Questions);
        (sitings, caps) = ([.. state?.Sitings ?? []], [.. state?.Caps ?? []]);
        isSited = state?.IsSited ?? questions.NewSites is null;
        if (sitings.Count == 0)
        {
            sitings.Add(questions.NewSites is { } search ? new SiteFinder(variants.Whole).Propose(search.Count) : []);
        }

        Board.Offer(state?.Plans ?? []);
        foreach (var known in state?.Variants ?? [])
        {
            Board[known.Variant].Restore(known);
            Board.Raise(Board[known.Variant], known.Bound, known.Reasons);
        }

        Board.Offer(TodaysRoutes() is { } today ? [today] : []);
        Board.Offer(start is null ? [] : [Base.Family.Fit(start)]);
    }

    public Board Board { get; }

    /// <summary>While sites are being tried, the best of those so far.</summary>
    public BoardEntry Base => Sitings.MinBy(entry => entry.Objective ?? double.PositiveInfinity)!;

    public string[] NewSiteIds => NewSites.Ids(Board.Variants.Whole, questions.NewSites?.Count ?? 0);

    public BoardEntry? WithoutNewSites =>
        questions.NewSites is not null && NewSites.OtherDepots(Board.Variants.Whole).Length > 0
            ? Board[Base.Variant with { Closed = NewSiteIds }]
            : null;

    public BoardEntry? Rerouted =>
        questions.Today?.AllAssignments().Any() == true
            ? Board[Reassigned!.Variant with { KeepsAssignment = true }]
            : null;

    public BoardEntry? Reassigned =>
        questions.Today?.AllDepots() is { } depots
            ? Board[Base.Variant with { IsToday = true, Open = depots, Only = depots }]
            : null;

    private IEnumerable<BoardEntry> Sitings => sitings.Select(places => Board[new Variant { Sites = places }]);

    private BoardEntry? Cleanest =>
        questions.FrontierPoints > 1 && Base.Plan is { Co2Kg: > 0 }
            ? Board[Base.Variant with { IsByCo2 = true }]
            : null;

    public PlannedRoute[]? TodaysRoutes() =>
        questions.Today is { Routes: { Count: > 0 } routes } ? Base.Family.Fit(routes) : null;

    public IEnumerable<BoardEntry> Counts() =>
        questions.DepotCounts is var (fewest, most)
            ? Enumerable.Range(fewest, most - fewest + 1).Select(k => Board[Base.Variant with { DepotCount = k }])
            : [];

    /// <summary>Each candidate depot, shut if the base opens it, and else forced open.</summary>
    public IEnumerable<(Depot Depot, bool IsOpen, BoardEntry Entry)> Reversals()
    {
        var (variant, open) = (Base.Variant, BaseDepots());
        foreach (var depot in Base.Instance.Depots.Where(depot => depot.Status == DepotStatus.Candidate))
        {
            if (questions.EachDepot && open is not null)
            {
                bool opens = !open.Contains(depot.Id);
                var reversed = opens ? variant with { Open = [depot.Id] } : variant with { Closed = [depot.Id] };
                yield return (depot, opens, Board[reversed]);
            }
        }
    }

    /// <summary>The base, and then ever lower caps.</summary>
    public IEnumerable<BoardEntry> Frontier() =>
        questions.FrontierPoints == 0
            ? []
            : caps.OrderDescending().Select(cap => Board[Base.Variant with { MaxCo2Kg = cap }]).Prepend(Base);

    /// <summary>Each freely, with the base's depots, and with its vehicles too. Those two need a base plan.</summary>
    public IEnumerable<(WhatIf WhatIf, BoardEntry Free, BoardEntry? Kept, BoardEntry? Bought)> WhatIfs()
    {
        var (open, fleet) = (BaseDepots(), Basing.Of(Base.Routes ?? []));
        foreach (var (row, whatIf) in questions.WhatIfs.Index())
        {
            var free = Board[Base.Variant with { WhatIf = row }];
            if (open?.Union(whatIf.Open).Except(whatIf.Close).ToArray() is not { } depots)
            {
                yield return (whatIf, free, null, null);
                continue;
            }

            var kept = Board[free.Variant with { Open = depots, Only = depots }];
            yield return (whatIf, free, kept, Board[kept.Variant with { Fleet = LeftOf(fleet, kept.Instance) }]);
        }
    }

    public BoardEntry[] RunnersUp(int count = Turns.RunnersUp)
    {
        var (best, open) = (Base, BaseDepots() ?? []);
        string[][] sets = [.. Board.DepotSetsIn(best).Where(IsRival).Take(count)];
        return Array.ConvertAll(sets, set => Board[best.Variant with { Only = set, DepotCount = set.Length }]);

        // The cleanest plan, for one, may open every depot, and is nobody's second choice.
        bool IsRival(string[] set) => !set.SequenceEqual(open) && Math.Abs(set.Length - open.Length) <= 2;
    }

    /// <summary>
    /// What can be solved now, with those first that may better the base, and the weight of what has to wait for them.
    /// </summary>
    public (List<Item> Ready, double Later) Now()
    {
        double others = questions.ScenarioCount(Board.Variants.Whole) - 1,
            baseWeight = Math.Max(1, Weights.BaseShare * others);
        if (!isSited)
        {
            double round = Weights.Siting * baseWeight;
            return (
                [new(Sitings.Last(), round, IsAwaited: true)],
                others + (round * (Siting.Rounds - sitings.Count + 1))
            );
        }

        if (Base.Solves == 0)
        {
            return (
                [new(Base, baseWeight, IsAwaited: true)],
                others + (others > 0 ? 0 : Weights.RunnerUp * Turns.RunnersUp)
            );
        }

        // All start from the base, so it gets half of the rest if its turn was too short for a first plan.
        if (Base is { Solves: 1, Standing.Status: SolutionStatus.Unknown })
        {
            return ([new(Base, Math.Max(1, others))], others);
        }

        var whatIfs = WhatIfs().ToList();
        List<Item> ready =
        [
            new(Base, baseWeight),
            .. Weighing(1, [.. Counts(), Reassigned, Rerouted, WithoutNewSites]),
            .. Weighing(1, Reversals().OrderBy(reversal => reversal.IsOpen).Select(reversal => reversal.Entry)),
            .. Weighing(Weights.RunnerUp, RunnersUp()),
            .. Weighing(1, whatIfs.SelectMany(whatIf => (BoardEntry?[])[whatIf.Free, whatIf.Bought])),
            .. Weighing(1, [Cleanest]).Select(item => item with { IsAwaited = true }),
            .. Weighing(1, Frontier()),
            .. Weighing(1, whatIfs.Select(whatIf => whatIf.Kept)),
        ];

        // A set may have been seen only with poor routes, so time that is left goes to more of them.
        bool isAllProved = ready.TrueForAll(item => item.Entry.Standing.IsSettled(0));
        ready.AddRange(Weighing(Weights.RunnerUp, isAllProved ? RunnersUp(Turns.MaxRunnersUp) : []));
        return (
            [.. ready.DistinctBy(item => item.Entry)],
            (caps.Count == 0 && Cleanest is { Solves: 0 } ? questions.FrontierPoints - 1 : 0)
                + (questions.EachDepot || whatIfs.Count > 0 ? Weights.Reserve : 0)
        );

        static IEnumerable<Item> Weighing(double weight, IEnumerable<BoardEntry?> entries) =>
            entries.OfType<BoardEntry>().Select(entry => new Item(entry, weight));
    }

    /// <summary>
    /// Makes the choices that the solves so far allow: where the sites go next, and the frontier's caps.
    /// </summary>
    public void Advance()
    {
        if (!isSited && Sitings.Last().Solves > 0)
        {
            TryOtherSites();
        }

        if (isSited && Cleanest is { Solves: > 0, Plan: { } cleanest } && Base.Plan is { } cheapest)
        {
            AddCaps(cheapest.Co2Kg, cleanest.Co2Kg);
        }

        // Each fleet has prices of its own, at which every new plan would be checked.
        var bought = WhatIfs().Select(whatIf => whatIf.Bought?.Variant.Key()).ToHashSet();
        Board.Forget(variant => variant.Fleet is not null && !bought.Contains(variant.Key()));
    }

    /// <summary>Gives each depot's reversal the bound that a solve of the base has for its opposite choice.</summary>
    public void Learn(BoardEntry solved, Solution solution)
    {
        var verdicts = solution.DepotVerdicts.ToDictionary(verdict => verdict.Depot);
        foreach (var (depot, opens, entry) in isSited && solved == Base && verdicts.Count > 0 ? Reversals() : [])
        {
            bool isOpposite = opens != solution.Plan!.OpenDepots.Contains(depot);
            double bound = solution.Plan.Objective + (verdicts[depot.Id].OppositeChoiceAdds ?? double.NaN);

            // Where there is no plan, a solve of its own finds the reasons.
            if (isOpposite && double.IsFinite(bound))
            {
                // A depot that is forced open may stand idle, and even so counts towards a minimum.
                double ifIdle =
                    solved.Instance.MinOpenDepots > 0
                        ? double.NegativeInfinity
                        : solved.Bound + CostBreakdown.Of([depot]).Total;
                Board.Raise(entry, opens ? Math.Min(bound, ifIdle) : bound, []);
            }
        }
    }

    /// <summary>Ends the search for sites, if it is still going on.</summary>
    public void KeepBestSites()
    {
        var best = Base.Variant.Sites;
        sitings.RemoveAll(places => !places.SequenceEqual(best));
        Board.Forget(variant => !variant.Sites.SequenceEqual(best));
        isSited = true;
    }

    /// <summary>The frontier without the plans that save no CO₂ on the one before.</summary>
    public List<BoardEntry> FrontierSteps()
    {
        List<BoardEntry> steps = [];
        foreach (var entry in Frontier())
        {
            if (steps is not [.., var last] || entry.Plan?.Co2Kg < last.Plan?.Co2Kg - Tolerance.Limit)
            {
                steps.Add(entry);
            }
        }

        // A base that changed late can leave one too many. Both ends stay.
        int surplus = steps.Count - questions.FrontierPoints;
        return surplus > 0 ? [steps[0], .. steps[(1 + surplus)..]] : steps;
    }

    public StudyState State(ScenarioCount count)
    {
        BoardEntry[] wanted = [.. Now().Ready.Select(item => item.Entry).Union(Sitings)];
        return new StudyState(
            [.. wanted.Select(entry => entry.Routes).OfType<IReadOnlyList<PlannedRoute>>().Distinct()],
            [.. wanted.Select(entry => entry.State)],
            [.. sitings],
            isSited,
            [.. caps],
            count
        );
    }

    /// <summary>
    /// Without those at shut depots. Where a count is lower, the depots that have the most give them up.
    /// </summary>
    private static Basing[] LeftOf(Basing[] fleet, Instance instance)
    {
        var open = instance.Depots.Where(depot => depot.Status == DepotStatus.Open).Select(d => d.Id).ToHashSet();
        var left = Array.FindAll(fleet, based => open.Contains(based.Depot));
        foreach (var type in instance.Vehicles)
        {
            var own = left.Where(based => based.Vehicle == type.Id);
            while (own.Sum(based => based.Count) > type.Count)
            {
                var largest = own.MaxBy(based => based.Count)!;
                left[Array.IndexOf(left, largest)] = largest with { Count = largest.Count - 1 };
            }
        }

        return Array.FindAll(left, based => based.Count > 0);
    }

    private string[]? BaseDepots() => Base.Plan?.OpenDepots.Select(depot => depot.Id).ToArray();

    private void TryOtherSites()
    {
        var (best, finder) = (Base, new SiteFinder(Board.Variants.Whole));

        // Routes settle around their depot. So the sites first move as if each trip could start at any of its stops,
        // and only then towards the stops that it does start and end at.
        bool[] waysToMove = sitings.Count < Siting.Rounds - 1 ? [true, false] : [false];
        var next = waysToMove
            .Where(_ => best.Plan is not null && sitings.Count < Siting.Rounds)
            .Select(turnsTrips => finder.Refine(best.Variant.Sites, NewSiteIds, best.Plan!, turnsTrips))
            .FirstOrDefault(places => !sitings.Exists(places.SequenceEqual));
        if (next is null)
        {
            KeepBestSites();
        }
        else
        {
            sitings.Add(next);
        }
    }

    /// <summary>
    /// Caps are evenly spaced. Where several give one plan, as on a small instance, the widest stretch that no solve
    /// has covered is halved.
    /// </summary>
    private void AddCaps(double most, double least)
    {
        int points = questions.FrontierPoints;
        if (caps.Count == 0 && least < most - Tolerance.Limit)
        {
            caps.AddRange(Enumerable.Range(0, points - 1).Select(i => double.Lerp(least, most, i / (points - 1.0))));
        }

        var frontier = Frontier().ToList();
        if (caps.Count < 2 * points && frontier.TrueForAll(entry => entry.Standing.IsSettled(0)))
        {
            var stretches = frontier
                .Zip(frontier.Skip(1), (a, b) => (From: b.Instance.MaxCo2Kg, To: a.Plan?.Co2Kg ?? 0))
                .Where(stretch => stretch.To - stretch.From > 1e-3 * (most - least))
                .OrderByDescending(stretch => stretch.To - stretch.From);
            caps.AddRange([.. stretches.Take(points - FrontierSteps().Count).Select(s => (s.From + s.To) / 2)]);
        }
    }
}
