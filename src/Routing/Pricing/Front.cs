using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// The labels at one customer that may still dominate later ones. It only sifts them, eight at a time, by a sketch of
/// each; the labeller makes the true test.
/// </summary>
internal sealed class Front
{
    private float[] costs = [];
    private float[] clocks = [];
    private uint[] memories = [];
    private int[] labels = [];
    private int count;

    /// <summary>Whether a label is there that passes the test, of those that are as good by their sketch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasBetter<TTest>(Sketch sketch, TTest dominates)
        where TTest : struct, ILabelTest
    {
        var (cost, clock) = (Vector256.Create(sketch.Reduced), Vector256.Create(sketch.Clock));
        var forgotten = Vector256.Create(~sketch.Memory);

        // The newest are the heaviest, and so the cheapest.
        for (int first = (count - 1) & -Lanes; first >= 0; first -= Lanes)
        {
            var isBetter =
                Vector256.LessThanOrEqual(Load(costs, first), cost)
                & Vector256.LessThanOrEqual(Load(clocks, first), clock)
                & Vector256.IsZero(Vector256.Create(memories, first) & forgotten).AsSingle();
            for (uint lanes = isBetter.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                if (dominates.Holds(labels[first + BitOperations.TrailingZeroCount(lanes)]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Adds a label, and drops those that are no better by their sketch and pass the test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<TTest>(int label, Sketch sketch, TTest isOutdone)
        where TTest : struct, ILabelTest
    {
        var (cost, clock) = (Vector256.Create(sketch.Reduced), Vector256.Create(sketch.Clock));
        var memory = Vector256.Create(sketch.Memory);
        for (int first = (count - 1) & -Lanes; first >= 0; first -= Lanes)
        {
            var isWorse =
                Vector256.LessThanOrEqual(cost, Load(costs, first))
                & Vector256.LessThanOrEqual(clock, Load(clocks, first))
                & Vector256.IsZero(Vector256.AndNot(memory, Vector256.Create(memories, first))).AsSingle();
            for (
                uint lanes = isWorse.ExtractMostSignificantBits();
                lanes != 0;
                lanes ^= 1u << BitOperations.Log2(lanes)
            )
            {
                int at = first + BitOperations.Log2(lanes);
                if (isOutdone.Holds(labels[at]))
                {
                    count--;
                    (costs[at], clocks[at], memories[at], labels[at]) = (
                        costs[count],
                        clocks[count],
                        memories[count],
                        labels[count]
                    );
                    costs[count] = float.NaN;
                }
            }
        }

        if (count == costs.Length)
        {
            Grow();
        }

        (costs[count], clocks[count], memories[count], labels[count]) = (
            sketch.Reduced,
            sketch.Clock,
            sketch.Memory,
            label
        );
        count++;
    }

    // An empty place has no number for its cost, and so passes no comparison.
    private void Grow()
    {
        int length = Math.Max(2 * Lanes, 2 * count);
        Array.Resize(ref costs, length);
        Array.Resize(ref clocks, length);
        Array.Resize(ref memories, length);
        Array.Resize(ref labels, length);
        costs.AsSpan(count).Fill(float.NaN);
    }

    /// <param name="Memory">Folded, so that a subset stays a subset.</param>
    internal readonly record struct Sketch(float Reduced, float Clock, uint Memory);
}

/// <summary>A test of another label against the one at hand. As a struct, it is compiled into the loop.</summary>
internal interface ILabelTest
{
    bool Holds(int other);
}
