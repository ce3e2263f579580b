using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Search;

/// <summary>
/// A route under search. Position p is the leg from Nodes[p] to Nodes[p + 1], and the arrays hold what it takes to price an
/// insertion there in O(1). They are padded, so that a vector load may run past the end.
/// </summary>
internal sealed class Route
{
    public const int Padding = 16;

    /// <summary>The depot, the customers, and the depot again.</summary>
    public int[] Nodes = new int[2 * Padding];
    public float[] LegKm = new float[2 * Padding];

    /// <summary>Kept only where energy varies by road.</summary>
    public float[] LegKwh = new float[2 * Padding];
    public float[] CargoKg = new float[2 * Padding];

    /// <summary>
    /// The kWh that each kg delivered here adds on the other legs: it is carried over those before, or, where vehicles leave
    /// full, no longer over those after.
    /// </summary>
    public float[] KwhPerKg = new float[2 * Padding];

    /// <summary>When the leg starts, at the earliest.</summary>
    public float[] Leaves = new float[2 * Padding];

    /// <summary>When the leg must end, if the rest of the route is to keep its windows.</summary>
    public float[] ArriveBy = new float[2 * Padding];

    /// <summary>Driving and service before the leg starts.</summary>
    public float[] BusyBefore = new float[2 * Padding];

    /// <summary>The latest departure from the depot that the stops before the leg allow.</summary>
    public float[] DepartBy = new float[2 * Padding];

    /// <summary>The earliest return that waiting at the stops after the leg allows.</summary>
    public float[] BackNoSooner = new float[2 * Padding];

    /// <summary>The mass delivered at the end of the leg.</summary>
    public double[] DropKg = new double[2 * Padding];

    /// <summary>An index into the task's depots.</summary>
    public int Depot;
    public int Vehicle;
    public int Count;
    public double Cost;
    public double Load;
    public double MassKg;
    public double Km;

    /// <summary>Σ cargo × km over the legs.</summary>
    public double KgKm;
    public double Kwh;

    /// <summary>Driving and service, without waiting.</summary>
    public double BusyMin;

    /// <summary>Window penalties and demand terms.</summary>
    public double StopCost;

    /// <summary>Whether it keeps every rule but capacity, which the search prices instead.</summary>
    public bool IsDrivable;

    public Span<int> Customers => Nodes.AsSpan(1, Count);

    /// <summary>Takes over another route's stops, depot and vehicle, but not the figures that follow from them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(Route other)
    {
        Reserve(other.Count + 1);
        (Depot, Vehicle, Count) = (other.Depot, other.Vehicle, other.Count);
        other.Nodes.AsSpan(0, Count + 2).CopyTo(Nodes);
    }

    public void Base(int depot, int depotNode)
    {
        Depot = depot;
        Nodes[0] = Nodes[Count + 1] = depotNode;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int position, int customer)
    {
        Reserve(Count + 1);
        Nodes.AsSpan(position + 1, Count + 1 - position).CopyTo(Nodes.AsSpan(position + 2));
        Nodes[position + 1] = customer;
        Count++;
    }

    /// <param name="first">An index into <see cref="Customers"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int first, int length)
    {
        Nodes.AsSpan(first + length + 1, Count + 1 - first - length).CopyTo(Nodes.AsSpan(first + 1));
        Count -= length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int count)
    {
        if (count + Padding > Nodes.Length)
        {
            Grow(2 * (count + Padding));
        }
    }

    private void Grow(int length)
    {
        Array.Resize(ref Nodes, length);
        Array.Resize(ref LegKm, length);
        Array.Resize(ref LegKwh, length);
        Array.Resize(ref CargoKg, length);
        Array.Resize(ref KwhPerKg, length);
        Array.Resize(ref Leaves, length);
        Array.Resize(ref ArriveBy, length);
        Array.Resize(ref BusyBefore, length);
        Array.Resize(ref DepartBy, length);
        Array.Resize(ref BackNoSooner, length);
        Array.Resize(ref DropKg, length);
    }
}
