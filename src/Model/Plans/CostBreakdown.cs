namespace Eelrp.Model;

/// <summary>A term of the objective, with its key in plan files and its name for a planner.</summary>
internal sealed record CostTerm(string Key, string Name, Func<CostBreakdown, double> In);

/// <summary>The terms of the objective.</summary>
public readonly record struct CostBreakdown
{
    /// <summary>Opening the depots.</summary>
    public double Opening { get; init; }

    /// <summary>Supplying the depots.</summary>
    public double Supply { get; init; }

    /// <summary>The vehicles' fixed costs.</summary>
    public double Vehicles { get; init; }

    /// <summary>The depots' and the vehicles' costs per trip.</summary>
    public double Departures { get; init; }

    /// <summary>The costs per km.</summary>
    public double Distance { get; init; }

    /// <summary>The energy bought.</summary>
    public double Energy { get; init; }

    /// <summary>The charge for emissions.</summary>
    public double Emissions { get; init; }

    /// <summary>For early and late service.</summary>
    public double WindowPenalties { get; init; }

    /// <summary>Lost orders and discounts, less the profit.</summary>
    public double Demand { get; init; }

    /// <summary>The depots' costs for what they ship.</summary>
    public double Handling { get; init; }

    /// <summary>The costs per hour.</summary>
    public double Wages { get; init; }

    /// <summary>Owning the vehicles.</summary>
    public double Ownership { get; init; }

    /// <summary>The carriers' prices.</summary>
    public double Outsourcing { get; init; }

    /// <summary>The sum of all terms.</summary>
    public double Total
    {
        get
        {
            var costs = this;
            return Terms.Sum(term => term.In(costs));
        }
    }

    /// <summary>Plan files, summaries, workbooks and reports all list these.</summary>
    internal static IReadOnlyList<CostTerm> Terms { get; } =
    [
        new("opening", "Opening depots", costs => costs.Opening),
        new("supply", "Supplying depots", costs => costs.Supply),
        new("vehicles", "Vehicles", costs => costs.Vehicles),
        new("ownership", "Owning vehicles", costs => costs.Ownership),
        new("departures", "Departures", costs => costs.Departures),
        new("distance", "Distance", costs => costs.Distance),
        new("energy", "Energy", costs => costs.Energy),
        new("emissions", "Emissions", costs => costs.Emissions),
        new("handling", "Handling", costs => costs.Handling),
        new("wages", "Wages", costs => costs.Wages),
        new("outsourcing", "Outsourced orders", costs => costs.Outsourcing),
        new("windowPenalties", "Window penalties", costs => costs.WindowPenalties),
        new("demand", "Lost orders less profit", costs => costs.Demand),
    ];

    /// <summary>The definition of what open depots cost.</summary>
    internal static CostBreakdown Of(IReadOnlyList<Depot> open) =>
        new() { Opening = open.Sum(depot => depot.OpeningCost), Supply = open.Sum(depot => depot.SupplyCost) };

    /// <summary>The definition of what a fleet for many days costs.</summary>
    internal static CostBreakdown Of(IReadOnlyList<BasedVehicles> fleet) =>
        new() { Ownership = fleet.Sum(based => based.Count * based.Vehicle.OwnershipCost) };

    /// <summary>The definition of what outsourced orders cost.</summary>
    internal static CostBreakdown Of(IReadOnlyList<OutsourcedOrder> orders) =>
        new() { Outsourcing = orders.Sum(order => order.Cost), Demand = orders.Sum(order => -order.Profit) };

    /// <summary>The definition of what a route costs.</summary>
    internal static CostBreakdown Of(PricedRoute route) =>
        new()
        {
            Vehicles = route.Vehicle.FixedCost,
            Ownership = route.Day is null ? route.Vehicle.OwnershipCost : 0,
            Departures = (route.Depot.DepartureCost + route.Vehicle.DepartureCost) * route.Trips.Count,
            Distance = route.Vehicle.CostPerKm * route.Km,
            Energy = route.Vehicle.EnergyCostPerKwh * route.Kwh,
            Emissions = route.Vehicle.EmissionCostPerKwh * route.Kwh,
            Handling = route.Depot.HandlingCost * route.Load,
            Wages = route.Vehicle.CostPerHour * route.DurationMin / 60,
            WindowPenalties = route.Stops.Sum(stop => stop.Penalty),
            Demand = route.Stops.Sum(stop => stop.Delivery.DemandCost),
        };

    /// <summary>Adds term by term.</summary>
    public static CostBreakdown operator +(CostBreakdown a, CostBreakdown b) => Sum(a, 1, b);

    internal CostBreakdown Times(double factor) => Sum(default, factor, this);

    private static CostBreakdown Sum(CostBreakdown a, double factor, CostBreakdown b) =>
        new()
        {
            Opening = a.Opening + (factor * b.Opening),
            Supply = a.Supply + (factor * b.Supply),
            Vehicles = a.Vehicles + (factor * b.Vehicles),
            Departures = a.Departures + (factor * b.Departures),
            Distance = a.Distance + (factor * b.Distance),
            Energy = a.Energy + (factor * b.Energy),
            Emissions = a.Emissions + (factor * b.Emissions),
            Handling = a.Handling + (factor * b.Handling),
            Wages = a.Wages + (factor * b.Wages),
            Ownership = a.Ownership + (factor * b.Ownership),
            Outsourcing = a.Outsourcing + (factor * b.Outsourcing),
            WindowPenalties = a.WindowPenalties + (factor * b.WindowPenalties),
            Demand = a.Demand + (factor * b.Demand),
        };
}
