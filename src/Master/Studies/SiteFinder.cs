using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Studies;
using Eelrp.Model.Validation;
using static Eelrp.Master.Tuning.StudyParameters;

namespace Eelrp.Master.Studies;

/// <summary>
/// Proposes places for new depots from the demand, and moves them to where a plan's routes would be shortest.
/// </summary>
internal sealed class SiteFinder
{
    private readonly Instance instance;
    private readonly Dictionary<string, int> rows;
    private readonly Dictionary<string, Customer> customers;
    private readonly Customer[] addresses;
    private readonly (Customer Customer, double Weight)[] demand;

    public SiteFinder(Instance instance)
    {
        this.instance = instance;
        customers = instance.Customers.ToDictionary(customer => customer.Id);
        rows = instance.Roads.Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        foreach (var (id, parts) in OrderSplitter.Parts(instance).Where(order => rows.ContainsKey(order.Key)))
        {
            Array.ForEach(parts, part => rows[part] = rows[id]);
        }

        var book = new OrderBook(instance);
        var sizes = (
            instance.Days.Count > 0
                ? instance.Days.SelectMany(day => book.On(day).Select(order => (order, Share: book.ShareOf(day))))
                : instance.Customers.Select(order => (order, Share: 1.0))
        ).ToLookup(o => o.order.Id, o => o.Share * instance.Products.Sum(p => p.Size * o.order.Order(p)));

        // An order of nothing is still a stop.
        demand = [.. Sample(instance.Customers, Siting.MaxPoints).Select(c => (c, 1e-9 + sizes[c.Id].Sum()))];
        addresses = Sample(instance.Customers, Siting.MaxAddresses);
    }

    /// <summary>Where the demand would travel least to its nearest depot, beside those that there are.</summary>
    public SitePlace[] Propose(int count) =>
        Medians(count, [.. instance.Depots.Where(depot => depot.Status != DepotStatus.Closed)]);

    /// <summary>
    /// Each site that the plan uses moves to suit its trips. Half of the others go where they could replace one of the
    /// plan's depots, and the rest where its depots serve the demand worst.
    /// </summary>
    /// <param name="turnsTrips">Whether a trip may start at any of its stops.</param>
    public SitePlace[] Refine(IReadOnlyList<SitePlace> places, string[] ids, PricedPlan plan, bool turnsTrips)
    {
        var moves = plan
            .Routes.GroupBy(route => route.Depot)
            .Where(routes => routes.Key.Status == DepotStatus.Candidate)
            .Select(routes =>
            {
                var cost = TripCost([.. routes], turnsTrips);
                int site = Array.IndexOf(ids, routes.Key.Id);
                var here = site < 0 ? routes.Key : SiteAt(places[site]);
                var best = Best(cost, site < 0 ? null : places[site]);
                double rent = CostBreakdown.Of([routes.Key]).Total;
                return (Site: site, Place: best, Worth: cost(here) - cost(SiteAt(best)) + rent);
            })
            .ToList();
        var kept = moves.Where(move => move.Site >= 0).ToDictionary(move => move.Site, move => move.Place);
        int idle = places.Count - kept.Count;
        SitePlace[] rivals =
        [
            .. moves.Where(m => m.Site < 0).OrderByDescending(m => m.Worth).Take((idle + 1) / 2).Select(m => m.Place),
        ];
        Site[] open = [.. plan.OpenDepots.Where(depot => !ids.Contains(depot.Id)), .. kept.Values.Select(SiteAt)];
        var others = new Queue<SitePlace>([.. rivals, .. Medians(idle - rivals.Length, open)]);
        return [.. Enumerable.Range(0, places.Count).Select(site => kept.GetValueOrDefault(site) ?? others.Dequeue())];
    }

    private static T[] Sample<T>(IReadOnlyList<T> items, int most) =>
        [.. Enumerable.Range(0, Math.Min(most, items.Count)).Select(i => items[Spread(i, items.Count, most)])];

    private static int Spread(int i, int count, int most) => count <= most ? i : (int)((long)i * count / most);

