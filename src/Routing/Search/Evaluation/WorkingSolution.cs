using System.Runtime.CompilerServices;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// The plan under search. Routes live in slots. The first change to a slot since <see cref="Commit"/> goes to a copy,
/// so that <see cref="Rollback"/> only has to put the originals back.
/// </summary>
internal sealed class WorkingSolution
{
    public const int NoSlot = -1;

    private const int MaxEdits = 100;

    private readonly VehicleType[] vehicles;
    private readonly double[] depotCapacities;

    /// <summary>
    /// Where sizes are not whole, an overload can be tiny, and its price would have to soar to get rid of it. That
    /// would freeze the search, so there any overload counts for a part of an order more.
    /// </summary>
    private readonly double overloadStep;
    private readonly bool hasTrips;

    /// <summary>A depot that lacks its route counts as overloaded by this much.</summary>
    private readonly double idleDepotOverload;
    private readonly Route?[] originals;
    private readonly Stack<Route> spareRoutes = new(64);
    private readonly int[] touched;
    private readonly int[] savedUnrouted;
    private readonly List<(int Customer, int Slot)> earlierSlots = new(256);
    private readonly int[] lastSeenAt;
    private int touchedCount;
    private int savedUnroutedCount;

    public WorkingSolution(Network network, Area area, SearchTask task)
    {
        Network = network;
        Area = area;
        vehicles = network.Vehicles;
        DepotIds = Array.ConvertAll(task.Depots, share => share.Depot);
        DepotNodes = Array.ConvertAll(DepotIds, depot => area.LocalOf[network.DepotNode(depot)]);
        depotCapacities = Array.ConvertAll(task.Depots, share => share.Capacity);
        DepotLoads = new double[DepotIds.Length];
        LimitsDepots = depotCapacities.Min() < area.Stops.Sum(stop => stop.MaxSize);
        overloadStep = area.Stops.All(stop => stop.HasWholeSizes) ? 0 : area.Stops.Average(stop => stop.Bulk) / 5;
        VehiclesLeft = [.. task.Fleet];
        Depots = Array.ConvertAll(DepotIds, depot => network.Depots[depot]);
        Evaluator = new RouteEvaluator(network, area, DepotIds, Depots);
        Limits = network.LimitsCo2 || task.MinCandidates > 0 ? new PlanLimits(task, Depots) : null;
        Carrier = network.MayOutsource ? new Carrier(area.Stops) : null;
        FleetUse = task.Tariffs.Length > 0 ? new FleetUse(task.Tariffs, vehicles.Length) : null;
        hasTrips = network.HasTrips;
        idleDepotOverload =
            Overloads.OrdersPerIdleDepot * (area.Stops.Average(stop => stop.Bulk) is > 0 and var order ? order : 1);

        int customers = area.CustomerCount,
            slots = customers + 1;
        Routes = new Route[slots];
        originals = new Route[slots];
        touched = new int[slots];
        Room = new float[slots + Route.Padding];
        Array.Fill(Room, float.NegativeInfinity);
        SlotOf = new int[area.NodeCount];
        Array.Fill(SlotOf, NoSlot);
        Unrouted = new List<int>(customers);
        savedUnrouted = new int[customers];
        lastSeenAt = new int[area.NodeCount];
    }

    public Network Network { get; }

    public Area Area { get; }

    public RouteEvaluator Evaluator { get; }

    /// <summary>Null if the task has none.</summary>
    public PlanLimits? Limits { get; }

    /// <summary>Null if no order may be outsourced.</summary>
    public Carrier? Carrier { get; }

    /// <summary>Null unless the fleet is shared with other days.</summary>
    public FleetUse? FleetUse { get; }

    /// <summary>The network's depot for each of the task's.</summary>
    public int[] DepotIds { get; }

    public Depot[] Depots { get; }

    public int[] DepotNodes { get; }

    public double[] DepotLoads { get; }

    /// <summary>Whether any depot can be overloaded.</summary>
    public bool LimitsDepots { get; }

    public int[] VehiclesLeft { get; }

