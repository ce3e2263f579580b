using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Resources;

/// <summary>What a run of stops on one trip puts on a vehicle, in size or in mass.</summary>
/// <param name="Delivery">Is on board at its start.</param>
/// <param name="Pickup">Is on board at its end.</param>
/// <param name="Peak">The most that is on board on the way.</param>
internal readonly record struct LoadSegment(double Delivery, double Pickup, double Peak)
{
    /// <summary>No order of its stops has a lower peak.</summary>
    public double LeastPeak => double.MaxNative(Delivery, Pickup);

    /// <summary>One stop. The delivery comes off first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LoadSegment Of(double delivery, double pickup = 0) =>
        new(delivery, pickup, double.MaxNative(delivery, pickup));

    /// <summary>
    /// One after the other. The second's deliveries ride all of the first, and the first's pickups all of the second.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LoadSegment Merge(in LoadSegment first, in LoadSegment second) =>
        new(
            first.Delivery + second.Delivery,
            first.Pickup + second.Pickup,
            double.MaxNative(first.Peak + second.Delivery, second.Peak + first.Pickup)
        );

    /// <summary>Whether it leaves as much room as the other, for any stops that follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Dominates(in LoadSegment other) =>
        Delivery <= other.Delivery && Pickup <= other.Pickup && Peak <= other.Peak;
}
