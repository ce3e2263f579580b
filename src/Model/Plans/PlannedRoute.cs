using System.Text.Json.Serialization;

namespace Eelrp.Model;

/// <summary>A route as a plan states it: ids only.</summary>
/// <param name="Customers">All its stops, in order.</param>
public sealed record PlannedRoute(string Depot, string Vehicle, IReadOnlyList<string> Customers)
{
    // Left out when null, since idempotency keys hold the hash of a starting plan.
    /// <summary>The same stops, trip by trip; null for a single trip.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<IReadOnlyList<string>>? Trips { get; init; }

    /// <summary>The id of the day on which it is driven; null in an instance without days.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Day { get; init; }

    internal static PlannedRoute Of(string depot, string vehicle, IEnumerable<IEnumerable<string>> trips)
    {
        string[][] all = [.. trips.Select(trip => trip.ToArray())];
        return new PlannedRoute(depot, vehicle, [.. all.SelectMany(trip => trip)])
        {
            Trips = all.Length > 1 ? all : null,
        };
    }

    internal IReadOnlyList<IReadOnlyList<string>> ByTrip() => Trips is { Count: > 0 } ? Trips : [Customers];
}
