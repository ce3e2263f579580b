using Eelrp.Model.Costing;

namespace Eelrp.Model.Studies;

/// <summary>Where a new depot stands. It is stored as it is.</summary>
/// <param name="Customer">
/// The customer whose roads it shares, and whose address too unless it has one of its own.
/// </param>
/// <param name="East">Its own longitude, or x.</param>
/// <param name="North">Its own latitude, or y.</param>
internal sealed record SitePlace(string Customer, double? East = null, double? North = null)
{
    /// <summary>The customer, moved to this place.</summary>
    public Customer From(Customer own) =>
        East is null ? own
        : own.Lat is null ? own with { X = East, Y = North }
        : own with { Lon = East, Lat = North };
}

/// <summary>Adds proposed depots to an instance.</summary>
internal static class NewSites
{
    private const string StandIn = "(no depot)";

    /// <summary>
    /// A table holds no roads to a new place, so with one a site can only be at a customer's address.
    /// </summary>
    public static bool NeedAddresses(Instance instance) =>
        (instance.Roads.DistanceKm ?? instance.Roads.DurationMin) is not null;

    /// <summary>An instance needs a depot to be valid, so one that has none is given a closed one.</summary>
    public static Instance WithStandIn(Instance instance) =>
        instance is { Depots: [], Customers: [var first, ..] }
            ? Adding(instance, [(At(first, new Depot { Id = StandIn, Status = DepotStatus.Closed }), first.Id)])
            : instance;

    /// <summary>The user's own.</summary>
    public static Depot[] OtherDepots(Instance instance) => [.. instance.Depots.Where(depot => depot.Id != StandIn)];

    public static Instance Add(Instance instance, NewSiteSearch search, IReadOnlyList<SitePlace> places)
    {
        var others = OtherDepots(instance);
        var hours = others.CountBy(depot => (depot.Earliest, depot.Latest)).OrderByDescending(same => same.Value);
        var (earliest, latest) = hours.Select(same => same.Key).FirstOrDefault((0, double.PositiveInfinity));

        // Without the others' running costs, a new site would win for no good reason.
        var terms = new Depot
        {
            Id = "",
            OpeningCost = search.OpeningCost,
            Capacity = search.Capacity,
            Earliest = earliest,
            Latest = latest,
            DepartureCost = others.Select(depot => depot.DepartureCost).DefaultIfEmpty().Average(),
            HandlingCost = others.Select(depot => depot.HandlingCost).DefaultIfEmpty().Average(),
        };
        string[] ids = Ids(instance, places.Count);
        bool areAllTied = instance.Vehicles.All(vehicle => vehicle.Depots is not null);
        return Adding(
            instance with
            {
                Depots = others,
                Vehicles =
                [
                    .. instance.Vehicles.Select(v => areAllTied ? v with { Depots = [.. v.Depots!, .. ids] } : v),
                ],
            },
            [.. places.Zip(ids, (place, id) => (Placed(instance, place, terms with { Id = id }), place.Customer))]
        );
    }

    public static string[] Ids(Instance instance, int count)
    {
        var taken = instance.Depots.Concat<Site>(instance.Customers).Select(site => site.Id).ToHashSet();
        taken.UnionWith(instance.Roads.Nodes);
        var free = Enumerable.Range(1, taken.Count + count).Select(number => $"New {Words.Number(number)}");
        return [.. free.Where(id => !taken.Contains(id)).Take(count)];
    }

    private static Depot Placed(Instance instance, SitePlace place, Depot depot)
    {
        var site = place.From(instance.Customers.First(customer => customer.Id == place.Customer));
        var beside = place.East is null ? site : instance.Customers.MinBy(other => Geometry.StraightKm(site, other))!;
        string where = $"{(place.East is null ? "at" : "near")} {(beside.Name.Length > 0 ? beside.Name : beside.Id)}";
        return At(site, depot) with { Name = $"New site {where}" };
    }

    private static Depot At(Site site, Depot depot) =>
        depot with
        {
            X = site.X,
            Y = site.Y,
            Lat = site.Lat,
            Lon = site.Lon,
        };

    private static Instance Adding(Instance instance, (Depot Depot, string Customer)[] sites)
    {
        var rows = instance.Roads.Nodes.Select((id, row) => (Id: id, Row: row)).ToList();
        var added = sites.SelectMany(site =>
            rows.Where(node => node.Id == site.Customer).Select(node => (site.Depot.Id, node.Row))
        );
        return instance.WithNodes([.. rows.UnionBy(added, node => node.Id)]) with
        {
            Depots = [.. instance.Depots, .. sites.Select(site => site.Depot)],
        };
    }
}
