using Eelrp.Model;
using Eelrp.Routing;

namespace Eelrp.Bench.Shapes;

/// <summary>Seeded networks of the shapes that planners bring and public benchmarks lack.</summary>
internal sealed class Invented(ulong seed)
{
    private const string Crate = "crate";

    private static readonly Vehicle Van = new()
    {
        Id = "van",
        Capacity = 120,
        FixedCost = 14,
        CostPerKm = 0.4,
        TareKg = 2100,
        RollingResistance = new(0.012),
        DragCoefficient = 0.38,
        FrontalAreaM2 = 4.3,
        SpeedKmh = 50,
        Efficiency = 0.3,
        EnergyCostPerKwh = 0.2,
    };

    private readonly SeededRandom random = new(seed);

    /// <summary>Customers at random in a square, with depots that hold three times the demand together.</summary>
    /// <param name="types">Vehicle types, evenly spaced from a van to a truck of four times its size.</param>
    public Instance Region(int customers, int depots, int types, double sideKm) =>
        new()
        {
            Products = [new Product { Id = Crate, MassKg = 25 }],
            Customers =
            [
                .. Enumerable.Range(1, customers).Select(i => Placed(Order($"C{i}", 1 + random.Below(29)), sideKm)),
            ],
            Depots =
            [
                .. Enumerable
                    .Range(1, depots)
                    .Select(i =>
                        Placed(new Depot { Id = $"D{i}" }, sideKm) with
                        {
                            OpeningCost = 60 + random.Below(60),
                            DepartureCost = 4 + random.Below(5),
                            Capacity = Math.Round(15.0 * customers / depots * (2.5 + random.Share())),
                        }
                    ),
            ],
            Vehicles =
            [
                .. Enumerable.Range(0, types).Select(k => Scaled($"V{k + 1}", 1 + (3.0 * k / Math.Max(1, types - 1)))),
            ],
        };

    /// <summary>Windows of four to eight hours, service times, and shifts of nine hours.</summary>
    public Instance WithWindows(Instance instance) =>
        instance with
        {
            Depots = [.. instance.Depots.Select(depot => depot with { Earliest = 300, Latest = 1200 })],
            Vehicles = [.. instance.Vehicles.Select(vehicle => vehicle with { MaxDurationMin = 540 })],
            Customers = [.. instance.Customers.Select(WithWindow)],
        };

    /// <summary>Small orders that a single van can carry, in a town of 40 by 40 km.</summary>
    /// <param name="spreadKm">How far apart the orders at one address may be.</param>
    public Instance OneVan(int orders, int addresses, double spreadKm = 0)
    {
        Customer[] places = [.. Enumerable.Range(0, addresses).Select(_ => Placed(Order("", 1), 40))];
        return new Instance
        {
            Products = [new Product { Id = Crate, MassKg = 1 }],
            Depots =
            [
                new Depot
                {
                    Id = "D",
                    X = 20,
                    Y = 20,
                },
            ],
            Vehicles =
            [
                new Vehicle
                {
                    Id = "van",
                    Capacity = orders,
                    Count = 1,
                    CostPerKm = 1,
                },
            ],
            Customers =
            [
                .. Enumerable
                    .Range(0, orders)
                    .Select(i =>
                        places[i % addresses] with
                        {
                            Id = $"C{i + 1}",
                            X = places[i % addresses].X + (spreadKm * random.Share()),
                            Y = places[i % addresses].Y + (spreadKm * random.Share()),
                        }
                    ),
            ],
        };
    }

    /// <summary>The same network, with its straight lines written out as tables of km and minutes.</summary>
    /// <param name="detour">Each leg is up to this share longer, and not by the same in both directions.</param>
    public Instance AsTables(Instance instance, double detour = 0)
    {
        Site[] sites = [.. instance.Depots, .. instance.Customers];
        double[][] km = Array.ConvertAll(sites, from =>
            Array.ConvertAll(sites, to =>
                double.Hypot(from.X!.Value - to.X!.Value, from.Y!.Value - to.Y!.Value) * (1 + (detour * random.Share()))
            )
        );
        double minutesPerKm = 60 / (instance.Vehicles[0].SpeedKmh ?? 60);
        return instance with
        {
            Roads = new Roads
            {
                Nodes = Array.ConvertAll(sites, site => site.Id),
                DistanceKm = km,
                DurationMin = Array.ConvertAll(km, row => Array.ConvertAll(row, leg => leg * minutesPerKm)),
            },
        };
    }

    /// <summary>Writes a value, or NaN for null, over a share of the roads in both tables.</summary>
    public Instance WithRoadsMarked(Instance instance, double share, double value)
    {
        double[][] km = [.. instance.Roads.DistanceKm!.Select(row => row.ToArray())];
        double[][] minutes = [.. instance.Roads.DurationMin!.Select(row => row.ToArray())];
        for (int from = 0; from < km.Length; from++)
        {
            foreach (int to in Enumerable.Range(0, km.Length).Where(to => to != from && random.Chance(share)))
            {
                km[from][to] = minutes[from][to] = value;
            }
        }

        return instance with
        {
            Roads = instance.Roads with { DistanceKm = km, DurationMin = minutes },
        };
    }

    private static Customer Order(string id, double crates) =>
        new()
        {
            Id = id,
            Demand = new Dictionary<string, double> { [Crate] = crates },
        };

    private static Vehicle Scaled(string id, double size) =>
        Van with
        {
            Id = id,
            Capacity = Math.Round(Van.Capacity * size),
            FixedCost = Van.FixedCost * Math.Pow(size, 0.8),
            TareKg = Van.TareKg * Math.Pow(size, 0.65),
            FrontalAreaM2 = Van.FrontalAreaM2 * Math.Pow(size, 0.7),
        };

    private Customer WithWindow(Customer customer)
    {
        double opens = 360 + (60 * random.Below(6));
        double closes = opens + 240 + (60 * random.Below(5));
        return customer with { Earliest = opens, Latest = closes, ServiceMin = 8 + random.Below(15) };
    }

    private T Placed<T>(T site, double sideKm)
        where T : Site =>
        (T)((Site)site with { X = Math.Round(sideKm * random.Share(), 2), Y = Math.Round(sideKm * random.Share(), 2) });
}
