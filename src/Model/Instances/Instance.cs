using Eelrp.Model.Fields;

namespace Eelrp.Model;

/// <summary>One location-routing problem. Units are in the names; clock times are minutes from midnight.</summary>
public sealed record Instance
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

    /// <summary>What is delivered. The default is <see cref="Product.Goods"/> alone.</summary>
    public IReadOnlyList<Product> Products { get; init; } = [Product.Goods];

    /// <summary>At least one. No depot or customer may share an id.</summary>
    public required IReadOnlyList<Depot> Depots { get; init; }

    /// <summary>At least one.</summary>
    public required IReadOnlyList<Customer> Customers { get; init; }

    /// <summary>The vehicle types; at least one.</summary>
    public required IReadOnlyList<Vehicle> Vehicles { get; init; }

    /// <summary>The default is straight lines between the coordinates.</summary>
    public Roads Roads { get; init; } = new();

    /// <summary>Σ profit × order: what the network earns when every order is met exactly.</summary>
    internal double Revenue() =>
        Customers.Sum(customer => Products.Sum(product => product.Profit * customer.Order(product)));

    /// <summary>
    /// The classic location-routing problem on the same network: energy is free and distance is priced.
    /// </summary>
    internal Instance PricedByDistance(double costPerKm) =>
        this with
        {
            Vehicles =
            [
                .. Vehicles.Select(v =>
                    v with
                    {
                        EnergyCostPerKwh = 0,
                        EmissionCostPerKwh = 0,
                        CostPerKm = v.CostPerKm + costPerKm,
                    }
                ),
            ],
        };
}

/// <summary>What a vehicle carries when it leaves.</summary>
public enum Loading
{
    /// <summary>A vehicle leaves with what it will deliver.</summary>
    AsNeeded,

    /// <summary>A vehicle leaves filled to capacity and brings the rest home.</summary>
    Full,
}
