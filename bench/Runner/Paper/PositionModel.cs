using Eelrp.Model;
using Eelrp.Model.Costing;
using Google.OrTools.LinearSolver;

namespace Eelrp.Bench.Paper;

/// <summary>
/// The formulation of Mirzaei, Krishnan and Yildirim in one piece: X_mgv is 1 if vehicle v visits customer g as its
/// m-th stop. Each product of two consecutive X becomes a leg variable tied to both by flow rows, and each leg carries
/// the mass on board as a second flow. It covers the basic and the hard-window variants, with every vehicle type's
/// count given.
/// </summary>
internal sealed class PositionModel : IDisposable
{
    private readonly Solver mip = Solver.CreateSolver("SCIP");
    private readonly Instance instance;
    private readonly RoadMap roads;
    private readonly Dictionary<Customer, Constraint> servedOnce;
    private readonly Dictionary<Depot, (Variable IsOpen, Constraint Capacity)> depots;
    private readonly List<(
        Vehicle Type,
        Dictionary<Depot, Variable> Leaves,
        Dictionary<Customer, Variable>[] Visits
    )> fleet = [];

    public PositionModel(Instance instance)
    {
        this.instance = instance;
        roads = new RoadMap(instance.Roads);
        servedOnce = instance.Customers.ToDictionary(customer => customer, _ => mip.MakeConstraint(1, 1));
        depots = instance.Depots.ToDictionary(
            depot => depot,
            depot =>
            {
                var isOpen = Priced(
                    mip.MakeIntVar(depot.Status == DepotStatus.Open ? 1 : 0, 1, ""),
                    depot.OpeningCost + depot.SupplyCost
                );
                return (
                    isOpen,
                    Row(double.NegativeInfinity, 0, [(isOpen, -Math.Min(depot.Capacity, instance.Customers.Sum(Size)))])
                );
            }
        );
        mip.Objective().SetOffset(-instance.Revenue());
        foreach (var type in instance.Vehicles)
        {
            for (int copy = 0; copy < (type.Count ?? instance.Customers.Count); copy++)
            {
                AddVehicle(type);
                if (copy > 0)
                {
                    // Equal vehicles are used in order.
                    Row(
                        0,
                        1,
                        [
                            .. fleet[^2].Leaves.Values.Select(z => (z, 1.0)),
                            .. fleet[^1].Leaves.Values.Select(z => (z, -1.0)),
                        ]
                    );
                }
            }
        }
    }

    /// <summary>The optimal plan and the model's objective, or null if it was not proved in time.</summary>
    public (PlannedRoute[] Routes, double Objective)? Solve(TimeSpan limit)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        mip.SetTimeLimit((long)limit.TotalMilliseconds);
        return mip.Solve(parameters) != Solver.ResultStatus.OPTIMAL
            ? null
            : (
                [
                    .. fleet.SelectMany(v =>
                        Chosen(v.Leaves)
                            .Select(depot => new PlannedRoute(depot, v.Type.Id, [.. v.Visits.SelectMany(Chosen)]))
                    ),
                ],
                mip.Objective().Value()
            );

