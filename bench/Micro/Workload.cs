using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;
using Eelrp.Routing.Search.Areas;

namespace Eelrp.Micro;

public enum Rules
{
    Distance,
    Energy,
    EnergyAndWindows,
    EnergyAndWindowsOnRoads,
}

/// <summary>300 random customers around one depot, and a task to route them all.</summary>
internal sealed class Workload
{
    private const int Customers = 300;

    public Workload(Rules rules, int stopsPerRoute)
    {
        var random = new SeededRandom(1);
        var van = new Vehicle
        {
            Id = "van",
            Capacity = 10 * stopsPerRoute,
            CostPerKm = 0.1,
            TareKg = 2000,
            RollingResistance = new(0.012),
        };
        var instance = new Instance
        {
            Products = [new Product { Id = "crate", MassKg = 25 }],
            Depots =
            [
                new Depot
                {
                    Id = "depot",
                    X = 50,
                    Y = 50,
                },
            ],
            Customers =
            [
                .. Enumerable
                    .Range(0, Customers)
                    .Select(i => new Customer
                    {
                        Id = Words.Number(i),
                        X = 100 * random.Share(),
                        Y = 100 * random.Share(),
                        Demand = new Dictionary<string, double> { ["crate"] = 1 + random.Below(19) },
                        Latest =
                            rules >= Rules.EnergyAndWindows
                                ? 100 * stopsPerRoute * (1 + random.Share())
                                : double.PositiveInfinity,
                    }),
            ],
            Vehicles = [van with { EnergyCostPerKwh = rules == Rules.Distance ? 0 : 1 }],
        };
        Network = new Network(rules == Rules.EnergyAndWindowsOnRoads ? OnOneWayRoads(instance, random) : instance);
        Area = new Area(Network, [.. Enumerable.Range(0, Customers)], [0]);
    }

    public Network Network { get; }

    public Area Area { get; }

    public SearchTask Task { get; } =
        new()
        {
            Routes = [],
            Unrouted = [.. Enumerable.Range(0, Customers).Select(customer => new Unrouted(customer))],
            Depots = [new DepotShare(0, double.PositiveInfinity)],
            Fleet = [Customers],
            FromHeat = 1,
            ToHeat = 0,
            Effort = new Effort(1, double.PositiveInfinity),
            Seed = 1,
        };

    private static Instance OnOneWayRoads(Instance instance, SeededRandom random)
    {
        Site[] sites = [.. instance.Depots, .. instance.Customers];
        double[][] km = Array.ConvertAll(sites, a =>
            Array.ConvertAll(sites, b =>
                double.Hypot(a.X!.Value - b.X!.Value, a.Y!.Value - b.Y!.Value) * (1 + (0.1 * random.Share()))
            )
        );
        var roads = new Roads
        {
            Nodes = [.. sites.Select(s => s.Id)],
            DistanceKm = km,
            DurationMin = km,
        };
        return instance with { Roads = roads };
    }
}