    /// <summary>A p-median: sites are added greedily, and then each is placed anew, given the others.</summary>
    private SitePlace[] Medians(int count, Site[] given)
    {
        double[] served =
        [
            .. demand.Select(point => given.Min(depot => (double?)Apart(depot, point.Customer)) ?? 1e12),
        ];
        double[][] fromAddress = count == 0 ? [] : Array.ConvertAll(addresses, Distances);
        var (places, fromPlace) = (new SitePlace[count], new double[count][]);
        for (int step = 0; step < Siting.Passes * count; step++)
        {
            int site = step % count;
            double[][] rivals = [served, .. fromPlace.Where((row, other) => row is not null && other != site)];
            double[] nearest = [.. served.Select((_, i) => rivals.Min(row => row[i]))];
            places[site] = new SitePlace(addresses.Zip(fromAddress).MinBy(address => Travel(address.Second)).First.Id);
            places[site] =
                step < (Siting.Passes - 1) * count ? places[site] : Slide(places[site], at => Travel(Distances(at)));
            fromPlace[site] = Distances(SiteAt(places[site]));

            double Travel(double[] km)
            {
                double total = 0;
                for (int i = 0; i < km.Length; i++)
                {
                    total += demand[i].Weight * Math.Min(km[i], nearest[i]);
                }

                return total;
            }
        }

        return places;

        double[] Distances(Site from) => Array.ConvertAll(demand, point => Apart(from, point.Customer));
    }

    /// <summary>What joining these routes' trips to a depot costs, by its place.</summary>
    private Func<Site, double> TripCost(PricedRoute[] routes, bool turnsTrips)
    {
        int most = (int)Math.Ceiling(Siting.MaxPoints / routes.Average(route => route.Stops.Count));
        double scale = Math.Max(1, (double)routes.Length / most);
        var trips = (
            from route in Sample(routes, most)
            let costs = route.Costs
            let driving = costs.Distance + costs.Energy + costs.Emissions + costs.Wages
            let perKm = 1e-9 + (scale * route.Share * driving / Math.Max(route.Km, 1e-9))
            from trip in route.Stops.GroupBy(stop => stop.Trip, stop => stop.Customer)
            let legs = trip.Prepend(trip.Last()).Zip(trip, (a, b) => (From: a, To: b, Km: Km(a, b)))
            select (PerKm: perKm, Legs: legs.Take(turnsTrips ? int.MaxValue : 1).ToArray())
        ).ToArray();
        return depot =>
            trips.Sum(trip => trip.PerKm * trip.Legs.Min(leg => Km(leg.From, depot) + Km(depot, leg.To) - leg.Km));
    }

    private SitePlace Best(Func<Site, double> cost, SitePlace? present) =>
        Slide(
            addresses
                .Select(at => new SitePlace(at.Id))
                .Prepend(present)
                .OfType<SitePlace>()
                .MinBy(p => cost(SiteAt(p)))!,
            cost
        );

    /// <summary>A compass search, where a site need not be at an address.</summary>
    private SitePlace Slide(SitePlace place, Func<Site, double> cost)
    {
        if (NewSites.NeedAddresses(instance))
        {
            return place;
        }

        var (easts, norths) = (addresses.Select(East).ToArray(), addresses.Select(North).ToArray());
        double span = Math.Max(easts.Max() - easts.Min(), norths.Max() - norths.Min()),
            least = cost(SiteAt(place));
        int halvings = Siting.FirstHalvings;
        while (halvings <= Siting.Halvings)
        {
            var (here, step) = (SiteAt(place), Math.ScaleB(span, -halvings));
            var (next, nextCost) = (
                from east in (double[])[-step, 0, step]
                from north in (double[])[-step, 0, step]
                let moved = place with
                {
                    East = Math.Round(East(here) + east, 5),
                    North = Math.Round(North(here) + north, 5),
                }
                where here.Lat is null || (Math.Abs(moved.East!.Value) <= 180 && Math.Abs(moved.North!.Value) <= 90)
                select (moved, Cost: cost(SiteAt(moved)))
            ).MinBy(move => move.Cost);
            (place, least, halvings) = nextCost < least ? (next, nextCost, halvings) : (place, least, halvings + 1);
        }

        return place;

        static double East(Site site) => site.Lon ?? site.X!.Value;
        static double North(Site site) => site.Lat ?? site.Y!.Value;
    }

    private Site SiteAt(SitePlace place) => place.From(customers[place.Customer]);

    private double Apart(Site a, Site b) => NewSites.NeedAddresses(instance) ? (Km(a, b) + Km(b, a)) / 2 : Km(a, b);

    // A missing road counts as a very long one, so that places are still ranked.
    private double Km(Site from, Site to) =>
        instance.Roads.DistanceKm is not { } table ? instance.Roads.DetourFactor * Geometry.StraightKm(from, to)
        : rows[from.Id] == rows[to.Id] ? 0
        : table[rows[from.Id]][rows[to.Id]] is var km and < 1e9 ? km
        : 1e9;
}
