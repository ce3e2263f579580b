using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Master.Relaxation;

/// <summary>
/// One set of duals: the tasks that they set the subproblems, and the cut and bound that the answers prove. Each dual
/// is first forced to the sign that its row allows, so nothing here relies on the LP solver being right.
/// </summary>
internal sealed class PriceSheet
{
    // Covers the rounding of double-precision sums, as a share of the sizes of their terms.
    private const double Rounding = 1e-13;

    private readonly Network network;
    private readonly double costWeight;
    private readonly double[] visitPrices;
    private readonly ILookup<int, (int Customer, double Price)> linkPrices;
    private readonly double[] loadPrices;
    private readonly double[] routePrices;
    private readonly double[] perDepot;
    private readonly double[] perDepotLocally;
    private readonly List<SetPrice> setPrices = [];
    private readonly List<ArcPrice> arcPrices = [];
    private readonly List<TripleCharge> tripleCharges = [];
    private readonly double constant;
    private readonly double constantLocally;

    public PriceSheet(Network network, RowSet rows, double[] duals, double costWeight)
    {
        (this.network, this.costWeight) = (network, costWeight);
        visitPrices = new double[network.CustomerCount];
        routePrices = new double[network.Depots.Length * network.Vehicles.Length];
        (loadPrices, perDepot, perDepotLocally) = (
            new double[network.Depots.Length],
            new double[network.Depots.Length],
            new double[network.Depots.Length]
        );
        var links = new List<(int Depot, int Customer, double Price)>();
        for (int r = 0; r < duals.Length; r++)
        {
            var row = rows[r];
            double side = duals[r] > 0 ? row.Lower : row.Upper,
                price = double.IsFinite(side) && double.IsFinite(duals[r]) ? duals[r] : 0;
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

        linkPrices = links.ToLookup(link => link.Depot, link => (link.Customer, link.Price));
    }

    public PricingTask TaskFor(int depot, int vehicle, PricingMethod method, double threshold, Bans bans)
    {
        double[] prices = [.. visitPrices];
        foreach (var (customer, price) in linkPrices[depot])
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
            CustomerPrices = prices,
            LoadPrice = loadPrices[depot],
            RoutePrice = routePrices[subproblem],
            SetPrices = [.. setPrices],
            ArcPrices =
            [
                .. arcPrices,
                .. bans.Arcs.Select(arc => new ArcPrice(arc.From, arc.To, double.NegativeInfinity)),
            ],
            TripleCharges = [.. tripleCharges],
            BannedCustomers =
            [
                .. bans
                    .Exclusions.Where(exclusion => exclusion.Subproblem == subproblem)
                    .Select(exclusion => exclusion.Customer),
            ],
        };
    }

    /// <summary>
    /// The cut that the subproblems' answers prove, if they all prove something. A plan's routes have distinct anchors,
    /// so those from one depot fall short of their prices by at most the sum of the anchors' shortfalls.
    /// </summary>
    public BendersCut? Cut(IReadOnlyList<PricingTask> tasks, IReadOnlyList<PricingResult> results)
    {
        if (results.Any(result => result.Shortfalls is null))
        {
            return null;
        }

        double[] terms = [.. perDepot];
        foreach (var depot in tasks.Zip(results).GroupBy(answer => answer.First.Depot))
        {
            double byAnchor = depot
                .GroupBy(answer => answer.Second.AnchoredAtStart, answer => answer.Second.Shortfalls!)
                .Sum(alike => alike.Aggregate((a, b) => [.. a.Zip(b, Math.Min)]).Sum());
            double byFleet = depot.Sum(answer =>
                answer.Second.Shortfalls!.Order().Take(network.Vehicles[answer.First.Vehicle].Count).Sum()
            );
            terms[depot.Key] += Down(Math.Max(byAnchor, byFleet));
        }

        return new BendersCut(constant, terms, routePrices, IsFeasibilityCut: costWeight == 0);
    }

    /// <summary>
    /// The Lagrangian bound on opening and routing costs, for plans that keep all rows and have O within these bounds.
    /// </summary>
    public double Bound(BendersCut cut, IReadOnlyList<Interval> opening) =>
        constant
        + constantLocally
        + opening
            .Index()
            .Sum(depot =>
            {
                double slope =
                    Down(costWeight * network.OpeningCost(depot.Index))
                    + cut.PerDepot[depot.Index]
                    + perDepotLocally[depot.Index];
                return slope * (slope > 0 ? depot.Item.Lower : depot.Item.Upper);
            });

    /// <summary>
    /// The same cut with capacity priced lower: π_i falls by t × size and σ_h rises by t, up to 0. No route earns more
    /// than before, so it holds without pricing again, and it no longer rewards opening more capacity than the demand
    /// needs.
    /// </summary>
    public IEnumerable<BendersCut> WithCheaperCapacity(BendersCut cut)
    {
        double[] prices = [.. loadPrices.Where(price => price < 0).Select(price => -price).Order()];
        double[] shifts = prices.Length == 0 ? [] : [prices[0], prices[prices.Length / 4], prices[prices.Length / 2]];
        return shifts
            .Distinct()
            .Select(t =>
                cut with
                {
                    Constant = cut.Constant + Down(-t * network.MostDemand),
                    PerDepot =
                    [
                        .. cut.PerDepot.Select(
                            (term, depot) => term + Down(Math.Min(t, -loadPrices[depot]) * network.MostShipped(depot))
                        ),
                    ],
                }
            );
    }

    private static double Down(double value) => value - (Rounding * Math.Abs(value));

    private void Record(Row row, double price, List<(int Depot, int Customer, double Price)> links)
    {
        switch (row.Kind)
        {
            case RowKind.Visits:
                visitPrices[row.Members[0]] += price;
                break;
            case RowKind.Link:
                links.Add((row.Depot, row.Members[0], price));
                break;
            case RowKind.DepotLoad:
                loadPrices[row.Depot] += price;
                break;
            case RowKind.Routes:
                Array.ForEach(row.Members, subproblem => routePrices[subproblem] += price);
                break;
            case RowKind.Entries:
                setPrices.Add(new SetPrice(row.Members, price));
                break;
            case RowKind.Triple:
                tripleCharges.Add(new TripleCharge(row.Members, row.Memory, -price));
                break;
            case RowKind.Arcs:
                arcPrices.AddRange(row.Members.Chunk(2).Select(arc => new ArcPrice(arc[0], arc[1], price)));
                break;
        }
    }
}
