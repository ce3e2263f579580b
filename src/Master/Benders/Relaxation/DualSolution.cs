using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Benders.Relaxation.CutFamily;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>
/// One set of duals: the tasks that they set the subproblems, and the cut and bound that the answers prove. Each dual
/// is first forced to the sign that its row allows, so nothing here relies on the LP solver being right.
/// </summary>
internal sealed class DualSolution
{
    private readonly Network network;
    private readonly RowSet rows;
    private readonly (Row Row, double Dual)[] duals;
    private readonly double costWeight;
    private readonly double[] visitDuals;
    private readonly ILookup<int, (int Customer, double Price)> linkDuals;
    private readonly double[] loadDuals;
    private readonly double[] routeDuals;
    private readonly double[] shiftCharges;
    private readonly double[] perDepot;
    private readonly double[] perDepotLocally;
    private readonly List<SetDual> setDuals = [];
    private readonly List<ArcDual> arcDuals = [];
    private readonly List<SubsetRowCharge> subsetRowCharges = [];
    private readonly List<(int Depot, LoadCharge Charge)> loadCharges = [];
    private readonly List<(int Customer, double Reduced)> outsourcing = [];
    private readonly double constant;
    private readonly double constantLocally;
    private double co2Charge;

    public DualSolution(Network network, RowSet rows, double[] duals, double costWeight)
        : this(network, rows, [.. rows.All.Zip(duals)], costWeight) { }

    private DualSolution(Network network, RowSet rows, (Row Row, double Dual)[] duals, double costWeight)
    {
        (this.network, this.rows, this.duals, this.costWeight) = (network, rows, duals, costWeight);
        (visitDuals, shiftCharges) = (new double[network.CustomerCount], new double[network.Vehicles.Length]);
        routeDuals = new double[network.Depots.Length * network.Vehicles.Length];
        (loadDuals, perDepot, perDepotLocally) = (
            new double[network.Depots.Length],
            new double[network.Depots.Length],
            new double[network.Depots.Length]
        );
        var links = new List<(int Depot, int Customer, double Price)>();
        foreach (var (row, dual) in duals)
        {
            double side = dual > 0 ? row.Lower : row.Upper,
                price = double.IsFinite(side) && double.IsFinite(dual) ? dual : 0;

            // No visit is worth more than the carrier asks, so outsourcing has no negative reduced cost.
            if (double.IsFinite(row.OutsourceCost))
            {
                price = Math.Min(price, costWeight * row.OutsourceCost);
                outsourcing.Add((row.Members[0], (costWeight * row.OutsourceCost) - price));
            }

            if (price == 0 && row.Kind != RowKind.Arcs)
            {
                continue;
            }

            // Rows on O and z alone are the master's business, so they stay out of the cut.
            bool isLocal = row.Kind is RowKind.Routes or RowKind.OpenDepots;
            (isLocal ? ref constantLocally : ref constant) += price == 0 ? 0 : Down(price * side);
            foreach (var (depot, coefficient) in rows.OpeningTerms(row))
            {
                (isLocal ? perDepotLocally : perDepot)[depot] += Down(-price * coefficient);
            }

            Record(row, price, links);
        }

        linkDuals = links.ToLookup(link => link.Depot, link => (link.Customer, link.Price));
    }

    /// <summary>The reduced cost of outsourcing each optional order.</summary>
    public IReadOnlyList<(int Customer, double Reduced)> Outsourcing => outsourcing;

    /// <summary>σ ≤ 0.</summary>
    public double LoadDual(int depot) => loadDuals[depot];

    /// <summary>These duals, with each unit of load from a depot charged so much more.</summary>
    public DualSolution WithDearerLoad(double[] byDepot) =>
        new(
            network,
            rows,
            Array.ConvertAll(duals, own =>
                own.Row.Kind == RowKind.DepotLoad ? (own.Row, own.Dual - byDepot[own.Row.Depot]) : own
            ),
            costWeight
        );

