using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Search.Areas;

/// <summary>
/// The customers and depots of one search, renumbered from 0 with customers first, and who is near whom.
/// Searches on different threads can share it.
/// </summary>
internal sealed class Area
{
    /// <summary>A field, so that inner loops read it in place.</summary>
    public readonly AreaLegs Legs;

    /// <param name="customers">The search is quicker if neighbours in this order are close on the map.</param>
    public Area(Network network, int[] customers, int[] depots, int largestTable = AreaLegs.LargestTable)
    {
        Nodes = [.. customers, .. depots.Select(network.DepotNode)];
        NodeCount = Nodes.Length;
        LocalOf = Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        Stops = Array.ConvertAll(customers, customer => network.Stops[customer]);

        // Between two trips, a route has its depot among its stops.
        double[] atDepots = new double[network.HasTrips ? depots.Length : 0];
        Sizes = [.. Stops.Select(stop => stop.LeastSize), .. atDepots];
        MassesKg = [.. Stops.Select(stop => stop.LeastMassKg), .. atDepots];
        ServiceMins = [.. Stops.Select(stop => stop.ServiceMin), .. atDepots];
        IsSymmetric = network.Travel.IsSymmetric;
        Legs = new AreaLegs(network, Nodes, largestTable);
        var proximity = new Proximity(this, network.Travel);
        Places = new Places(proximity);
        PlaceOf = [.. Places.Of, .. atDepots.Select(_ => -1)];
        Neighbours = NeighbourLists.Find(proximity, Places);
    }

    /// <summary>The network's node for each local one.</summary>
    public int[] Nodes { get; }

    public Dictionary<int, int> LocalOf { get; }

    public int NodeCount { get; }

    public int CustomerCount => Stops.Length;

    public Stop[] Stops { get; }

    /// <summary>Exact for customers without a demand curve, and the least possible for the others.</summary>
    public double[] Sizes { get; }

    /// <inheritdoc cref="Sizes"/>
    public double[] MassesKg { get; }

    public double[] ServiceMins { get; }

    public bool IsSymmetric { get; }

    public Places Places { get; }

    /// <summary><see cref="Places.Of"/>, and -1 for a reload.</summary>
    public int[] PlaceOf { get; }

    /// <summary>For each customer: itself, then the closest others in order, only a few from each place.</summary>
    public int[][] Neighbours { get; }

    /// <summary>Of a node among a route's visits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VisitKind KindOf(int node) => node < CustomerCount ? VisitKind.Customer : VisitKind.Reload;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsCustomer(int node) => KindOf(node) == VisitKind.Customer;
}
