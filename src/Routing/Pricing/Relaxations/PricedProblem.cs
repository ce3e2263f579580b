using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// A subproblem at one task's duals, as the relaxations see it. Customers have their table's numbers.
/// </summary>
internal sealed class PricedProblem
{
    private readonly double shiftCharge;
    private readonly double chargePerMin;
    private readonly VehicleShare share;

    [MethodImpl(Jit.Hot)]
    public PricedProblem(Subproblem subproblem, TaskDuals duals)
    {
        (Subproblem, Duals) = (subproblem, duals);
        var (task, arcs) = (duals.Task, subproblem.Arcs);
        var (vehicle, depot) = (subproblem.Vehicle, subproblem.Network.Depots[subproblem.Depot]);
        double longest = vehicle.Limits.LongestFrom(depot);
        (shiftCharge, chargePerMin) =
            !task.IsExact && longest > 0 && double.IsFinite(longest)
                ? (task.ShiftCharge, task.ShiftCharge / longest)
                : (0, 0);

        // A route costs its vehicle's part once, and the other for each trip.
        PerTrip =
            vehicle.MaxTrips == 1
                ? 0
                : task.CostWeight * (vehicle.Costs.PerReload(depot) + (vehicle.Costs.PerMinute * vehicle.ReloadMin));
        double perVehicle =
            (task.CostWeight * subproblem.Rules.Cost(subproblem.Rules.Start)) - task.RouteDual - PerTrip;
        share = VehicleShare.Of(subproblem, perVehicle, mayGoByTime: !task.IsExact);
        chargePerMin += perVehicle * share.PerMinute;
        SetOff = PerTrip + (perVehicle * share.PerTrip) - shiftCharge - duals.MaxEarnedByReloads;
        bool pricesArcs = duals.ArcDuals is not null || chargePerMin > 0 || task.CostWeight != 1;
        Table =
            task.Among is null && !pricesArcs
                ? arcs.Unpriced
                : new ArcTable(
                    arcs,
                    task.Among ?? [.. Enumerable.Range(0, arcs.Slots.Length)],
                    pricesArcs ? duals : null,
                    chargePerMin
                );
        Slots = Array.ConvertAll(Table.Customers, PricedSlots);
        LeastStopCosts = Table.Row(c => (float)LeastOf(Slots[Table.NumberOf[c]]), float.PositiveInfinity);
        Out = Table.Row(c => Priced(subproblem.LegsOut[c]), float.PositiveInfinity);
        OutPerKg = Table.Row(c => (float)(task.CostWeight * subproblem.Vehicle.CostPerKg(subproblem.LegsOut[c])), 0);
        Home = Table.Row(c => Priced(subproblem.LegsHome[c]), float.PositiveInfinity);
        double largestDual = 0;
        foreach (var slots in Slots)
        {
            foreach (var slot in slots)
            {
                largestDual = Math.Max(largestDual, Math.Abs(slot.Cost));
            }
        }

        // Each stop adds a few roundings of 2⁻²⁴, on sums that are at most the duals along the route.
        MaxStops = Math.Min(arcs.Slots.Length, arcs.Steps.Max / arcs.Steps.Of.Min());
        double prices =
            (MaxStops * (largestDual + task.ArcDuals.Sum(arc => Math.Max(0, arc.Price))))
            + Math.Abs(task.RouteDual)
            + shiftCharge
            + (double.IsFinite(task.Threshold) ? Math.Abs(task.Threshold) : 0);
        Margin = 1.2e-7 * (MaxStops + 4) * prices;
    }

    public Subproblem Subproblem { get; }

    public TaskDuals Duals { get; }

    public PricingTask Task => Duals.Task;

    public ArcTable Table { get; }

    /// <summary>Each customer's slots with their reduced costs. None if it may not be served.</summary>
    public ServiceSlot[][] Slots { get; }

    /// <summary>The least of those costs; infinite if there is none.</summary>
    public float[] LeastStopCosts { get; }

    /// <summary>The reduced cost of a trip before it moves, with its <see cref="VehicleShare"/>.</summary>
    public double SetOff { get; }

    /// <summary>What a further trip adds before it moves; 0 if there can be none.</summary>
    public double PerTrip { get; }

    /// <summary>The cost of the leg from the depot when it is driven empty.</summary>
    public float[] Out { get; }

    /// <summary>What each kg adds to that.</summary>
    public float[] OutPerKg { get; }

    public float[] Home { get; }

    /// <summary>No feasible route has more.</summary>
    public int MaxStops { get; }

    /// <summary>How far single precision can have lifted a route's reduced cost.</summary>
    public double Margin { get; }

    /// <summary>A relaxed route as a column, at the cost that gives it this reduced cost under a weight of 1.</summary>
    [MethodImpl(Jit.Hot)]
    public Tour Column(IEnumerable<int> stops, double reduced, double load)
    {
        int[] customers = [.. stops.Select(stop => Table.Customers[stop])];
        var route = new Tour(Subproblem.Depot, Subproblem.VehicleIndex, customers, 0, load);
        double vehicles =
            share.PerTrip + (share.PerMinute > 0 ? share.PerMinute * Subproblem.Network.BusyMin(route) : 0);
        double earned = (Task.RouteDual * vehicles) + (Task.LoadDual * load);
        for (int i = 0; i < customers.Length; i++)
        {
            earned += Duals.Earned(i == 0 ? -1 : customers[i - 1], customers[i]);
        }

        earned -= shiftCharge > 0 ? shiftCharge * Subproblem.Network.Overtime(route) : 0;
        return route with { Cost = reduced + earned, VehicleShare = vehicles };
    }

    private static double LeastOf(ServiceSlot[] slots)
    {
        double least = double.PositiveInfinity;
        foreach (var slot in slots)
        {
            least = Math.Min(least, slot.Cost);
        }

        return least;
    }

    private float Priced(in Leg leg) =>
        leg.Exists
            ? (float)((Task.CostWeight * Subproblem.Vehicle.EmptyCost(leg)) + (chargePerMin * leg.Minutes))
            : float.PositiveInfinity;

    [MethodImpl(Jit.Hot)]
    private ServiceSlot[] PricedSlots(int customer)
    {
        if (!Subproblem.CanServe[customer] || double.IsNegativeInfinity(Duals.VisitDuals[customer]))
        {
            return [];
        }

        ServiceSlot[] slots = [.. Subproblem.Arcs.Slots[customer]];
        var (depot, stop) = (Subproblem.Network.Depots[Subproblem.Depot], Subproblem.Network.Stops[customer]);
        foreach (ref var slot in slots.AsSpan())
        {
            double cost = slot.Cost + Subproblem.Vehicle.CostOfServing(depot, slot.Size, stop.ServiceMin);
            slot = slot with
            {
                Cost =
                    (Task.CostWeight * cost)
                    + (chargePerMin * stop.ServiceMin)
                    - Duals.VisitDuals[customer]
                    - (Task.LoadDual * slot.Size),
                CostPerMin = Task.CostWeight * slot.CostPerMin,
            };
        }

        return slots;
    }
}