    public PricingTask TaskFor(int depot, int vehicle, PricingMethod method, double threshold, Bans bans)
    {
        double[] prices = [.. visitDuals];
        foreach (var (customer, price) in linkDuals[depot])
        {
            prices[customer] += price;
        }

        int subproblem = network.Subproblem(depot, vehicle);
        return new PricingTask
        {
            Depot = depot,
            Vehicle = vehicle,
            Method = method,
            Threshold = threshold,
            CostWeight = costWeight,
            CustomerDuals = prices,
            LoadDual = loadDuals[depot],
            RouteDual = routeDuals[subproblem],
            ShiftCharge = shiftCharges[vehicle],
            Co2Charge = co2Charge,
            SetDuals = [.. setDuals],
            ArcDuals =
            [
                .. arcDuals,
                .. bans.Arcs.Select(arc => new ArcDual(arc.From, arc.To, double.NegativeInfinity, arc.IsByDepot)),
            ],
            SubsetRowCharges = [.. subsetRowCharges],
            LoadCharges = [.. loadCharges.Where(own => own.Depot == depot).Select(own => own.Charge)],
            ClosedArcs = bans.ClosedArcs.GetValueOrDefault(subproblem, []),
            Memories = bans.Memories,
            BannedCustomers =
            [
                .. bans
                    .Exclusions.Where(exclusion => exclusion.Subproblem == subproblem)
                    .Select(exclusion => exclusion.Customer),
            ],
        };
    }

    /// <summary>The cuts that the answers to all subproblems prove; null unless each proves something.</summary>
    public CutFamily? Cuts(IReadOnlyList<PricingTask> tasks, IReadOnlyList<PricingResult> results) =>
        results.Any(result => result.ReducedCostBounds is null)
            ? null
            : Family(tasks, results.Select(r => r.ReducedCostBounds));

    /// <summary>
    /// The cuts if these answers had missed no route. They are not proved, and must not reach the master.
    /// </summary>
    public CutFamily Estimated(IReadOnlyList<PricingTask> tasks, IReadOnlyList<PricingResult> results) =>
        Family(tasks, results.Select(result => result.Estimate ?? result.ReducedCostBounds));

    /// <summary>
    /// The Lagrangian bound on opening and routing costs, for plans that keep all rows and have O within these bounds.
    /// </summary>
    public double Bound(BendersCut cut, IReadOnlyList<Interval> opening) =>
        cut.Constant
        + constantLocally
        + opening
            .Index()
            .Sum(depot =>
                Slope(cut, depot.Index) is var slope ? slope * (slope > 0 ? depot.Item.Lower : depot.Item.Upper) : 0
            );

    /// <summary>What opening a depot adds to that bound.</summary>
    public double Slope(BendersCut cut, int depot) =>
        Down(costWeight * network.OpeningCost(depot)) + cut.PerDepot[depot] + perDepotLocally[depot];

    private CutFamily Family(IReadOnlyList<PricingTask> tasks, IEnumerable<ReducedCostBounds?> reducedCosts) =>
        new(
            network,
            new BendersCut(constant, perDepot, routeDuals, IsFeasibilityCut: costWeight == 0),
            loadDuals,
            [.. tasks.Zip(reducedCosts, (task, found) => (task, found!))]
        );

    private void Record(Row row, double price, List<(int Depot, int Customer, double Price)> links)
    {
        switch (row.Kind)
        {
            case RowKind.Visits:
                visitDuals[row.Members[0]] += price;
                break;
            case RowKind.Link:
                links.Add((row.Depot, row.Members[0], price));
                break;
            case RowKind.DepotLoad:
                loadDuals[row.Depot] += price;
                break;
            case RowKind.Routes:
                Array.ForEach(row.Members, subproblem => routeDuals[subproblem] += price);
                break;
            case RowKind.Overtime:
                shiftCharges[row.Members[0]] -= price;
                break;
            case RowKind.Co2:
                co2Charge -= price;
                break;
            case RowKind.Entries:
                setDuals.Add(new SetDual(row.Members, price));
                break;
            case RowKind.SubsetRow:
                subsetRowCharges.Add(new SubsetRowCharge(row.Members, row.Memory, -price));
                break;
            case RowKind.RoundedLoad:
                loadCharges.Add((row.Depot, new LoadCharge(row.Rounding!, -price)));
                break;
            case RowKind.Arcs:
                arcDuals.AddRange(
                    row.Members.Chunk(2).Select(arc => new ArcDual(arc[0], arc[1], price, row.IsByDepot))
                );
                break;
        }
    }
}
