using Eelrp.Routing.Search.Evaluation;

namespace Eelrp.Routing.Search.Exchanges;

/// <summary>The stops of a route between two of its legs, driven forwards or backwards. It may be empty.</summary>
internal readonly record struct Stretch(Route Route, int FromLeg, int ToLeg, bool IsReversed = false)
{
    public int Count => ToLeg - FromLeg;

    public Stretch Reversed => this with { IsReversed = !IsReversed };

    public static Stretch Head(Route route, int leg) => new(route, 0, leg);

    public static Stretch Tail(Route route, int leg) => new(route, leg, route.Count);
}
