using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>How a route stands as one of its legs starts, with the cost and size of the stops so far.</summary>
internal readonly record struct Departure(DurationSegment Time, double StopCost, double Load);

/// <summary>One trip of a route, from the depot and back.</summary>
internal struct Trip
{
    public int FirstLeg;
    public int LastLeg;

    /// <summary>The size that it delivers.</summary>
    public double Load;

    /// <summary>The mass that it delivers.</summary>
    public double MassKg;

    /// <summary>How far pickups lift the most that is on board above those two.</summary>
    public (double Load, double Kg) Surplus;

    /// <inheritdoc cref="Leg.RollingKm"/>
    public double RollingKm;

    /// <summary>When the last of its orders is ready.</summary>
    public double ReadyAt;

    public readonly double PeakLoad => Load + Surplus.Load;

    public readonly double PeakKg => MassKg + Surplus.Kg;
}

/// <summary>
/// A route under search. Position p is the leg from Nodes[p] to Nodes[p + 1], and its arrays suffice to price
/// an insertion there in O(1). They are padded, so that a vector may run past the end. Those that no rule of the
/// instance needs are not kept up.
/// </summary>
internal sealed class Route
{
    public const int Padding = 16;

    /// <summary>The depot, the customers, and the depot again. It also stands between two trips.</summary>
    public int[] Nodes = new int[2 * Padding];
    public float[] LegKm = new float[2 * Padding];
    public float[] LegSpan = new float[2 * Padding];
    public float[] LegDragKm = new float[2 * Padding];
    public float[] LegRollingKm = new float[2 * Padding];

    /// <summary>Exact, and kept here so that a pass over the schedule reads no table.</summary>
    public double[] LegMinutes = new double[2 * Padding];

    /// <summary>The mass that the trip has still to deliver, and has picked up.</summary>
    public float[] CargoKg = new float[2 * Padding];

    /// <summary>
    /// The trip's rolling km before the leg, over which anything that is delivered here has to be carried.
    /// </summary>
    public float[] RolledKm = new float[2 * Padding];

    /// <summary>When the leg starts, at the earliest.</summary>
    public float[] Leaves = new float[2 * Padding];

    /// <summary>When the leg must end, if the rest of the route is to keep its windows.</summary>
    public float[] ArriveBy = new float[2 * Padding];

    /// <summary>The same, if no later stop is to be late.</summary>
    public float[] OnTimeBy = new float[2 * Padding];

    /// <summary>The earliest return that waiting at the stops after the leg allows.</summary>
    public float[] BackNoSooner = new float[2 * Padding];

    /// <summary>Under demand curves, the mass delivered at the end of the leg.</summary>
    public double[] DropKg = new double[2 * Padding];
    public Departure[] Departures = new Departure[2 * Padding];

    /// <summary>One more than there are <see cref="Reloads"/>, and perhaps room for others.</summary>
    public Trip[] Trips = new Trip[1];
    public int Reloads;

    /// <summary>An index into the task's depots.</summary>
    public int Depot;
    public int Vehicle;

    /// <summary>Of its customers and reloads.</summary>
    public int Count;

    /// <summary>With the search's price on CO₂.</summary>
    public double Cost;
    public double Load;

    /// <summary>The most that is on board on any leg.</summary>
    public double PeakLoad;
    public double PeakKg;

    /// <summary>Of all its legs. Its mass is the mean of its trips', by their length.</summary>
    public EnergySegment Energy;
    public double Kwh;

    /// <summary>Driving, service and reloads, without waiting.</summary>
    public double BusyMin;

    /// <inheritdoc cref="DurationSegment.WaitMin"/>
    public double WaitMin;

    /// <summary>Window penalties and demand terms.</summary>
    public double StopCost;

    /// <summary>
    /// What it may still add to its energy, and to its driving and service, as the scorer reads them.
    /// </summary>
    public (float Kwh, float Minutes) Spare;

    /// <summary>Whether it keeps every rule but capacity, which the search prices instead.</summary>
    public bool IsDrivable;

