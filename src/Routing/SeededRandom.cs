using System.Runtime.CompilerServices;

namespace Eelrp.Routing;

/// <summary>Seeded random numbers (SplitMix64) that inline, and are the same on every runtime.</summary>
internal sealed class SeededRandom(ulong seed)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong state = Mix(seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value += GoldenGamma;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits() => Mix(state += GoldenGamma);

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)(((Bits() >> 32) * (uint)count) >> 32);

    /// <summary>From 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Share() => (long)(Bits() >> 11) * (1.0 / (1L << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => Share() < probability;

    /// <summary>How much worse a state may be and still be accepted by annealing at this temperature.</summary>
    public double Allowance(double temperature) => -temperature * Math.Log(1 - Share());

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];
}