    /// <summary>The first <see cref="SlotCount"/> are in use, though some of those may be empty.</summary>
    public Route[] Routes { get; }

    public int SlotCount { get; private set; }

    public int RouteCount { get; private set; }

    /// <summary>The most that each slot can take on some trip without an overload; -∞ for an empty slot.</summary>
    public float[] Room { get; }

    public int[] SlotOf { get; }

    public List<int> Unrouted { get; }

    /// <summary>Of the routes, their tariff and the outsourced orders, with the search's price on CO₂.</summary>
    public double Cost { get; private set; }

    /// <summary>Without that price.</summary>
    public double TrueCost => Limits is null ? Cost : Cost - ((Evaluator.Co2Price - Limits.Co2Cost) * Limits.Co2Kg);

    public double VehicleOverload { get; private set; }

    public int OverloadedRoutes { get; private set; }

    public ReadOnlySpan<int> Touched => touched.AsSpan(0, touchedCount);

    /// <summary>
    /// How far a load counts as over a capacity. Half the model's tolerance is kept for rounding in running sums.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(double load, double capacity) =>
        Stepped(double.MaxNative(0, load - capacity - (Tolerance.Limit / 2)));

    /// <summary>
    /// An overload, plus <see cref="overloadStep"/> if there is any. The product stands in for a branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Stepped(double overload) => overload + double.MinNative(overloadStep, overload * 1e12);

    [MethodImpl(Jit.Hot)]
    public double DepotOverload()
    {
        double overload = Limits is null ? 0 : idleDepotOverload * Limits.DepotsShort;
        for (int depot = 0; depot < DepotLoads.Length; depot++)
        {
            overload += Excess(DepotLoads[depot], depotCapacities[depot]);
        }

        return overload;
    }

    public double DepotRoom(int depot) => Math.Max(0, depotCapacities[depot] - DepotLoads[depot]);