        static IEnumerable<string> Chosen<T>(Dictionary<T, Variable> choices)
            where T : Site =>
            choices.Where(choice => choice.Value.SolutionValue() > 0.5).Select(choice => choice.Key.Id);
    }

    public void Dispose() => mip.Dispose();

    private double Size(Customer customer) => instance.Products.Sum(product => customer.Order(product) * product.Size);

    private double MassKg(Customer customer) =>
        instance.Products.Sum(product => customer.Order(product) * product.MassKg);

    private Variable Priced(Variable variable, double cost)
    {
        mip.Objective().SetCoefficient(variable, cost);
        return variable;
    }

    private Constraint Row(double lower, double upper, IEnumerable<(Variable Variable, double Coefficient)> terms)
    {
        var row = mip.MakeConstraint(lower, upper);
        foreach (var (variable, coefficient) in terms)
        {
            row.SetCoefficient(variable, row.GetCoefficient(variable) + coefficient);
        }

        return row;
    }

    private void AddVehicle(Vehicle type)
    {
        double load = 0;
        int positions = instance
            .Customers.Select(Size)
            .Order()
            .TakeWhile(size => (load += size) <= type.Capacity)
            .Count();
        var leaves = instance
            .Depots.Where(type.MayUse)
            .ToDictionary(
                depot => depot,
                depot => Priced(mip.MakeBoolVar(""), type.FixedCost + type.DepartureCost + depot.DepartureCost)
            );
        var visits = Enumerable
            .Range(0, positions)
            .Select(_ => instance.Customers.ToDictionary(customer => customer, _ => mip.MakeBoolVar("")))
            .ToArray();
        fleet.Add((type, leaves, visits));

        // The legs into position m, for m = 0 … positions; any of them but the first may lead home instead.
        var legs = Enumerable
            .Range(0, positions + 1)
            .Select(m =>
                (
                    from origin in m == 0 ? leaves.Keys : instance.Customers.Cast<Site>()
                    from destination in (m < positions ? instance.Customers.Cast<Site>() : []).Concat(
                        m > 0 ? leaves.Keys : []
                    )
                    let road = origin == destination
                        ? null
                        : roads.Between(origin, destination, type, instance.Products)
                    where road is not null
                    select AddLeg(type, origin, destination, road.Value)
                ).ToList()
            )
            .ToArray();

        Row(0, 1, leaves.Values.Select(z => (z, 1.0)));
        var shipped = leaves.ToDictionary(z => z.Key, _ => mip.MakeNumVar(0, type.Capacity, ""));
        Row(
            0,
            0,
            [
                .. shipped.Values.Select(s => (s, -1.0)),
                .. visits.SelectMany(at => at.Select(x => (x.Value, Size(x.Key)))),
            ]
        );
        foreach (var (depot, z) in leaves)
        {
            Row(0, 0, [(z, -1), .. legs[0].Where(leg => leg.From == depot).Select(leg => (leg.IsDriven, 1.0))]);
            Row(
                0,
                0,
                [
                    (z, -1),
                    .. legs.SelectMany(into => into).Where(leg => leg.To == depot).Select(leg => (leg.IsDriven, 1.0)),
                ]
            );
            Row(0, 1, [(depots[depot].IsOpen, 1), (z, -1)]);
            Row(0, type.Capacity, [(z, type.Capacity), (shipped[depot], -1)]);
            depots[depot].Capacity.SetCoefficient(shipped[depot], 1);
        }

        for (int m = 0; m < positions; m++)
        {
            var (arriving, leaving) = (legs[m].ToLookup(leg => leg.To), legs[m + 1].ToLookup(leg => leg.From));
            foreach (var (customer, x) in visits[m])
            {
                servedOnce[customer].SetCoefficient(x, 1);
                Row(0, 0, [(x, -1), .. arriving[customer].Select(leg => (leg.IsDriven, 1.0))]);
                Row(0, 0, [(x, -1), .. leaving[customer].Select(leg => (leg.IsDriven, 1.0))]);
                var (carriedIn, carriedOn) = (
                    arriving[customer].Select(leg => (leg.CargoKg, 1.0)),
                    leaving[customer].Select(leg => (leg.CargoKg, -1.0))
                );
                Row(0, 0, [(x, -MassKg(customer)), .. carriedIn, .. carriedOn]);
            }
        }

        if (instance.Customers.Any(customer => customer.Earliest > 0 || double.IsFinite(customer.Latest)))
        {
            AddWindows(visits, legs);
        }
    }

    private DrivenLeg AddLeg(Vehicle type, Site from, Site to, Drive road)
    {
        bool isFull = instance.Loading == Loading.Full;
        double price = type.EnergyCostPerKwh + type.EmissionCostPerKwh;
        double maxKg =
            isFull ? type.FullLoadKg(instance.Products[0])
            : to is Depot ? 0
            : type.Capacity * instance.Products.Max(p => p.MassKg / p.Size);
        var isDriven = Priced(mip.MakeNumVar(0, 1, ""), (type.CostPerKm * road.Km) + (price * road.EmptyKwh));
        var cargoKg = Priced(mip.MakeNumVar(0, maxKg, ""), price * road.KwhPerKg);
        Row(isFull && from is Depot ? 0 : double.NegativeInfinity, 0, [(cargoKg, 1), (isDriven, -maxKg)]);
        return new DrivenLeg(
            from,
            to,
            isDriven,
            cargoKg,
            road.Minutes + (from is Customer served ? served.ServiceMin : from.Earliest)
        );
    }

    private void AddWindows(Dictionary<Customer, Variable>[] visits, List<DrivenLeg>[] legs)
    {
        double horizon = instance.Customers.Max(c => c.Earliest) + legs.Sum(into => into.Max(leg => leg.Minutes));
        var previous = mip.MakeNumVar(0, 0, "");
        foreach (var (at, into) in visits.Zip(legs))
        {
            var start = mip.MakeNumVar(0, horizon, "");
            Row(
                0,
                instance.Waiting ? horizon : 0,
                [(start, 1), (previous, -1), .. into.Select(leg => (leg.IsDriven, -leg.Minutes))]
            );
            Row(0, horizon, [(start, 1), .. at.Select(x => (x.Value, -x.Key.Earliest))]);
            Row(0, horizon, [(start, 1), .. at.Select(x => (x.Value, horizon - Math.Min(horizon, x.Key.Latest)))]);
            previous = start;
        }
    }

    /// <param name="Minutes">From the start of service at its origin, or from midnight if that is the depot.</param>
    private sealed record DrivenLeg(Site From, Site To, Variable IsDriven, Variable CargoKg, double Minutes);
}
