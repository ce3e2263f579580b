using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The reduced costs of the legs between some customers, laid out for vectors. Its customers are numbered afresh, so
/// that each <see cref="Block"/> of them lies close together. Tables are by to × <see cref="Stride"/> + from.
/// </summary>
internal sealed class ArcTable
{
    public const int Lanes = 8;
    public const int Block = 2 * Lanes;

    private readonly VehicleArcs arcs;
    private readonly bool isPriced;

    /// <param name="duals">Null for a cost weight of 1 and no prices on arcs or minutes.</param>
    public ArcTable(VehicleArcs arcs, int[] customers, TaskDuals? duals, double chargePerMin = 0)
    {
        (this.arcs, isPriced) = (arcs, duals is not null);
        Stride = (customers.Length + Block - 1) / Block * Block;
        Customers = InBlocks(customers, arcs.Network.Travel);
        NumberOf = new int[arcs.Network.CustomerCount];
        for (int i = 0; i < Count; i++)
        {
            NumberOf[Customers[i]] = i;
        }

        Empty = Gathered(arcs.Empty, float.PositiveInfinity);
        PerKg = arcs.PerKg is null || duals?.Task.CostWeight == 0 ? null : Gathered(arcs.PerKg, 0);
        if (duals is not null)
        {
            Price(duals, chargePerMin);
        }
    }

    /// <summary>The network's numbers, by this table's.</summary>
    public int[] Customers { get; }

    /// <summary>This table's numbers, by the network's.</summary>
    public int[] NumberOf { get; }

    public int Count => Customers.Length;

    /// <summary>The length of a row, padded to whole blocks.</summary>
    public int Stride { get; }

    /// <summary>Infinite where no feasible route has the leg.</summary>
    public float[] Empty { get; }

    /// <summary>Null if cargo costs nothing.</summary>
    public float[]? PerKg { get; }

    public float[] Minutes => field ??= Gathered(arcs.Minutes, 0);

    public ArcBlocks Blocks => field ??= new ArcBlocks(this, isPriced ? null : arcs.PerKgForEmpty);

    /// <summary>The same legs by from × <see cref="Stride"/> + to.</summary>
    public OutwardArcs Outward =>
        field ??= new OutwardArcs(
            Transposed(Empty, float.PositiveInfinity),
            PerKg is null ? new float[Empty.Length] : Transposed(PerKg, 0),
            arcs.Network.HasTimeRules ? Transposed(Minutes, 0) : new float[Empty.Length],
            double.IsFinite(arcs.Vehicle.EnergyLimitKwh) ? Transposed(Gathered(arcs.EmptyKwh, 0), 0) : null
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Load(float[] values, int first) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)first);

    /// <summary>The greatest lane, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Greatest(Vector256<float> lanes)
    {
        var half = Vector128.MaxNative(lanes.GetLower(), lanes.GetUpper());
        half = Vector128.MaxNative(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        return Vector256.Create(Vector128.MaxNative(half, Vector128.Shuffle(half, Vector128.Create(1, 0, 3, 2))));
    }

    /// <summary>One value for each of its customers, and another to pad the row.</summary>
    public float[] Row(Func<int, float> ofCustomer, float padding)
    {
        float[] row = new float[Stride];
        for (int i = 0; i < Stride; i++)
        {
            row[i] = i < Count ? ofCustomer(Customers[i]) : padding;
        }

        return row;
    }

    // The first customer also stands for the padding, so that the other groups come out as whole blocks.
    private int[] InBlocks(int[] customers, Travel travel) =>
        [
            .. Bisection
                .Split(
                    customers,
                    Stride / Block,
                    customer => customer,
                    customer => customer == customers[0] ? 1 + Stride - customers.Length : 1,
                    travel,
                    new SeededRandom(1)
                )
                .OrderBy(group => group.Length != Block)
                .SelectMany(group => group),
        ];

    [MethodImpl(Jit.Hot)]
    private float[] Gathered(float[] whole, float padding)
    {
        float[] table = GC.AllocateUninitializedArray<float>(Count * Stride);
        int[] customers = Customers;
        for (int to = 0; to < customers.Length; to++)
        {
            var source = whole.AsSpan(customers[to] * NumberOf.Length, NumberOf.Length);
            var row = table.AsSpan(to * Stride, Stride);
            for (int from = 0; from < customers.Length; from++)
            {
                row[from] = source[customers[from]];
            }

            row[customers.Length..].Fill(padding);
        }

        return table;
    }

    [MethodImpl(Jit.Hot)]
    private float[] Transposed(float[] table, float padding)
    {
        float[] turned = GC.AllocateUninitializedArray<float>(table.Length);
        for (int from = 0, cell = 0; from < Count; from++)
        {
            for (int to = 0; to < Stride; to++)
            {
                turned[cell++] = to < Count ? table[(to * Stride) + from] : padding;
            }
        }

        return turned;
    }

    [MethodImpl(Jit.Hot)]
    private void Price(TaskDuals duals, double chargePerMin)
    {
        float[]? minutes = chargePerMin > 0 ? Minutes : null;
        for (int to = 0; to < Count; to++)
        {
            for (int from = 0; from < Count; from++)
            {
                ref float cost = ref Empty[(to * Stride) + from];
                double price = duals.ArcDuals?[(Customers[from] * NumberOf.Length) + Customers[to]] ?? 0;
                cost = float.IsInfinity(cost)
                    ? cost
                    : (float)(
                        (duals.Task.CostWeight * cost) + (chargePerMin * (minutes?[(to * Stride) + from] ?? 0)) - price
                    );
            }
        }
    }
}

/// <param name="EmptyKwh">Null without a limit on energy.</param>
internal sealed record OutwardArcs(float[] Empty, float[] PerKg, float[] Minutes, float[]? EmptyKwh);
