using System.Text.Json;
using Eelrp.Model.Plans;

namespace Eelrp.Model.Studies;

/// <summary>
/// How one scenario's instance follows from the study's. It is small, so that it can be stored and sent with each task.
/// </summary>
internal sealed record Variant
{
    public IReadOnlyList<SitePlace> Sites { get; init; } = [];

    /// <summary>The number of its what-if.</summary>
    public int? WhatIf { get; init; }

    /// <summary>Whether its cost is its CO₂, in kg.</summary>
    public bool IsByCo2 { get; init; }

    /// <summary>Replaces the instance's own limits on their number.</summary>
    public int? DepotCount { get; init; }

    public double? MaxCo2Kg { get; init; }

    /// <summary>Depots that are paid for, used or not.</summary>
    public IReadOnlyList<string> Open { get; init; } = [];

    public IReadOnlyList<string> Closed { get; init; } = [];

    /// <summary>If given, all other depots are closed.</summary>
    public IReadOnlyList<string>? Only { get; init; }

    /// <summary>If given, these are all the vehicles, and each is paid for, used or not.</summary>
    public IReadOnlyList<Basing>? Fleet { get; init; }

    /// <summary>Today's network need not keep the limits on depots and CO₂ that a new one must.</summary>
    public bool IsToday { get; init; }

    /// <summary>Whether each customer stays with today's depot.</summary>
    public bool KeepsAssignment { get; init; }

    public static Variant Parse(string key) => JsonSerializer.Deserialize<Variant>(key)!;

    public string Key() => JsonSerializer.Serialize(this);
}
