using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// Vector operations on a route's arrays. They run up to a vector past the end of their range, into
/// the route's padding, which is quicker for short routes than a call to copy memory.
/// </summary>
internal static class VectorOps
{
    public const int Lanes = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Load<T>(T[] array, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(array), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(T[] array, int index, Vector256<T> values) =>
        values.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(array), (nuint)index);

    /// <summary>A mask of the first so many lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> First(int lanes) =>
        Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(lanes)).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(T[] from, T[] to, int count)
    {
        for (int i = 0; i < count; i += Vector256<T>.Count)
        {
            Store(to, i, Load(from, i));
        }
    }

    /// <summary>Moves the entries from <paramref name="first"/> to <paramref name="last"/>, up or down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shift<T>(T[] array, int first, int last, int by)
    {
        if (by > 0)
        {
            for (int i = first + ((last - first) & -Vector256<T>.Count); i >= first; i -= Vector256<T>.Count)
            {
                Store(array, i + by, Load(array, i));
            }
        }
        else
        {
            for (int i = first; i <= last; i += Vector256<T>.Count)
            {
                Store(array, i + by, Load(array, i));
            }
        }
    }

    /// <summary>Where a value that is known to be there first stands, from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(float[] array, int first, float value)
    {
        for (int i = first; ; i += Lanes)
        {
            var matches = Vector256.Equals(Load(array, i), Vector256.Create(value));
            if (matches.ExtractMostSignificantBits() is > 0 and var found)
            {
                return i + BitOperations.TrailingZeroCount(found);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(float[] array, int first, int last)
    {
        var least = Vector256.Create(float.PositiveInfinity);
        for (int i = first; i <= last; i += Lanes)
        {
            var entries = Vector256.ConditionalSelect(First(last + 1 - i), Load(array, i), least);
            least = Vector256.MinNative(least, entries);
        }

        return Least(least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Vector256<float> values)
    {
        var half = Vector128.MinNative(values.GetLower(), values.GetUpper());
        half = Vector128.MinNative(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        return float.MinNative(half[0], half[1]);
    }

    /// <summary>Adds to the entries from <paramref name="first"/> to <paramref name="last"/> only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(float[] array, int first, int last, float amount)
    {
        for (int i = first; i <= last; i += Lanes)
        {
            Store(array, i, Load(array, i) + (Vector256.Create(amount) & First(last + 1 - i)));
        }
    }
}
