namespace Eelrp.Model;

/// <summary>A route as a plan states it: ids only.</summary>
public sealed record PlannedRoute(string Depot, string Vehicle, IReadOnlyList<string> Customers);
