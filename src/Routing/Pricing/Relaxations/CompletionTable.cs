using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// Lower bounds on the rest of a route, laid out for a labeller: by the room that is left, and by what each kg of the
/// rest has cost to bring so far. They are concave in that cost, so between two tabulated levels the chord is a bound.
/// </summary>
internal sealed class CompletionTable : IDisposable
{
    /// <summary>Stands for infinity, so that a chord is always a number.</summary>
    public const float Unreachable = float.MaxValue / 4;

    private readonly float[] bounds;
    private readonly int stride;
    private readonly int levels;
    private readonly float levelsPerCost;

    [MethodImpl(Jit.Hot)]
    public CompletionTable(PricedProblem problem, Func<int, ReadOnlySpan<float>> byLoad)
    {
        var steps = problem.Subproblem.Arcs.Steps;
        stride = byLoad(0).Length;

        // A route may wander about twice as far as a typical customer lies from the depot.
        float highest = 2 * problem.OutPerKg[..problem.Table.Count].Average();
        levels = problem.Table.PerKg is not null && float.IsNormal(highest) ? Labelling.CargoLevels : 1;
        levelsPerCost = levels > 1 ? (levels - 1) / highest : 0;
        bounds = ArrayPool<float>.Shared.Rent((steps.Max + 1) * levels * stride);

        bounds.AsSpan(0, levels * stride).Fill(Unreachable);
        for (int load = 1, cell = levels * stride; load <= steps.Max; load++)
        {
            var exact = byLoad(load);
            for (int level = 0; level < levels; level++)
            {
                var cargo = Vector256.Create(level == 0 ? 0 : (float)steps.LeastMassKg[load] * level / levelsPerCost);
                for (int first = 0; first < stride; first += Lanes, cell += Lanes)
                {
                    var lighter = Load(bounds, cell - (levels * stride));
                    Vector256.MinNative(lighter, Vector256.Create(exact[first..]) + cargo).CopyTo(bounds, cell);
                }
            }
        }

        if (problem.Task.LoadCharges.Length > 0)
        {
            ChargeLoads(problem);
        }
    }

    /// <summary>The bounds for a route with so many steps of room, on which a kg has cost so much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rest Within(int room, float costPerKg)
    {
        int level = (int)float.MinNative(costPerKg * levelsPerCost, Math.Max(0, levels - 2));
        int row = ((room * levels) + level) * stride;
        return new Rest(
            bounds,
            row,
            levels > 1 ? row + stride : row,
            (costPerKg * levelsPerCost) - level,
            levelsPerCost
        );
    }

    public void Dispose() => ArrayPool<float>.Shared.Return(bounds);

    /// <summary>
    /// The room tells what a route has delivered, so its rest can be charged for the whole load. Rests are taken in
    /// bands, each at the charge of its lightest. Less room comes later, and so is still uncharged when it is read.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void ChargeLoads(PricedProblem problem)
    {
        var steps = problem.Subproblem.Arcs.Steps;
        int band = 1 + (steps.Max / Labelling.ChargedBands);
        float[] least = new float[levels * stride];
        for (int room = steps.Max; room > 0; room--)
        {
            Array.Fill(least, Unreachable);
            double delivered = steps.LeastLoadWith(room, problem.Subproblem.Rules.MaxLoad),
                charge = double.PositiveInfinity;
            for (int heaviest = room; heaviest > 0 && charge > 0; heaviest -= band)
            {
                double load = delivered + steps.LeastSize[Math.Max(1, heaviest - band + 1)];
                charge = problem.Duals.LeastChargeForLoad(load);
                var charges = Vector256.Create(SinglePrecision.Down(charge));
                for (int first = 0; first < least.Length; first += Lanes)
                {
                    var charged = Load(bounds, (heaviest * least.Length) + first) + charges;
                    Vector256.MinNative(Load(least, first), charged).CopyTo(least, first);
                }
            }

            least.CopyTo(bounds, room * least.Length);
        }
    }

    internal readonly struct Rest(float[] bounds, int below, int above, float share, float sharePerCost)
    {
        /// <summary>
        /// For a vector of next customers, themselves included, with what a kg costs on the legs to them.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> From(int first, Vector256<float> legsPerKg)
        {
            var shares = Vector256.MinNative(
                Vector256.Create(share) + (legsPerKg * sharePerCost),
                Vector256<float>.One
            );
            var low = Load(bounds, below + first);
            return low + (shares * (Load(bounds, above + first) - low));
        }

        /// <summary>The same for one place.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float At(int place, float legPerKg)
        {
            float low = bounds[below + place];
            return low + (float.MinNative(share + (legPerKg * sharePerCost), 1) * (bounds[above + place] - low));
        }
    }
}
