namespace Eelrp.Model;

/// <summary>What is handed over at a stop.</summary>
/// <param name="Quantities">In the order of the instance's products.</param>
/// <param name="DemandCost">Lost orders and discounts, less the profit.</param>
public sealed record Delivery(IReadOnlyList<double> Quantities, double Size, double MassKg, double DemandCost);

/// <summary>A visit to a customer. Times are minutes from midnight.</summary>
public sealed record PricedStop(Customer Customer, Delivery Delivery)
{
    /// <summary>The trip of its route that it is on, from 1.</summary>
    public int Trip { get; init; } = 1;

    /// <summary>When the vehicle gets there.</summary>
    public required double Arrival { get; init; }

    /// <summary>When service starts.</summary>
    public required double Start { get; init; }

    /// <summary>The wait between the two.</summary>
    public double WaitMin => Start - Arrival;

    /// <summary>On board when the vehicle drives on.</summary>
    public required double CargoKg { get; init; }

    /// <summary>The size of the orders and pickups that are then on board.</summary>
    internal double LoadAfter { get; init; }

    /// <summary>Driven since the route began.</summary>
    public required double Km { get; init; }

    /// <summary>Used since the route began.</summary>
    public required double Kwh { get; init; }

    /// <summary>For starting early or late.</summary>
    public required double Penalty { get; init; }
}

/// <summary>A drive from the depot and back. Times are minutes from midnight.</summary>
/// <param name="CargoKg">On board when it leaves.</param>
/// <param name="Load">The size that it delivers.</param>
/// <param name="Km">Driven on the route by the time that it is back.</param>
/// <param name="Kwh">Used on the route by then.</param>
public sealed record PricedTrip(double Departure, double Return, double CargoKg, double Load, double Km, double Kwh);

/// <summary>A route with everything that the checker worked out about it.</summary>
public sealed record PricedRoute(Depot Depot, Vehicle Vehicle, IReadOnlyList<PricedStop> Stops)
{
    /// <summary>
    /// Its place in the plan that was checked, from 1 and through all days. Every output calls it so.
    /// </summary>
    public int Number { get; init; }

    /// <summary>The id of the day on which it is driven; null in an instance without days.</summary>
    public string? Day { get; init; }

    /// <summary>That day's share of the average day.</summary>
    public double Share { get; init; } = 1;

    /// <summary>In minutes from midnight, put off as far as waiting allows.</summary>
    public required double Departure { get; init; }

    /// <summary>When it is back at the depot.</summary>
    public required double Return { get; init; }

    /// <summary>One or more, in order.</summary>
    public IReadOnlyList<PricedTrip> Trips
    {
        get => field ?? [new PricedTrip(Departure, Return, DepartureCargoKg, Load, Km, Kwh)];
        init;
    }

    /// <summary>On board when it first leaves.</summary>
    public required double DepartureCargoKg { get; init; }

    /// <summary>Its length.</summary>
    public required double Km { get; init; }

    /// <summary>The energy bought for it.</summary>
    public required double Kwh { get; init; }

    /// <summary>From departure to return.</summary>
    public double DurationMin => Return - Departure;

    /// <summary>The total size that it delivers.</summary>
    public double Load => Stops.Sum(stop => stop.Delivery.Size);

    /// <summary>What it emits.</summary>
    public double Co2Kg => Kwh * Vehicle.Co2KgPerKwh;

    /// <summary>
    /// What it costs, without the depot's opening and supply. With many days, owning the vehicle is left out too.
    /// </summary>
    public CostBreakdown Costs => CostBreakdown.Of(this);

    /// <summary>Those of its plan's violations that are its own.</summary>
    internal IReadOnlyList<string> BrokenRules { get; init; } = [];

    /// <summary>The route by ids.</summary>
    public PlannedRoute AsPlanned() =>
        PlannedRoute.Of(Depot.Id, Vehicle.Id, Stops.GroupBy(stop => stop.Trip, stop => stop.Customer.Id)) with
        {
            Day = Day,
        };

    /// <summary>The depot, the stops of each trip, and the depot after each.</summary>
    internal IEnumerable<Site> Path() =>
        Stops
            .GroupBy(stop => stop.Trip, Site (stop) => stop.Customer)
            .SelectMany(trip => trip.Append(Depot))
            .Prepend(Depot);
}
