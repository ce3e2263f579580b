using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>One location-routing problem. Units are in the names; clock times are minutes from midnight.</summary>
public sealed partial record Instance
{
    /// <summary>Free text.</summary>
    [Field]
    public string Name { get; init; } = "";

    /// <summary>How vehicles are loaded.</summary>
    [Field]
    public Loading Loading { get; init; } = Loading.AsNeeded;

    /// <summary>Whether an early vehicle waits for a customer's window. If not, service starts on arrival.</summary>
    [Field]
    public bool Waiting { get; init; } = true;

    /// <summary>The fewest depots that are open: used by a route, or of status open.</summary>
    [Field]
    public int MinOpenDepots { get; init; }

    /// <summary>The most depots that are open; without it, any number.</summary>
    [Field]
    public int? MaxOpenDepots { get; init; }

    /// <summary>The limit on the plan's CO₂.</summary>
    [Field(Unit.Kg, Range = ValueRange.Limit)]
    public double MaxCo2Kg { get; init; } = double.PositiveInfinity;

    /// <summary>Whether an order that no permitted vehicle can carry becomes full loads and a remainder.</summary>
    [Field]
    public bool SplitOrders { get; init; }

    /// <summary>How many periods, such as working days, a year has. Outputs then give yearly figures too.</summary>
    [Field(Range = ValueRange.Positive)]
    public double? PeriodsPerYear { get; init; }

    /// <summary>A label for money in outputs. Nothing is converted.</summary>
    [Field]
    public string Currency { get; init; } = "";

    /// <summary>What is delivered. The default is <see cref="Product.Goods"/> alone.</summary>
    public IReadOnlyList<Product> Products { get; init; } = [Product.Goods];

    /// <summary>At least one. No depot or customer may share an id.</summary>
    public required IReadOnlyList<Depot> Depots { get; init; }

    /// <summary>At least one.</summary>
    public required IReadOnlyList<Customer> Customers { get; init; }

    /// <summary>The vehicle types; at least one.</summary>
    public required IReadOnlyList<Vehicle> Vehicles { get; init; }

    /// <summary>
    /// Days of orders that share one choice of depots and vehicles. With any, the customers' own demand is not used.
    /// </summary>
    public IReadOnlyList<Day> Days { get; init; } = [];

    /// <summary>The default is straight lines between the coordinates.</summary>
    public Roads Roads { get; init; } = new();

    /// <summary>
    /// What reading it warned of. They are no part of its file, but go into the outputs of its plans.
    /// </summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The ids of the depots that its tables mark as existing. They are no part of its file either.</summary>
    internal IReadOnlyList<string> ExistingDepots { get; init; } = [];

    /// <summary>The same problem, without what only labels its outputs.</summary>
    internal Instance WithoutLabels() =>
        this with
        {
            Name = "",
            Currency = "",
            Depots = [.. Depots.Select(depot => depot with { Name = "" })],
            Customers = [.. Customers.Select(customer => customer with { Name = "" })],
        };

    /// <summary>How many stops a plan has if it drives every order.</summary>
    internal int OrderCount => Days.Count > 0 ? Days.Sum(day => day.Orders.Count) : Customers.Count;

    /// <summary>Σ profit × order: what the network earns when every order is met exactly.</summary>
    internal double Revenue() =>
        Days.Count > 0 ? Ordered(product => product.Profit) : Customers.Sum(customer => customer.Revenue(Products));

    /// <summary>Σ <paramref name="each"/> × the quantity ordered, on the average day.</summary>
    internal double Ordered(Func<Product, double> each) =>
        Days.Count > 0
            ? Days.Sum(day => day.Weight * day.Orders.Sum(order => order.Total(Products, each)))
                / Days.Sum(day => day.Weight)
            : Products.Sum(product => each(product) * Customers.Sum(customer => customer.Order(product)));
}

/// <summary>What a vehicle carries when it leaves.</summary>
public enum Loading
{
    /// <summary>A vehicle leaves with what it will deliver.</summary>
    AsNeeded,

    /// <summary>A vehicle leaves filled to capacity and brings the rest home.</summary>
    Full,
}
