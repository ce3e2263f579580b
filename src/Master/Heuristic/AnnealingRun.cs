using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic;

/// <summary>One cooling of one plan, handed to the search grains in short slices: whole, or region by region.</summary>
internal sealed class AnnealingRun(SolveContext context, ulong seed)
{
    private readonly SearchBudget budget = context.Budget;
    private readonly Network network = context.Searched;

    // The proof waits up to a slice for a core, and on a tiny instance it asks often.
    private readonly double sliceSeconds = Math.Min(
        Slices.LongestSeconds,
        2e-5 * Math.Pow(10 + context.Network.CustomerCount, 2)
    );
    private readonly SeededRandom random = new(seed);
    private readonly List<Tour> collected = [];
    private Candidate? best;

    public double FromHeat { get; init; } = 1;

    public double ToHeat { get; init; }

    /// <summary>Whether it has all the cores to itself, and so splits a large plan into regions.</summary>
    public bool IsAlone { get; init; }

    public bool CollectsRoutes { get; init; }

    /// <inheritdoc cref="SearchTask.Focus"/>
    public int[] Focus { get; init; } = [];

    /// <inheritdoc cref="SearchTask.DepotTolerance"/>
    public double DepotTolerance { get; init; }

    /// <inheritdoc cref="SearchTask.BuysInBulk"/>
    public bool BuysInBulk { get; init; }

    /// <summary>
    /// If set, core-seconds are turned into iterations at this rate, so that rival runs do equal work on a busy
    /// machine.
    /// </summary>
    public double? IterationsPerSecond { get; init; }

    /// <summary>
    /// The best feasible plan, the start included, or else where the search ended. With a depot tolerance, also where
    /// it ended if that is better even with its penalties: a set that is hard to pack may need a longer run to become
    /// feasible.
    /// </summary>
    public async Task<Candidate> RunAsync(Candidate start, double coreSeconds)
    {
        var regions = new Regions(network, random);
        var current = start;
        best = start.IsFeasible ? start : null;
        double heat = FromHeat;
        bool usesAllTime = double.IsPositiveInfinity(coreSeconds);
        do
        {
            context.Cancellation.ThrowIfCancellationRequested();
            coreSeconds = Math.Max(
                0,
                Math.Min(
                    usesAllTime ? double.PositiveInfinity : coreSeconds,
                    budget.SecondsLeft * (IsAlone ? context.Cores.Count : 1)
                )
            );
            int count =
                !IsAlone || context.Ablation.HasFlag(Ablation.NoRegions) ? 1
                : best is null ? regions.CountForRepair(current)
                : regions.CountFor(current.Routes.Length, context.Cores.Count);
            var parts = regions.Split(TaskFor(current, heat), count);
            int copies = IsAlone && coreSeconds > 0 ? Math.Max(1, context.Cores.Count / parts.Length) : 1;

            // Regions are drawn anew for each slice, and it takes many draws to lose their borders.
            double longest = sliceSeconds * Math.Max(1, network.CustomerCount / parts.Length / Slices.SliceCustomers);
            double perRegion = Math.Clamp(coreSeconds / parts.Length / 20, longest / 5, longest);
            double whole = Math.Max(sliceSeconds, Slices.LeastSecondsPerCustomer * network.CustomerCount);
            double slice = copies * (parts.Length == 1 ? whole : parts.Length * perRegion);
            slice = coreSeconds < 1.5 * slice ? coreSeconds : slice;
            double nextHeat = slice < coreSeconds ? double.Lerp(heat, ToHeat, slice / coreSeconds) : ToHeat;

            // A region without faults returns at once, so the few with faults can have more than their share.
            bool onlyMends = parts.Length > 1 && best is null;
            double given =
                onlyMends && coreSeconds > 0
                    ? Math.Max(slice, Math.Min(longest * parts.Length, budget.Left / 2))
                    : slice;
            var results = await Task.WhenAll(
                parts
                    .Select(part =>
                        SearchBestOf(
                            copies,
                            part with
                            {
                                ToHeat = nextHeat,
                                Effort = budget.For(
                                    given / copies * part.CustomerCount / network.CustomerCount,
                                    IterationsPerSecond
                                ),
                                OnlyMends = onlyMends,
                                Seed = random.Bits(),
                            }
                        )
                    )
                    .ToList()
            );
            current = Absorb(start.Depots, Regions.Join(results)) with
            {
                Repairs = best is null ? current.Repairs + 1 : 0,
            };
            (heat, coreSeconds) = (nextHeat, coreSeconds - slice);
        } while (coreSeconds > 0);

        var result =
            best is null || (DepotTolerance > 0 && current.Cost < best.Cost - (1e-5 * Math.Abs(best.Cost)))
                ? current
                : best;
        return result with { Collected = collected, Penalties = current.Penalties };
    }

    /// <summary>A plan too small to share among the cores is searched on each, and goes on from the best.</summary>
    private async Task<SearchResult> SearchBestOf(int copies, SearchTask task)
    {
        var results = await Task.WhenAll(
            Enumerable.Range(0, copies).Select(copy => context.RunAsync(task with { Seed = task.Seed + (ulong)copy }))
        );
        return results.MinBy(result => network.RunningCost(result.Routes) + result.Penalty)! with
        {
            Best = results.Select(result => result.Best).OfType<Tour[]>().MinBy(network.RunningCost),
            Iterations = results.Sum(result => result.Iterations),
        };
    }

    private SearchTask TaskFor(Candidate plan, double heat) =>
        new()
        {
            Routes = plan.Routes,
            Unrouted = plan.Unrouted,
            Depots = Array.ConvertAll(plan.Depots, depot => new DepotShare(depot, network.Depots[depot].Capacity)),
            Fleet = Array.ConvertAll(network.Vehicles, type => type.Count),
            MinCandidates = network.MinCandidates,
            MaxCo2Kg = network.MaxCo2Kg,
            FromHeat = heat,
            ToHeat = heat,
            Effort = default,
            Seed = 0,
            DepotTolerance = DepotTolerance,
            Focus = Focus,
            AvoidsPlaceholders = context.Searched != context.Network,
            EndsFeasible = IsAlone && best is null,
            BuysInBulk = BuysInBulk,
            Penalties = plan.Penalties,
            CollectsRoutes = CollectsRoutes,
        };

    private Candidate Absorb(int[] depots, SearchResult result)
    {
        budget.Count(result.Iterations);
        collected.AddRange(result.Collected);
        if (
            result.Best is { } routes
            && Candidate.Of(network, routes, result.Penalties) is var plan
            && (best is null || plan.Cost < best.Cost)
            && network.AllowsCountOf(routes.Select(route => route.Depot).Distinct())
        )
        {
            best = plan;
            context.BestKnown.Offer(routes);
        }

        double cost = network.CostOf(result.Routes) + (Slices.RepairFactor * result.Penalty);
        return new Candidate(depots, result.Routes, result.Unrouted, cost, IsFeasible: false, result.Penalties);
    }
}
