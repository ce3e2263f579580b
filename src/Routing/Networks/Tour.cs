namespace Eelrp.Routing.Networks;

/// <summary>
/// A route by numbers: its depot, vehicle type and customers in order, with its cost and the size that it delivers.
/// </summary>
internal sealed record Tour(int Depot, int Vehicle, int[] Stops, double Cost, double Load)
{
    /// <summary>The index of the first stop of each trip after the first, in ascending order.</summary>
    public int[] Reloads { get; init; } = [];

    /// <summary>What counts against the cap on CO₂; 0 without one.</summary>
    public double Co2Kg { get; init; }

    /// <summary>From a relaxation, which prices trips one by one: the share of a vehicle's day that it takes.</summary>
    public double VehicleShare { get; init; } = 1;

    /// <summary>From a relaxation: the load that it rounded this one down to.</summary>
    public double? RelaxedLoad { get; init; }

    /// <summary>What load cuts count, so that the LP sees a route as its pricing did.</summary>
    internal double ChargedLoad => RelaxedLoad ?? Load;

    /// <summary>
    /// Equal for routes that serve the same customers from the same depot with the same vehicle, in any order.
    /// </summary>
    public ulong SetKey() => SetKey(Depot, Vehicle, Stops);

    /// <summary>Whether it visits no customer twice, as a route from a relaxation may.</summary>
    public bool IsElementary() => Stops.Distinct().Count() == Stops.Length;

    /// <summary>Equal only for the same sequence.</summary>
    public ulong SequenceKey() =>
        Stops
            .Concat(Reloads.Select(at => ~at))
            .Aggregate(SetKey(Depot, Vehicle, []), (key, stop) => SeededRandom.Mix(key + (ulong)stop));

    /// <summary>Whether the vehicle comes to this stop, by its index, from the depot.</summary>
    public bool StartsTrip(int index) => index == 0 || (Reloads.Length > 0 && Reloads.AsSpan().Contains(index));

    public IEnumerable<int[]> Trips() =>
        Reloads.Prepend(0).Zip(Reloads.Append(Stops.Length), (from, to) => Stops[from..to]);

    /// <summary>Each stop with the next.</summary>
    public IEnumerable<Arc> Arcs() =>
        Enumerable.Range(1, Stops.Length - 1).Select(i => new Arc(Stops[i - 1], Stops[i], StartsTrip(i)));

    /// <summary>How often it drives an arc.</summary>
    public int Uses(Arc arc)
    {
        int count = 0;
        for (int i = 1; i < Stops.Length; i++)
        {
            count += Stops[i - 1] == arc.From && Stops[i] == arc.To && StartsTrip(i) == arc.IsByDepot ? 1 : 0;
        }

        return count;
    }

    /// <summary>With these stops in place of its own, and its old figures. Empty trips are left out.</summary>
    public Tour WithTrips(IEnumerable<IEnumerable<int>> trips)
    {
        List<int> stops = [],
            reloads = [];
        foreach (int[] trip in trips.Select(trip => trip.ToArray()).Where(trip => trip.Length > 0))
        {
            reloads.AddRange(stops.Count > 0 ? [stops.Count] : []);
            stops.AddRange(trip);
        }

        return this with
        {
            Stops = [.. stops],
            Reloads = [.. reloads],
        };
    }

    /// <summary>With only some of its stops, and its old figures.</summary>
    public Tour Keeping(Func<int, bool> keeps) => WithTrips(Trips().Select(trip => trip.Where(keeps)));

    /// <summary>A route that is yet to be priced.</summary>
    public static Tour Of(int depot, int vehicle, IEnumerable<IEnumerable<int>> trips) =>
        new Tour(depot, vehicle, [], 0, 0).WithTrips(trips);

    public static ulong SetKey(int depot, int vehicle, ReadOnlySpan<int> stops)
    {
        ulong key = SeededRandom.Mix(((ulong)(depot + 1) << 40) + ((ulong)vehicle << 24));
        foreach (int stop in stops)
        {
            key += SeededRandom.Mix((ulong)stop);
        }

        return key;
    }
}

/// <summary>From one customer to the next, directly or with a reload at the depot.</summary>
internal readonly record struct Arc(int From, int To, bool IsByDepot = false);
