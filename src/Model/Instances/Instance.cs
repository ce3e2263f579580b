namespace Eelrp.Model;

/// <summary>One location-routing problem. Units are in the names; clock times are minutes from midnight.</summary>
internal sealed record Instance
{
    public string Name { get; init; } = "";

    public Loading Loading { get; init; } = Loading.AsNeeded;

    /// <summary>Whether an early vehicle waits for a customer's window. If not, service starts on arrival.</summary>
    public bool Waiting { get; init; } = true;

    public IReadOnlyList<Product> Products { get; init; } = [Product.Goods];

    public required IReadOnlyList<Depot> Depots { get; init; }

    public required IReadOnlyList<Customer> Customers { get; init; }

    public required IReadOnlyList<Vehicle> Vehicles { get; init; }

    public Roads Roads { get; init; } = new();

    /// <summary>Σ profit × order: what the network earns when every order is met exactly.</summary>
    public double Revenue() => Customers.Sum(customer => Products.Sum(product => product.Profit * customer.Order(product)));

    /// <summary>The classic location-routing problem on the same network: energy is free and distance is priced.</summary>
    public Instance PricedByDistance(double costPerKm) => this with
    {
        Vehicles = [.. Vehicles.Select(v => v with { EnergyCostPerKwh = 0, EmissionCostPerKwh = 0, CostPerKm = v.CostPerKm + costPerKm })],
    };
}

internal enum Loading
{
    /// <summary>A vehicle leaves with what it will deliver.</summary>
    AsNeeded,

    /// <summary>A vehicle leaves filled to capacity and brings the rest home.</summary>
    Full,
}
