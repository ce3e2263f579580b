using Eelrp.Contracts;
using Eelrp.Master.Benders.Relaxation;
using Eelrp.Master.Benders.Relaxation.Cuts;
using Eelrp.Master.Benders.Rounds;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Benders;

/// <summary>
/// Makes the master's cuts: column generation over all depots, with one pricing grain for each depot and vehicle type.
/// It works first with O free, which gives the root relaxation, and then near each proposal.
/// </summary>
internal sealed class CutGenerator : ICutGenerator, IDisposable
{
    private readonly SolveContext context;
    private readonly ProofShare share;
    private readonly Network network;
    private readonly RoutingLp lp;
    private readonly IRounds rounds;

    /// <summary>The rows that hold only at the present point: on the number of depots, or on the master's z.</summary>
    private readonly List<Row> passingRows = [];

    /// <summary>O in the root relaxation; null while that is still being solved.</summary>
    private double[]? core;

    public CutGenerator(
        SolveContext context,
        ProofShare share,
        double[] firstDuals,
        double[] firstLoadDuals,
        bool isExact
    )
    {
        this.context = context;
        this.share = share;
        network = context.Network;
        IsExact = isExact;
        int[] depots = network.UsableDepots;
        double typicalCost = RoutingLp.TypicalCost(network, depots);
        Row[] rows = [.. RowSet.Basic(network, depots)];
        double[] duals = Array.ConvertAll(rows, row => row.Kind switch
            {
                RowKind.Visits => firstDuals[row.Members[0]],
                RowKind.DepotLoad => firstLoadDuals[row.Depot],
                _ => 0,
            });
        lp = new RoutingLp(
            network,
            isExact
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

        passingRows.AddRange(LinkCuts.Count(network));
        lp.Add(passingRows);
        lp.Add(LinkCuts.Covers(network, lp.Rows, new double[network.Depots.Length]));
        Pricer pricer = new ParallelPricer(context, share, isExact).Price;
        rounds = lp.Engine is FirstOrderEngine engine
            ? new FirstOrderRounds(context, share, lp, engine, pricer)
            : new SimplexRounds(
                context,
                lp,
                new ColumnGeneration(network, lp, depots, typicalCost, pricer) { MaxLabels = MasterLoop.LabelsIfSmall }
            );
    }

    /// <summary>Whether it solves the LP by the simplex method, over routes that keep every rule.</summary>
    public bool IsExact { get; }

    public int Width => share.PricingWidth(IsExact);

    public bool IsDone => rounds.IsDone;

    /// <summary>The bound on all plans that the rounds with O free have proved.</summary>
    public double RootBound { get; private set; } = double.NegativeInfinity;

    /// <summary>
    /// A start for the search. Only exact rounds price the master's z, so otherwise the fleet is the one that the LP
    /// drives from these depots.
    /// </summary>
    public Lead LeadFor(int[] depots, double[] routes)
    {
        double[] fleet = IsExact ? routes : new double[routes.Length];
        foreach (var (route, used) in IsExact ? [] : rounds.Solution?.Used ?? [])
        {
            fleet[network.Subproblem(route)] += used * route.VehicleShare;
        }

        return LeadRounding.Round(network, depots, fleet, rounds.Solution);
    }

    /// <summary>
    /// First-order rounds give good cuts soon, whatever the routes' length. The simplex method gives sharper ones, but
    /// only where labelling is easy at any duals.
    /// </summary>
    public static CutGenerator For(SolveContext context, ProofShare share, InitialDuals first, Tour[]? routes = null)
    {
        var (network, prices) = (context.Network, first.ByCustomer);
        bool isExact =
            network.CustomerCount <= MasterLoop.SimplexCustomers
            || (context.IsSmall && network.MaxTypicalStops <= MasterLoop.SimplexStops && !network.HasCurves);
        isExact &= !context.Ablation.HasFlag(Ablation.NoSimplexCuts);
        if (!isExact)
        {
            context.FirstAttempt.Task.Wait(context.Cancellation);
            double scale = MasterLoop.InitialDualShare * (context.BestKnown.Cost - network.AlwaysPaid) / prices.Sum();
            prices = scale > 0 && double.IsFinite(scale) ? [.. prices.Select(price => price * scale)] : prices;
        }

        var generator = share.Step(1, () => new CutGenerator(context, share, prices, first.ByDepotLoad, isExact));
        generator.lp.Add(routes ?? context.BestKnown.Plan?.Routes ?? []);
        return generator;
    }

    public BendersCut[] Generate()
    {
        BendersCut[] best = [];
        double until = context.Seconds + Math.Clamp(context.Seconds / 8, 0.2, 1);
        do
        {
            best = Round().ToArray() is { Length: > 0 } cuts ? cuts : best;
        } while (!IsDone && context.Seconds < until);

        return best;
    }

    /// <summary>A set is first priced with any vehicles, and then with those that the master assigns it.</summary>
    public bool TryAim(int[] depots, double[] fleet, int visit)
    {
        bool fixesVehicles = visit == 2 && IsExact;
        bool gains =
            fixesVehicles
            || (visit == 1 && network.OptionalDepots.Length > 0)
            || (!rounds.Labels && visit < MasterLoop.MaxVisitsWithoutBranching);
        if (gains)
        {
            Aim(depots, fixesVehicles ? fleet : null, visit == 1 ? MasterLoop.Inwards : MasterLoop.InwardsAgain);
        }

        return gains;
    }

    /// <summary>
    /// With the LP's best routes that keep every rule, and its cuts that hold for any plan from these depots.
    /// </summary>
    public BranchNode? NodeFor(int[] depots, double bound)
    {
        int n = network.CustomerCount;
        var priced = network
            .Repriced(rounds.Solution is { } solution ? lp.BestRoutes(solution, lp.Routes.Count) : lp.Routes)
            .Where(route => depots.Contains(route.Depot))
            .Take(8 * n);
        return !rounds.Labels
            ? null
            : new BranchNode
            {
                Depots = depots,
                Bound = bound,
                Columns = [.. priced, .. context.Pool.Latest(depots, 3 * n), .. context.BestKnown.Plan?.Routes ?? []],
                Rows =
                [
                    .. lp.Rows.All.Where(row =>
                        row.Kind == RowKind.Entries || (row.Kind == RowKind.RoundedLoad && depots.Contains(row.Depot))
                    ),
                ],
            };
    }

    /// <summary>Moves to a depot set, and to the master's vehicle assignment too if that is given.</summary>
    /// <param name="maySpare">Whether those are only the most, as for one of many days.</param>
    public void Aim(int[] depots, double[]? routes, double inwards = MasterLoop.Inwards, bool maySpare = false)
    {
        core ??= rounds.Solution?.Opening ?? [.. lp.Opening.Select(bounds => bounds.Upper)];
        foreach (int depot in network.OptionalDepots)
        {
            double opening = double.Lerp(
                depots.Contains(depot) ? 1 : 0,
                Math.Clamp(core[depot], MasterLoop.LeastOpening, 1),
                routes is null || maySpare ? inwards : 0
            );
            lp.Opening[depot] = new Interval(opening, opening);
        }

        if (passingRows.Count > 0)
        {
            lp.Reset(lp.Routes, [.. Enumerable.Range(0, lp.Rows.Count).Where(r => !passingRows.Contains(lp.Rows[r]))]);
            passingRows.Clear();
        }

        passingRows.AddRange(
            (routes ?? [])
                .Select(
                    (count, subproblem) =>
                        new Row(RowKind.Routes, [subproblem], maySpare ? double.NegativeInfinity : count, count)
                )
                .Where(row => depots.Contains(row.Members[0] / network.Vehicles.Length))
        );
        lp.Add(passingRows);
        rounds.Restart();
    }

    /// <summary>
    /// One round of pricing. Returns the cuts that it proves, if they are the best so far at this point.
    /// </summary>
    public IReadOnlyList<BendersCut> Round()
    {
        var cuts = rounds.Next(isAtRoot: core is null);
        RootBound = core is null ? rounds.Bound : RootBound;
        return cuts;
    }

    public void Dispose() => lp.Dispose();
}
