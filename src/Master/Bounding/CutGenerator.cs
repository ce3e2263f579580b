using Eelrp.Contracts;
using Eelrp.Master.Bounding.Rounds;
using Eelrp.Master.Relaxation;
using Eelrp.Master.Relaxation.Cuts;
using Eelrp.Master.Runtime;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Bounding;

/// <summary>
/// Makes the master's cuts: column generation over all depots, with one pricing grain for each depot and vehicle type.
/// It works first with O free, which gives the root relaxation, and then near each proposal.
/// </summary>
internal sealed class CutGenerator : IDisposable
{
    private readonly SolveContext context;
    private readonly Network network;
    private readonly RoutingLp lp;
    private readonly ColumnGeneration generation;
    private readonly BoundTrend trend;
    private readonly IRoundPolicy policy;
    private readonly List<Row> assignmentRows = [];

    /// <summary>O in the root relaxation; null while that is still being solved.</summary>
    private double[]? core;
    private int rounds;

    public CutGenerator(SolveContext context, ProofShare share, double[] firstPrices, double[] firstLoadPrices)
    {
        (this.context, network, trend) = (context, context.Network, new BoundTrend(context.BestKnown));
        int[] depots = network.UsableDepots;
        double typicalCost = RoutingLp.TypicalCost(network, depots);
        Row[] rows = [.. RowSet.Basic(network, depots)];
        double[] duals = Array.ConvertAll(rows, row => row.Kind switch
            {
                RowKind.Visits => firstPrices[row.Members[0]],
                RowKind.DepotLoad => firstLoadPrices[row.Depot],
                _ => 0,
            });
        lp = new RoutingLp(
            network,
            context.IsSmall
                ? new SimplexEngine(network, typicalCost / 100)
                : new FirstOrderEngine(network, typicalCost / 4, duals)
        );
        lp.Add(rows);
        for (int depot = 0; depot < network.Depots.Length; depot++)
        {
            lp.Opening[depot] = network.IsAlwaysOpen(depot)
                ? new Interval(1, 1)
                : new Interval(0, depots.Contains(depot) ? 1 : 0);
        }

        lp.Add(LinkCuts.Covers(network, lp.Rows, new double[network.Depots.Length]));
        generation = new ColumnGeneration(network, lp, depots, typicalCost, new ParallelPricer(context, share).Price)
        {
            Relaxed = context.IsSmall ? [] : [.. Enumerable.Range(0, network.Vehicles.Length)],
            StartsQuick = context.IsSmall,
            MostLabels = context.IsSmall ? Benders.LabelsIfSmall : Benders.LabelsIfLarge,
        };
        policy = lp.Engine is FirstOrderEngine engine
            ? new FirstOrderRounds(context, lp, engine, generation, trend)
            : new SimplexRounds(network, lp, generation, trend);
    }

    /// <summary>Whether labelling copes with every vehicle type, as branching needs.</summary>
    public bool Labels => generation.Relaxed.Count == 0;

    /// <summary>The LP's routes, best first. They keep every rule if <see cref="Labels"/> holds.</summary>
    public IEnumerable<Tour> Routes =>
        generation.Solution is { } solution ? lp.BestRoutes(solution, lp.Routes.Count) : lp.Routes;

    public IEnumerable<Row> CapacityRows => lp.Rows.All.Where(row => row.Kind == RowKind.Entries);

    /// <summary>Whether there is nothing more to gain at the current point.</summary>
    public bool IsDone { get; private set; }

    public void Seed(IEnumerable<Tour> routes) => lp.Add(routes);

    /// <summary>Moves to a depot set, and to the master's vehicle assignment too if that is given.</summary>
    public void Aim(int[] depots, double[]? routes)
    {
        core ??= generation.Solution?.Opening ?? [.. lp.Opening.Select(bounds => bounds.Upper)];
        foreach (int depot in network.UsableDepots.Where(depot => !network.IsAlwaysOpen(depot)))
        {
            double opening = double.Lerp(
                depots.Contains(depot) ? 1 : 0,
                Math.Clamp(core[depot], Benders.LeastOpening, 1),
                routes is null ? Benders.Inwards : 0
            );
            lp.Opening[depot] = new Interval(opening, opening);
        }

        if (assignmentRows.Count > 0)
        {
            lp.Reset(
                lp.Routes,
                [.. Enumerable.Range(0, lp.Rows.Count).Where(r => !assignmentRows.Contains(lp.Rows[r]))]
            );
            assignmentRows.Clear();
        }

        assignmentRows.AddRange(
            (routes ?? [])
                .Select((count, subproblem) => new Row(RowKind.Routes, [subproblem], count, count))
                .Where(row => depots.Contains(row.Members[0] / network.Vehicles.Length))
        );
        lp.Add(assignmentRows);
        generation.Forget();
        trend.Clear();
        (IsDone, rounds) = (false, 0);
    }

    /// <summary>
    /// One round of pricing. Returns the cuts that it proves, if they are the best so far at this point.
    /// </summary>
    public IEnumerable<BendersCut> Round()
    {
        var outcome = generation.Round(context.Cancellation);
        rounds++;
        var last = generation.Last;
        bool isBest = last?.Bound > trend.Best;
        if (last?.Cut is not null)
        {
            trend.Note(last.Value.Bound);
        }

        IsDone =
            outcome is RoundOutcome.Infeasible or RoundOutcome.Stuck
            || generation.Solution is not { } solution
            || (core is not null && last?.Bound > context.BestKnown.Cost)
            || policy.Finishes(outcome, solution, rounds, isAtRoot: core is null);
        if (last is not (var prices, { } cut, _) || !(isBest || outcome == RoundOutcome.Infeasible))
        {
            return [];
        }

        return isBest && core is null ? [cut, .. prices.WithCheaperCapacity(cut)] : [cut];
    }

    public void Dispose() => lp.Dispose();
}
