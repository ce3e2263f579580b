namespace Eelrp.Routing.Search;

/// <summary>A way to serve a customer on a route of its own.</summary>
internal readonly record struct SingleStop(int Depot, int Vehicle, double Cost, double Load);

/// <summary>Each customer's cheapest routes of one stop, for every vehicle type, in order of cost.</summary>
internal sealed class SingleStopRoutes
{
    private const int MostOptions = 48;

    private readonly SingleStop[][] options;

    public SingleStopRoutes(Draft draft)
    {
        var network = draft.Network;
        int depotsPerType = Math.Clamp(MostOptions / network.Vehicles.Length, 2, 10);
        var rules = Enumerable.Range(0, network.Vehicles.Length).Where(vehicle => draft.VehiclesLeft[vehicle] > 0)
            .Select(vehicle => Enumerable.Range(0, draft.DepotIds.Length).Where(depot => draft.MayUse(depot, vehicle))
                .Select(depot => (Depot: depot, Vehicle: vehicle, Rules: new RouteRules(network, draft.DepotIds[depot], vehicle))).ToArray())
            .ToArray();

        options = new SingleStop[draft.Area.CustomerCount][];
        List<SingleStop> all = [], ofType = [];
        for (int customer = 0; customer < options.Length; customer++)
        {
            all.Clear();
            foreach (var type in rules)
            {
                ofType.Clear();
                foreach (var (depot, vehicle, rule) in type)
                {
                    double cost = rule.Cost([draft.Area.Nodes[customer]], out double load);
                    if (double.IsFinite(cost))
                    {
                        ofType.Add(new SingleStop(depot, vehicle, cost, load));
                    }
                }

                ofType.Sort(ByCost);
                all.AddRange(ofType.Take(depotsPerType));
            }

            all.Sort(ByCost);
            options[customer] = [.. all];
            Dearest = Math.Max(Dearest, all.Count > 0 ? Math.Abs(all[^1].Cost) : 0);
        }
    }

    public double Dearest { get; }

    public SingleStop[] this[int customer] => options[customer];

    private static int ByCost(SingleStop a, SingleStop b) => a.Cost.CompareTo(b.Cost);
}
