namespace Eelrp.Model.Plans;

/// <summary>So many vehicles of one type, based at one depot.</summary>
internal sealed record Basing(string Depot, string Vehicle, int Count)
{
    /// <summary>What these routes need: at each depot, as many of each type as on its busiest day.</summary>
    public static Basing[] Of(IEnumerable<PlannedRoute> routes) =>
        [
            .. routes
                .GroupBy(route => (route.Depot, route.Vehicle), route => route.Day ?? "")
                .Select(own => new Basing(own.Key.Depot, own.Key.Vehicle, own.CountBy(day => day).Max(d => d.Value)))
                .OrderBy(based => based.Depot, StringComparer.Ordinal)
                .ThenBy(based => based.Vehicle, StringComparer.Ordinal),
        ];
}

/// <summary>A fleet that is given, and stays at its depots.</summary>
internal sealed class KeptFleet
{
    private readonly IReadOnlyList<Basing> fleet;
    private readonly ILookup<string, Basing> byType;

    /// <summary>For a type that is based at several depots: the id under which each depot's are solved.</summary>
    private readonly Dictionary<(string Depot, string Vehicle), string> apart = [];

    /// <param name="types">All of the instance's.</param>
    public KeptFleet(IReadOnlyList<Basing> fleet, IEnumerable<Vehicle> types)
    {
        this.fleet = fleet;
        byType = fleet.ToLookup(based => based.Vehicle);
        var taken = types.Select(type => type.Id).ToHashSet();
        foreach (var (depot, vehicle, _) in fleet.Where(based => byType[based.Vehicle].Count() > 1))
        {
            string id = $"{vehicle} at {depot}";
            while (!taken.Add(id))
            {
                id += "#";
            }

            apart[(depot, vehicle)] = id;
        }
    }

    /// <summary>Whether no route needs another vehicle.</summary>
    public bool Suffices(IEnumerable<PlannedRoute> routes) =>
        Basing
            .Of(routes)
            .All(needed => byType[needed.Vehicle].Any(own => own.Depot == needed.Depot && own.Count >= needed.Count));

    /// <summary>With only these vehicles. A count holds for all depots together, so it says less than this.</summary>
    public Instance Limiting(Instance instance) =>
        instance with
        {
            Vehicles =
            [
                .. instance.Vehicles.Select(type =>
                    type with
                    {
                        Count = byType[type.Id].Sum(based => based.Count),
                        Depots = [.. byType[type.Id].Select(based => based.Depot)],
                    }
                ),
            ],
        };

    /// <summary>The same, and each vehicle is paid for with its depot, whether it drives or not.</summary>
    public Instance Owning(Instance instance)
    {
        var prices = instance.Vehicles.ToDictionary(type => type.Id, type => type.OwnershipCost);
        var owned = fleet.ToLookup(based => based.Depot, based => based.Count * prices[based.Vehicle]);
        return Limiting(
            instance with
            {
                Depots = [.. instance.Depots.Select(d => d with { OpeningCost = d.OpeningCost + owned[d.Id].Sum() })],
                Vehicles = [.. instance.Vehicles.Select(type => type with { OwnershipCost = 0 })],
            }
        );
    }

    /// <summary>With a type for each depot's vehicles, so that counts alone keep them at their depots.</summary>
    public Instance Apart(Instance limited) =>
        limited.WithCustomers(
            (_, customer) =>
                customer.Vehicles is { } permitted
                    ? customer with
                    {
                        Vehicles = [.. permitted.SelectMany(id => byType[id].Select(IdOf).DefaultIfEmpty(id))],
                    }
                    : customer
        ) with
        {
            Vehicles =
            [
                .. limited.Vehicles.SelectMany(type =>
                    byType[type.Id]
                        .Select(based => type with { Id = IdOf(based), Count = based.Count, Depots = [based.Depot] })
                        .DefaultIfEmpty(type)
                ),
            ],
        };

    /// <summary>In the types of <see cref="Apart(Instance)"/>.</summary>
    public PlannedRoute[] Apart(IEnumerable<PlannedRoute> routes) =>
        [.. routes.Select(r => r with { Vehicle = apart.GetValueOrDefault((r.Depot, r.Vehicle), r.Vehicle) })];

    /// <summary>Back in the instance's own types.</summary>
    public PlannedRoute[] Together(IEnumerable<PlannedRoute> routes)
    {
        var types = apart.ToDictionary(own => own.Value, own => own.Key.Vehicle);
        return [.. routes.Select(r => r with { Vehicle = types.GetValueOrDefault(r.Vehicle, r.Vehicle) })];
    }

    private string IdOf(Basing based) => apart.GetValueOrDefault((based.Depot, based.Vehicle), based.Vehicle);
}
