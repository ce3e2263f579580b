using System.Collections;
using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing.Resources;

/// <summary>The depots and vehicle types that may serve a customer, by their numbers.</summary>
internal sealed class Access
{
    private readonly BitArray? depots;
    private readonly BitArray? vehicles;

    private Access(BitArray? depots, BitArray? vehicles) => (this.depots, this.vehicles) = (depots, vehicles);

    /// <summary>For each customer; null where all may.</summary>
    public static Access?[] Of(Instance instance)
    {
        var depots = instance.Depots.Index().ToDictionary(depot => depot.Item.Id, depot => depot.Index);
        var vehicles = instance.Vehicles.Index().ToDictionary(type => type.Item.Id, type => type.Index);
        return
        [
            .. instance.Customers.Select(c =>
                (c.Depots ?? c.Vehicles) is null
                    ? null
                    : new Access(Marked(c.Depots, depots), Marked(c.Vehicles, vehicles))
            ),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int depot, int vehicle) => (depots is null || depots[depot]) && AdmitsVehicle(vehicle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AdmitsVehicle(int vehicle) => vehicles is null || vehicles[vehicle];

    private static BitArray? Marked(IReadOnlyList<string>? ids, Dictionary<string, int> numbers)
    {
        var marked = ids is null ? null : new BitArray(numbers.Count);
        foreach (string id in ids ?? [])
        {
            marked![numbers[id]] = true;
        }

        return marked;
    }
}
