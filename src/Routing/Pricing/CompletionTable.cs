using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Lower bounds on the rest of a route, laid out for the labeller: by the room that is left, and by the cargo's cost so
/// far.
/// </summary>
internal sealed class CompletionTable
{
    private readonly int customerCount;
    private readonly int loads;
    private readonly float[] withinRoom;
    private readonly float[] byCustomer = [];
    private readonly float[] massesKg = [];

    /// <param name="bound">
    /// By load steps and customer: the least reduced cost from that customer home, itself included.
    /// </param>
    public CompletionTable(Subproblem subproblem, Func<int, int, float> bound)
    {
        var steps = subproblem.Arcs.Steps;
        customerCount = subproblem.CanServe.Length;
        withinRoom = new float[(steps.Most + 1) * customerCount];
        withinRoom.AsSpan(0, customerCount).Fill(float.PositiveInfinity);
        loads = steps.Most + 1 + Vector<float>.Count;
        if (subproblem.Arcs.PerKg is not null)
        {
            byCustomer = new float[loads * customerCount];
            Array.Fill(byCustomer, float.PositiveInfinity);
            massesKg = [.. steps.LeastMassKg.Select(kg => (float)kg), .. new float[Vector<float>.Count]];
        }

        for (int load = 1, cell = customerCount; load <= steps.Most; load++)
        {
            for (int c = 0; c < customerCount; c++, cell++)
            {
                float value = bound(load, c);
                withinRoom[cell] = float.MinNative(withinRoom[cell - customerCount], value);
                if (byCustomer.Length > 0)
                {
                    byCustomer[(c * loads) + load] = value;
                }
            }
        }
    }

    /// <summary>For each next customer, the least that the rest can cost within so many steps.</summary>
    public ReadOnlySpan<float> Within(int room) => withinRoom.AsSpan(room * customerCount, customerCount);

    /// <summary>The same for one customer, when each kg of the rest has already cost so much to bring here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float WithCargo(int room, int customer, float costPerKg)
    {
        var least = new Vector<float>(float.PositiveInfinity);
        for (int load = 0; load <= room; load += Vector<float>.Count)
        {
            var cost =
                new Vector<float>(byCustomer, (customer * loads) + load)
                + (new Vector<float>(massesKg, load) * costPerKg);
            var fits = Vector.LessThanOrEqual(Vector<int>.Indices, new Vector<int>(room - load));
            least = Vector.ConditionalSelect(fits, Vector.MinNative(least, cost), least);
        }

        float result = least[0];
        for (int lane = 1; lane < Vector<float>.Count; lane++)
        {
            result = float.MinNative(result, least[lane]);
        }

        return result;
    }
}
