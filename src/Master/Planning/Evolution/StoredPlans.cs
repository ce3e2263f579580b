using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Planning.Evolution;

/// <summary>Turns a population's plans into the numbers of a checkpoint, and back.</summary>
internal static class StoredPlans
{
    public static int[][] Pack(Candidate plan) =>
        Array.ConvertAll<Tour, int[]>(plan.Routes, route => [route.Depot, route.Vehicle, .. route.Stops]);

    /// <summary>Whether its figures make sense for this network. A damaged one must not steer the search.</summary>
    public static bool Fits(this Generation generation, Network network) =>
        generation is { Size: > 0 and <= Breeding.LargestPopulation, Founded: >= 0, BreedingLeft: > 0 and <= 1 }
        && generation is { Rivals.Length: > 0, Penalties: { Vehicle: > 0, Depot: > 0 } }
        && Array.TrueForAll(generation.Rivals, depots =>
            depots is { Length: > 0 } && depots.SequenceEqual(network.UsableDepots.Intersect(depots))
        );

    /// <summary>The plans that prove feasible when they are priced anew.</summary>
    public static List<Candidate> Unpack(this Generation generation, Network network) =>
        [
            .. from plan in generation.Plans
            let routes = plan?.Select(route => Price(network, route)).OfType<Tour>().ToArray() ?? []
            where IsFeasible(network, routes)
            select Candidate.Of(network, routes, generation.Penalties),
        ];

    private static Tour? Price(Network network, int[]? route) =>
        route is [var depot, var vehicle, .. { Length: > 0 } stops]
        && (uint)depot < network.Depots.Length
        && (uint)vehicle < network.Vehicles.Length
        && Array.TrueForAll(stops, stop => (uint)stop < network.CustomerCount)
            ? network.Price(depot, vehicle, stops)
            : null;

    private static bool IsFeasible(Network network, Tour[] routes) =>
        routes.SelectMany(route => route.Stops).Order().SequenceEqual(Enumerable.Range(0, network.CustomerCount))
        && network.KeepsSharedLimits(routes);
}
