using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Eelrp.Routing.Search;

/// <summary>Puts one customer where it adds least, penalties included. It chooses the stretches to try.</summary>
internal sealed class Inserter(Draft draft, PenaltyPrices prices, SingleStopRoutes singles, Dice dice)
{
    public const int AnyDepot = -1;

    private const int NearbyCustomers = 14;

    // A route from afar can pass by on its way to the depot, so now and then every route with room is tried.
    private const double WideScanRate = 0.1;

    // On a route with more stops than this, only the legs beside the customer's nearest neighbours are tried.
    private const int LongRoute = 160;
    private const int NeighboursOnLongRoute = 8;

    private readonly Area area = draft.Area;
    private readonly PositionPicker picker = new(draft, prices, dice);
    private readonly long[] seenAt = new long[draft.Routes.Length + 1];
    private readonly int[] nearbySlots = new int[draft.Routes.Length + 1];
    private readonly long[] blockSeenAt = new long[draft.Routes.Length];

    /// <summary>For each place, the order that was inserted last.</summary>
    private readonly int[] latestAt = Array.ConvertAll(draft.Area.Places.Members, members => members[0]);
    private long insertions;
    private long longScans;

    /// <summary>While set, no position is skipped, and no vehicle is overloaded unless there is no other way.</summary>
    public bool IsStrict
    {
        get => picker.IsStrict;
        set => picker.IsStrict = value;
    }

    /// <summary>While set, an order joins the one before it at its place if there is room.</summary>
    public bool KeepsPlacesTogether { get; set; }

    /// <summary>While set, a new route gets the vehicle that is cheapest once it is full.</summary>
    public bool BuysInBulk { get; set; }

    /// <param name="most">It stays unrouted if it would add more than this.</param>
    [MethodImpl(Jit.Hot)]
    public bool TryInsert(int customer, int depot = AnyDepot, double most = double.PositiveInfinity)
    {
        insertions++;
        picker.Begin(customer, depot, most);
        SingleStop? alone = null;
        if (!(KeepsPlacesTogether && TryBesideLatest(customer)))
        {
            alone = CheapestNewRoute(customer, depot);
            ScanNearbyRoutes(customer);
            if (IsStrict || (picker.Slot == Draft.NoSlot && picker.Cost < most) || dice.Chance(WideScanRate))
            {
                ScanRoutesWithRoom(customer);
            }

            // Rather than leave the customer out, try everything, and overload any route.
            for (int slot = 0, slots = double.IsInfinity(picker.Cost) ? draft.SlotCount : 0; slot < slots; slot++)
            {
                picker.Scan(slot, 0, draft.Routes[slot].Count);
            }
        }

        latestAt[area.Places.Of[customer]] = customer;
        return picker.Slot != Draft.NoSlot
            ? draft.TryPlace(customer, picker.Slot, picker.Position)
            : alone is { } option && TryStartRoute(customer, BuysInBulk ? CheapestWhenFull(customer, option) : option);
    }

    /// <summary>Starts a route whatever it costs, so that the customers that follow can fill it.</summary>
    public bool TryStartRoute(int customer, in SingleStop option)
    {
        latestAt[area.Places.Of[customer]] = customer;
        return draft.VehiclesLeft[option.Vehicle] > 0
            && draft.TryPlace(customer, draft.Open(option.Depot, option.Vehicle), 0);
    }

    [MethodImpl(Jit.Hot)]
    private bool TryBesideLatest(int customer)
    {
        int latest = latestAt[area.Places.Of[customer]], slot = draft.SlotOf[latest];
        if (slot != Draft.NoSlot && draft.IsTouched(slot) && draft.Room[slot] >= (float)area.Sizes[customer]
            && draft.AddedDepotOverload(draft.Routes[slot].Depot, area.Sizes[customer]) == 0)
        {
            int index = draft.IndexOf(latest);
            picker.Scan(slot, Math.Max(0, index - 3), Math.Min(draft.Routes[slot].Count, index + 3));
        }

        return picker.Slot != Draft.NoSlot;
    }

    [MethodImpl(Jit.Hot)]
    private void ScanRoutesWithRoom(int customer)
    {
        var needed = Vector256.Create((float)area.Sizes[customer]);
        for (int first = 0, slots = draft.SlotCount; first < slots; first += Column.Lanes)
        {
            uint fits = Vector256.GreaterThanOrEqual(Column.Load(draft.Room, first), needed)
                .ExtractMostSignificantBits();
            for (; fits != 0; fits &= fits - 1)
            {
                int slot = first + BitOperations.TrailingZeroCount(fits);
                if (seenAt[slot + 1] != insertions)
                {
                    Scan(slot, customer);
                }
            }
        }
    }

