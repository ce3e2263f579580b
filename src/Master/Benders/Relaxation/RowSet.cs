using System.Runtime.CompilerServices;
using Eelrp.Contracts;
using Eelrp.Model;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using static Eelrp.Master.Tuning.RoundParameters;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>The rows of a routing LP, and each route's coefficients in them.</summary>
internal sealed class RowSet(Network network)
{
    private readonly List<Row> rows = [];
    private readonly List<int>[] rowsOfCustomer = [.. network.Stops.Select(_ => new List<int>())];
    private readonly List<int>[] rowsOfDepot = [.. network.Depots.Select(_ => new List<int>())];
    private readonly Dictionary<(int Depot, int Customer), int> links = [];
    private readonly List<(Bits Members, Bits Memory)> sets = [];
    private readonly List<long> visitedAt = [];
    private long routesSeen;

    public int Count => rows.Count;

    public IReadOnlyList<Row> All => rows;

    public Row this[int index] => rows[index];

    /// <summary>
    /// The rows that every plan keeps: each customer once, depot capacities, fleet counts, enough routes, and the
    /// cap on CO₂.
    /// </summary>
    public static IEnumerable<Row> Basic(Network network, int[] depots)
    {
        var subproblems = network
            .Pairs(depots)
            .Select(pair => (Id: network.Subproblem(pair.Depot, pair.Vehicle), pair.Vehicle))
            .ToArray();
        var fleets = subproblems
            .GroupBy(s => s.Vehicle, s => s.Id)
            .Where(type => network.Vehicles[type.Key].Count < network.CustomerCount);
        double largest = subproblems.Max(s => network.Vehicles[s.Vehicle].RouteCapacity);
        return
        [
            .. network.Stops.Select(
                (stop, customer) => new Row(RowKind.Visits, [customer], 1, 1) { OutsourceCost = stop.OutsourceCost }
            ),
            .. depots
                .Where(depot => network.MaxShipped(depot) > 0)
                .Select(depot => Row.AtMost(RowKind.DepotLoad, [], 0) with { Depot = depot }),
            .. fleets.Select(type => Row.AtMost(RowKind.Routes, [.. type], network.Vehicles[type.Key].Count)),
            Row.AtLeast(
                RowKind.Routes,
                [.. subproblems.Select(s => s.Id)],
                Math.Max(network.NeedsRoutes ? 1 : 0, VehiclesFor(network.RequiredLoad.LeastPeak, largest))
            ),
            .. network.LimitsCo2 ? [Row.AtMost(RowKind.Co2, [], network.MaxCo2Kg)] : (Row[])[],
        ];
    }

    /// <summary>The fewest loads of this capacity that hold this much, erring low.</summary>
    public static double VehiclesFor(double size, double capacity) =>
        Math.Ceiling((size / (capacity + Tolerance.Limit)) - 1e-9);

    public bool HasLink(int depot, int customer) => links.ContainsKey((depot, customer));

    public void Add(Row row)
    {
        int index = rows.Count;
        rows.Add(row);
        visitedAt.Add(0);
        sets.Add(
            row.Kind is RowKind.Entries or RowKind.SubsetRow
                ? (Bits.Of(row.Members), row.Memory is null ? Bits.All : Bits.Of(row.Memory))
                : default
        );
        switch (row.Kind)
        {
            case RowKind.Link:
                links.Add((row.Depot, row.Members[0]), index);
                break;
            case RowKind.DepotLoad or RowKind.RoundedLoad:
                rowsOfDepot[row.Depot].Add(index);
                break;
            case RowKind.Routes:
                Enlist(rowsOfDepot, row.Members.Select(subproblem => subproblem / network.Vehicles.Length));
                break;
            case RowKind.Overtime or RowKind.Co2:
                Enlist(rowsOfDepot, network.UsableDepots);
                break;
            case not RowKind.OpenDepots:
                Enlist(rowsOfCustomer, row.Members);
                break;
        }

        void Enlist(List<int>[] lists, IEnumerable<int> owners)
        {
            foreach (int owner in owners.Distinct())
            {
                lists[owner].Add(index);
            }
        }
    }