    /// <summary>If it is not drivable, the index of a customer that may be to blame.</summary>
    public int Fault;

    /// <summary>Whether the legs and their sums fit the stops, so that a change needs no full pass.</summary>
    public bool IsMeasured;

    /// <summary>Insertions and removals since it was last measured. Each adds rounding to the sums.</summary>
    public int Edits;

    /// <summary>The first position that is new since the last schedule, and how many at the end are not.</summary>
    public (int From, int Spared) Changed;

    public Span<int> Customers => Nodes.AsSpan(1, Count);

    public Span<Trip> AllTrips
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Trips.AsSpan(0, Reloads + 1);
    }

    /// <summary>The number of the trip that drives a leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TripAt(int leg)
    {
        int trip = 0;
        while (trip < Reloads && Trips[trip].LastLeg < leg)
        {
            trip++;
        }

        return trip;
    }

    /// <summary>Made when a move first asks for them, and good until the route changes.</summary>
    public RouteSums Sums { get; } = new();

    /// <summary>Kept only where there are pickups.</summary>
    public LoadProfile Sizes => field ??= new();

    /// <inheritdoc cref="Sizes"/>
    public LoadProfile Masses => field ??= new();

    /// <summary>
    /// Takes over another route's stops, depot and vehicle, but not the figures that follow from them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(Route other)
    {
        Reserve(other.Count + 1);
        (Depot, Vehicle, Count, IsMeasured) = (other.Depot, other.Vehicle, other.Count, false);
        VectorOps.Copy(other.Nodes, Nodes, Count + 2);
    }

    public void Base(int depot, int depotNode)
    {
        (Depot, IsMeasured) = (depot, false);
        Nodes[0] = Nodes[Count + 1] = depotNode;
    }

    /// <summary>Moves the nodes from the end of this leg on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ShiftNodes(int position, int by)
    {
        VectorOps.Shift(Nodes, position + 1, Count + 1, by);
        Count += by;
    }

    public bool IsSameAs(Route other) =>
        Count == other.Count
        && Vehicle == other.Vehicle
        && Nodes.AsSpan(0, Count + 1).SequenceEqual(other.Nodes.AsSpan(0, Count + 1));

    /// <summary>The index in <see cref="Nodes"/> of one of its customers. A close guess finds it sooner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int customer, int guess)
    {
        for (int reach = Padding; ; reach *= 8)
        {
            int first = Math.Max(1, Math.Min(guess, Count) - reach),
                last = Math.Min(Count, guess + reach);
            int found = Nodes.AsSpan(first, last + 1 - first).IndexOf(customer);
            if (found >= 0 || last - first + 1 == Count)
            {
                return found >= 0 ? first + found : throw new InvalidOperationException("It is on another route.");
            }
        }
    }

    /// <summary>The ends of a visit: the run of stops at one place, around this index in <see cref="Nodes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int Last) VisitAround(int index, int[] placeOf)
    {
        int first = index,
            last = index,
            place = placeOf[Nodes[index]];
        while (first > 1 && placeOf[Nodes[first - 1]] == place)
        {
            first--;
        }

        while (last < Count && placeOf[Nodes[last + 1]] == place)
        {
            last++;
        }

        return (first, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int count)
    {
        if (count + Padding > Nodes.Length)
        {
            Grow(count + (count / 2) + (2 * Padding));
        }
    }

    private void Grow(int length)
    {
        Array.Resize(ref Nodes, length);
        Array.Resize(ref LegKm, length);
        Array.Resize(ref LegSpan, length);
        Array.Resize(ref LegDragKm, length);
        Array.Resize(ref LegRollingKm, length);
        Array.Resize(ref CargoKg, length);
        Array.Resize(ref RolledKm, length);
        Array.Resize(ref Leaves, length);
        Array.Resize(ref ArriveBy, length);
        Array.Resize(ref OnTimeBy, length);
        Array.Resize(ref LegMinutes, length);
        Array.Resize(ref BackNoSooner, length);
        Array.Resize(ref DropKg, length);
        Array.Resize(ref Departures, length);
    }
}