    /// <summary>How much a depot's overload grows if it ships this much more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AddedDepotOverload(int depot, double size) =>
        Excess(DepotLoads[depot] + size, depotCapacities[depot]) - Excess(DepotLoads[depot], depotCapacities[depot]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overload(Route route) => Overload(route, vehicles[route.Vehicle].Capacity);

    /// <summary>On all its trips, if its vehicle had this capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overload(Route route, double capacity) =>
        route.Reloads == 0 || route.PeakLoad <= capacity
            ? Excess(route.PeakLoad, capacity)
            : OverloadOfTrips(route, capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTouched(int slot) => originals[slot] is not null;

    public bool MayUse(int depot, int vehicle) => Network.MayUse(DepotIds[depot], vehicle);

    /// <summary>What the tariff charges for one more route of this kind; infinite if no vehicle is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceOfVehicle(int depot, int vehicle) =>
        VehiclesLeft[vehicle] <= 0 ? double.PositiveInfinity : FleetUse?.PriceOfNext(depot, vehicle) ?? 0;

    /// <summary>A routed customer's index in its route's nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int customer) =>
        lastSeenAt[customer] = Routes[SlotOf[customer]].Find(customer, lastSeenAt[customer]);

    /// <summary>Takes a route out of the totals so that it can be changed. <see cref="Settle"/> must follow.</summary>
    [MethodImpl(Jit.Hot)]
    public Route Edit(int slot)
    {
        var route = Routes[slot];
        Tally(route, -1);
        if (originals[slot] is not null)
        {
            return route;
        }

        originals[slot] = route;
        touched[touchedCount++] = slot;
        var copy = spareRoutes.TryPop(out var spare) ? spare : new Route();
        Evaluator.Editor.Copy(route, copy);
        return Routes[slot] = copy;
    }

    /// <summary>
    /// Prices an edited route and counts it again. If it cannot be driven, it stays open for editing.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Settle(int slot)
    {
        var route = Routes[slot];
        Evaluator.Refresh(route);
        if (route.IsDrivable)
        {
            Count(slot);
        }

        return route.IsDrivable;
    }

    /// <summary>The slot of a new, empty route. It counts for nothing until it is filled and settled.</summary>
    public int Open(int depot, int vehicle)
    {
        int slot = Room.AsSpan(0, SlotCount).IndexOf(float.NegativeInfinity);
        if (slot < 0)
        {
            slot = SlotCount++;
            Routes[slot] = new Route();
        }

        var route = Edit(slot);
        route.Vehicle = vehicle;
        route.Base(depot, DepotNodes[depot]);
        return slot;
    }

    /// <summary>Replaces the stops of a route that is being edited. Its depot's node stands for a reload.</summary>
    public void Fill(int slot, ReadOnlySpan<int> customers)
    {
        var route = Routes[slot];
        route.Reserve(customers.Length);
        route.Count = customers.Length;
        customers.CopyTo(route.Customers);
        route.Base(route.Depot, DepotNodes[route.Depot]);
        ClaimAll(slot);
    }

    /// <summary>Replaces a route under edit by a drivable trial route, which is already measured.</summary>
    [MethodImpl(Jit.Hot)]
    public void Adopt(int slot, Route trial)
    {
        Evaluator.Editor.Copy(trial, Routes[slot]);
        ClaimAll(slot);
        SettleOrShed(slot);
    }

    /// <summary>Puts an unrouted customer on a route, unless the route could then not be driven.</summary>
    /// <param name="onOwnTrip">If so, the position is the first leg of a trip, or the route's last.</param>
    [MethodImpl(Jit.Hot)]
    public bool TryPlace(int customer, int slot, int position, bool onOwnTrip = false)
    {
        var route = Edit(slot);
        if (onOwnTrip)
        {
            Evaluator.Editor.Insert(route, position, route.Nodes[0]);
            position += Area.IsCustomer(route.Nodes[position]) ? 1 : 0;
        }

        Evaluator.Editor.Insert(route, position, customer);
        if (Settle(slot))
        {
            Claim(customer, slot);
            lastSeenAt[customer] = position + 1;
            return true;
        }

        Evaluator.Editor.Remove(route, position, 1);
        route.IsMeasured = false;
        SettleOrShed(slot);
        return false;
    }

    /// <summary>
    /// Takes a run of stops out of a route that is being edited. A reload among them joins two trips.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Unroute(Route route, int first, int length)
    {
        foreach (int customer in route.Customers.Slice(first, length))
        {
            if (!hasTrips || Area.IsCustomer(customer))
            {
                Claim(customer, NoSlot);
                Unrouted.Add(customer);
            }
        }

        Evaluator.Editor.Remove(route, first, length);
    }

    /// <summary>Leaves an optional customer that has no route to the carrier.</summary>
    public void Outsource(int customer) => Cost += Carrier!.Toggle(customer);

    /// <summary>Makes an outsourced customer unrouted.</summary>
    public void Recall(int customer)
    {
        Cost += Carrier!.Toggle(customer);
        Unrouted.Add(customer);
    }

    /// <summary>Changes the price on CO₂, between iterations.</summary>
    public void PriceCo2(double perKg)
    {
        foreach (var route in Routes.AsSpan(0, SlotCount))
        {
            route.Cost += (perKg - Evaluator.Co2Price) * Evaluator.Co2Kg(route);
        }

        Evaluator.Co2Price = perKg;
        Recount();
    }

    /// <summary>
    /// Settles a route, and takes out stops until it can be driven: without the triangle inequality, or without
    /// waiting, even a removal can break it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SettleOrShed(int slot)
    {
        while (!Settle(slot))
        {
            Unroute(Routes[slot], Routes[slot].Fault, 1);
        }
    }

    /// <summary>Whether any route differs from what it was at the last commit.</summary>
    [MethodImpl(Jit.Hot)]
    public bool HasChanged()
    {
        foreach (int slot in Touched)
        {
            if (!Routes[slot].IsSameAs(originals[slot]!))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Measures changed routes afresh, where rounding has built up or could hide a broken energy limit. If one was
    /// drivable only by rounding, roll back.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Confirm()
    {
        foreach (int slot in Touched)
        {
            var route = Routes[slot];
            if (route.Edits <= (double.IsFinite(vehicles[route.Vehicle].EnergyLimitKwh) ? 0 : MaxEdits + route.Count))
            {
                continue;
            }

            Edit(slot).IsMeasured = false;
            if (!Settle(slot))
            {
                Tally(Routes[slot], +1);
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    public void Commit()
    {
        foreach (int slot in Touched)
        {
            spareRoutes.Push(originals[slot]!);
            originals[slot] = null;
        }

        touchedCount = 0;
        earlierSlots.Clear();
        Carrier?.Commit();
        savedUnroutedCount = Unrouted.Count;
        Unrouted.CopyTo(savedUnrouted);
    }

    [MethodImpl(Jit.Hot)]
    public void Rollback()
    {
        foreach (int slot in Touched)
        {
            Tally(Routes[slot], -1);
            spareRoutes.Push(Routes[slot]);
            Routes[slot] = originals[slot]!;
            originals[slot] = null;
            Count(slot);
        }

        for (int i = earlierSlots.Count - 1; i >= 0; i--)
        {
            SlotOf[earlierSlots[i].Customer] = earlierSlots[i].Slot;
        }

        touchedCount = 0;
        earlierSlots.Clear();
        if (Carrier is not null)
        {
            Cost += Carrier.Rollback();
        }

        Unrouted.Clear();
        if (savedUnroutedCount > 0)
        {
            Unrouted.AddRange(savedUnrouted.AsSpan(0, savedUnroutedCount));
        }
    }

    /// <summary>Adds the totals up afresh, so that rounding does not pile up over millions of changes.</summary>
    public void Recount()
    {
        (Cost, VehicleOverload) = ((Carrier?.Cost() ?? 0) + (FleetUse?.Charge() ?? 0), 0);
        Limits?.Co2Kg = 0;
        Array.Clear(DepotLoads);
        foreach (var route in Routes.AsSpan(0, SlotCount))
        {
            Cost += route.Cost;
            VehicleOverload += Overload(route);
            DepotLoads[route.Depot] += route.Load;
            Limits?.Co2Kg += Evaluator.Co2Kg(route);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ClaimAll(int slot)
    {
        var customers = Routes[slot].Customers;
        for (int i = 0; i < customers.Length; i++)
        {
            lastSeenAt[customers[i]] = i + 1;
            if (SlotOf[customers[i]] != slot)
            {
                Claim(customers[i], slot);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Claim(int customer, int slot)
    {
        earlierSlots.Add((customer, SlotOf[customer]));
        SlotOf[customer] = slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int slot)
    {
        var route = Routes[slot];
        Tally(route, +1);
        Room[slot] =
            route.Count == 0
                ? float.NegativeInfinity
                : (float)(vehicles[route.Vehicle].Limits.MaxLoad - (hasTrips ? LightestLoad(route) : route.Load));
    }

    /// <summary>Of its trips, and 0 if it may make another.</summary>
    [MethodImpl(Jit.Hot)]
    private double LightestLoad(Route route)
    {
        double lightest = route.Reloads + 1 < vehicles[route.Vehicle].MaxTrips ? 0 : route.Load;
        foreach (ref readonly var trip in route.AllTrips)
        {
            lightest = double.MinNative(lightest, trip.Load);
        }

        return lightest;
    }

    [MethodImpl(Jit.Hot)]
    private double OverloadOfTrips(Route route, double capacity)
    {
        double overload = 0;
        foreach (ref readonly var trip in route.AllTrips)
        {
            overload += Excess(trip.PeakLoad, capacity);
        }

        return overload;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tally(Route route, int sign)
    {
        if (route.Count == 0)
        {
            return;
        }

        double overload = Overload(route);
        Cost += sign * route.Cost;
        VehicleOverload += sign * overload;
        OverloadedRoutes += overload > 0 ? sign : 0;
        DepotLoads[route.Depot] += sign * route.Load;
        VehiclesLeft[route.Vehicle] -= sign;
        RouteCount += sign;
        Limits?.Tally(route.Depot, Evaluator.Co2Kg(route), sign);
        if (FleetUse is not null)
        {
            Cost += FleetUse.Tally(route, sign);
        }
    }
}