    /// <summary>A row's terms in O.</summary>
    public IEnumerable<(int Depot, double Coefficient)> OpeningTerms(Row row) =>
        row.Kind switch
        {
            RowKind.Link => [(row.Depot, -1)],
            RowKind.DepotLoad => [(row.Depot, -network.MaxShipped(row.Depot))],
            RowKind.RoundedLoad => [(row.Depot, -row.Rounding!.Max)],
            RowKind.OpenDepots => row.Members.Select(depot => (depot, 1.0)),
            _ => [],
        };

    /// <summary>
    /// What a row is multiplied by inside an LP solver, so that loads in any unit are of the size of visits.
    /// </summary>
    public double Scale(Row row) =>
        row.Kind switch
        {
            RowKind.DepotLoad or RowKind.RoundedLoad => (row.Rounding?.Unit ?? 1)
                * network.CustomerCount
                / network.MaxDemand,
            RowKind.Co2 => network.CustomerCount / Math.Max(1, row.Upper),
            RowKind.Overtime => FirstOrder.StopsPerShift,
            _ => 1,
        };

    /// <summary>Lists a route's coefficients that are not 0, in the rows from <paramref name="firstRow"/> on.</summary>
    [MethodImpl(Jit.Hot)]
    public void Coefficients(Tour route, int firstRow, List<(int Row, double Value)> into)
    {
        into.Clear();
        routesSeen++;
        Gather(rowsOfDepot[route.Depot]);
        foreach (int stop in route.Stops)
        {
            Gather(rowsOfCustomer[stop]);
            if (links.TryGetValue((route.Depot, stop), out int link) && link >= firstRow)
            {
                Take(link);
            }
        }

        void Gather(List<int> candidates)
        {
            for (int i = candidates.Count - 1; i >= 0 && candidates[i] >= firstRow; i--)
            {
                Take(candidates[i]);
            }
        }

        void Take(int row)
        {
            if (visitedAt[row] != routesSeen && Coefficient(row, route) is var value and not 0)
            {
                into.Add((row, value));
            }

            visitedAt[row] = routesSeen;
        }
    }

    [MethodImpl(Jit.Hot)]
    private double Coefficient(int index, Tour route)
    {
        var row = rows[index];
        int[] stops = route.Stops;
        int count = 0;
        switch (row.Kind)
        {
            case RowKind.Visits or RowKind.Link:
                return stops.AsSpan().Count(row.Members[0]);
            case RowKind.DepotLoad:
                return route.Load;
            case RowKind.RoundedLoad:
                return row.Rounding!.Of(route.ChargedLoad);
            case RowKind.Routes:
                return row.Members.AsSpan().Contains(network.Subproblem(route)) ? route.VehicleShare : 0;
            case RowKind.Co2:
                return route.Co2Kg;
            case RowKind.Overtime:
                return route.Vehicle == row.Members[0] ? network.Overtime(route) : 0;
            case RowKind.Entries:
                var members = sets[index].Members;
                for (int i = 0; i < stops.Length; i++)
                {
                    count +=
                        members.Contains(stops[i]) && (route.StartsTrip(i) || !members.Contains(stops[i - 1])) ? 1 : 0;
                }

                return count;
            case RowKind.SubsetRow:
                var (subsetRow, memory) = sets[index];
                bool odd = false;
                foreach (int stop in stops)
                {
                    count += odd && subsetRow.Contains(stop) ? 1 : 0;
                    odd = (odd && memory.Contains(stop)) ^ subsetRow.Contains(stop);
                }

                return count;
            default:
                for (int arc = 0; arc < row.Members.Length; arc += 2)
                {
                    count += route.Uses(new Arc(row.Members[arc], row.Members[arc + 1], row.IsByDepot));
                }

                return count;
        }
    }
}
