namespace Eelrp.Model;

/// <summary>The instance with other prices, demand, vehicles or depots.</summary>
public sealed record WhatIf(string Name)
{
    /// <summary>They are made in order.</summary>
    public IReadOnlyList<Change> Changes { get; init; } = [];

    /// <summary>The ids of depots that are paid for, used or not.</summary>
    public IReadOnlyList<string> Open { get; init; } = [];

    /// <summary>The ids of depots that cannot be used.</summary>
    public IReadOnlyList<string> Close { get; init; } = [];

    /// <summary>Its row, if it comes from a table.</summary>
    internal string? Location { get; init; }

    internal string Describe() =>
        string.Join(
            "; ",
            [
                .. Changes.Select(change => change.Describe()),
                .. Open.Select(depot => $"open {depot}"),
                .. Close.Select(depot => $"close {depot}"),
            ]
        );
}

/// <summary>A new value for a numeric field of the instance.</summary>
/// <param name="Field">
/// Its name in the instance file, such as "energyCostPerKwh", or with its table, such as "vehicles.capacity".
/// </param>
public sealed record Change(string Field, double Value)
{
    /// <summary>The one depot, customer, vehicle type or product to change; null for all that have the field.</summary>
    public string? Id { get; init; }

    /// <summary>Whether the value multiplies the field, as 1.2 does for a fifth more. Demand needs that.</summary>
    public bool IsFactor { get; init; }

    /// <summary>Its cell, if it comes from a table.</summary>
    internal string? Location { get; init; }

    internal string Describe() =>
        $"{Field}{(Id is null ? "" : $" of {Id}")} "
        + (
            IsFactor
                ? $"{(Value < 1 ? "" : "+")}{Words.Number(Math.Round(100 * (Value - 1), 6))}%"
                : $"= {Words.Number(Value)}"
        );
}
