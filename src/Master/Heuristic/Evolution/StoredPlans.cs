using Eelrp.Contracts;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Evolution;

/// <summary>Turns a population's plans into the numbers of a checkpoint, and back.</summary>
internal static class StoredPlans
{
    private const int Reload = -1;

    public static int[][] Pack(Candidate plan) =>
        Array.ConvertAll<Tour, int[]>(plan.Routes, route =>
            [route.Depot, route.Vehicle, .. route.Trips().SelectMany(trip => trip.Prepend(Reload)).Skip(1)]
        );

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
        && stops[0] != Reload
        && Array.TrueForAll(stops, stop => stop == Reload || (uint)stop < network.CustomerCount)
            ? network.Price(Tour.Of(depot, vehicle, Trips(stops)))
            : null;

    private static List<int[]> Trips(int[] stops)
    {
        List<int[]> trips = [];
        foreach (var trip in stops.AsSpan().Split(Reload))
        {
            trips.Add(stops[trip]);
        }

        return trips;
    }

    private static bool IsFeasible(Network network, Tour[] routes) =>
        routes
            .SelectMany(route => route.Stops)
            .Concat(network.OutsourcedBeside(routes))
            .Order()
            .SequenceEqual(network.Customers) && network.KeepsSharedLimits(routes);
}