    /// <summary>The routes of the customer's neighbours, nearest first, and those that this iteration has changed.</summary>
    [MethodImpl(Jit.Hot)]
    private void ScanNearbyRoutes(int customer)
    {
        // Gathered without branches, which here would be a coin toss each. Entry 0 stands for "no slot".
        int count = 0;
        int[] slots = nearbySlots, slotOf = draft.SlotOf, neighbours = area.Neighbours[customer];
        long[] seen = seenAt;
        seen[0] = insertions;
        foreach (int neighbour in neighbours.AsSpan(1, Math.Min(NearbyCustomers, neighbours.Length - 1)))
        {
            int slot = slots[count] = slotOf[neighbour];
            count += Unsafe.BitCast<bool, byte>(seen[slot + 1] != insertions);
            seen[slot + 1] = insertions;
        }

        foreach (int slot in draft.Touched)
        {
            slots[count] = slot;
            count += Unsafe.BitCast<bool, byte>(seen[slot + 1] != insertions);
            seen[slot + 1] = insertions;
        }

        foreach (int slot in slots.AsSpan(0, count))
        {
            if (!IsStrict || draft.Room[slot] >= (float)area.Sizes[customer])
            {
                Scan(slot, customer);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scan(int slot, int customer)
    {
        int stops = draft.Routes[slot].Count;
        if (stops <= LongRoute || !TryScanNearNeighbours(slot, customer))
        {
            picker.Scan(slot, 0, stops);
        }
    }

    /// <summary>False if the whole route must be tried: it has no neighbour, or windows bar all their legs.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryScanNearNeighbours(int slot, int customer)
    {
        longScans++;
        var route = draft.Routes[slot];
        int[] placeOf = area.Places.Of;
        int found = 0, routed = 0;
        foreach (int listed in area.Neighbours[customer])
        {
            // A few orders stand for a crowded place in the list, and those may be out while others are not.
            int neighbour = draft.SlotOf[listed] == Draft.NoSlot ? latestAt[placeOf[listed]] : listed;
            routed += draft.SlotOf[neighbour] == Draft.NoSlot ? 0 : 1;
            if (draft.SlotOf[neighbour] == slot)
            {
                var (first, last) = route.VisitAround(draft.IndexOf(neighbour), placeOf);
                ScanBlock(slot, first - 1);
                ScanBlock(slot, last);
                found++;
            }

            if (found >= NeighboursOnLongRoute * Math.Min(3, area.Places.Crowding) || routed >= 4 * NearbyCustomers)
            {
                break;
            }
        }

        ScanBlock(slot, 0);
        ScanBlock(slot, route.Count);
        return found > 0 ? picker.Slot != Draft.NoSlot || !draft.Network.HasWindows : !IsStrict && routed > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanBlock(int slot, int position)
    {
        const int Width = Column.Lanes - 1;
        int block = position / Width;
        if (blockSeenAt[block] != longScans)
        {
            blockSeenAt[block] = longScans;
            picker.Scan(slot, block * Width, Math.Min(draft.Routes[slot].Count, (block * Width) + Width - 1));
        }
    }

    private SingleStop CheapestWhenFull(int customer, SingleStop cheapest)
    {
        foreach (var option in singles.From(cheapest.Depot, customer))
        {
            bool isCheaper = draft.VehiclesLeft[option.Vehicle] > 0 && PerUnit(option) < PerUnit(cheapest);
            cheapest = isCheaper ? option : cheapest;
        }

        return cheapest;

        double PerUnit(SingleStop option) => option.Cost / draft.Network.Vehicles[option.Vehicle].Capacity;
    }

    [MethodImpl(Jit.Hot)]
    private SingleStop? CheapestNewRoute(int customer, int depot)
    {
        SingleStop? cheapest = null;
        foreach (ref readonly var option in depot == AnyDepot ? singles[customer] : singles.From(depot, customer))
        {
            if (option.Cost >= picker.Cost)
            {
                break;
            }

            double cost = option.Cost + (prices.Depot * draft.AddedDepotOverload(option.Depot, option.Load));
            if (cost < picker.Cost && draft.VehiclesLeft[option.Vehicle] > 0)
            {
                (picker.Cost, cheapest) = (cost, option);
            }
        }

        return cheapest;
    }
}
