using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Eelrp.Routing.Pricing;

/// <summary>A set of numbers below <see cref="Size"/>.</summary>
internal readonly record struct Bits(Vector256<ulong> Words)
{
    public const int Size = 256;

    private static readonly Bits[] Singles =
    [
        .. Enumerable.Range(0, Size).Select(i => new Bits(Vector256<ulong>.Zero.WithElement(i >> 6, 1UL << i))),
    ];

    public static Bits All => new(Vector256<ulong>.AllBitsSet);

    public bool IsEmpty => Words == Vector256<ulong>.Zero;

    /// <summary>Its members modulo 32.</summary>
    public uint Folded
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var half = Words.GetLower() | Words.GetUpper();
            ulong word = half[0] | half[1];
            return (uint)(word | (word >> 32));
        }
    }

    public static Bits operator &(Bits a, Bits b) => new(a.Words & b.Words);

    public static Bits operator |(Bits a, Bits b) => new(a.Words | b.Words);

    public static Bits operator ^(Bits a, Bits b) => new(a.Words ^ b.Words);

    public static Bits Of(IEnumerable<int> members) =>
        members.Aggregate(default(Bits), (set, member) => set.With(member));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits With(int member) => this | Singles[member];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits Without(Bits other) => new(Vector256.AndNot(Words, other.Words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int member) => !(this & Singles[member]).IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSubsetOf(Bits other) => Without(other).IsEmpty;

    /// <summary>
    /// Σ values[member], or some sum above <paramref name="enough"/> if it gets that far. The values are not negative.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(double[] values, double enough = double.PositiveInfinity)
    {
        double sum = 0;
        for (int word = 0; word * 64 < values.Length; word++)
        {
            for (ulong rest = Words.GetElement(word); rest != 0 && sum <= enough; rest &= rest - 1)
            {
                sum += values[(word * 64) + BitOperations.TrailingZeroCount(rest)];
            }
        }

        return sum;
    }

    public override int GetHashCode() =>
        (int)SeededRandom.Mix(Words[0] + SeededRandom.Mix(Words[1] + SeededRandom.Mix(Words[2] + (3 * Words[3]))));
}
