using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Pricing;

/// <summary>A task's duals, laid out so that a step from stop to stop is priced in O(1).</summary>
internal sealed class TaskDuals
{
    private readonly int customerCount;
    private readonly Dictionary<(int From, int To), double> reloadDuals = [];
    private readonly Bits[] subsetRowsOf = [];
    private readonly Bits[] subsetRowsRemembering = [];

    public TaskDuals(PricingTask task)
    {
        Task = task;
        int n = customerCount = task.CustomerDuals.Length;
        VisitDuals = [.. task.CustomerDuals];
        ArcDuals = task.SetDuals.Length + task.ArcDuals.Length + task.ClosedArcs.Length > 0 ? new double[n * n] : null;

        // Entries into a set are its visits less the arcs inside it, which keeps the depot's arcs free of duals.
        foreach (var (members, price) in task.SetDuals)
        {
            foreach (int from in members)
            {
                VisitDuals[from] += price;
                foreach (int to in members)
                {
                    ArcDuals![(from * n) + to] -= price;
                }
            }
        }

        foreach (var (from, to, price, isByDepot) in task.ArcDuals)
        {
            if (isByDepot)
            {
                reloadDuals[(from, to)] = reloadDuals.GetValueOrDefault((from, to)) + price;
                MaxEarnedByReloads += Math.Max(0, price);
            }
            else
            {
                ArcDuals![(from * n) + to] += price;
            }
        }

        foreach (int arc in task.ClosedArcs)
        {
            ArcDuals![arc] = double.NegativeInfinity;
        }

        foreach (int customer in task.BannedCustomers)
        {
            VisitDuals[customer] = double.NegativeInfinity;
        }

        Charges = Array.ConvertAll(task.SubsetRowCharges, subsetRow => subsetRow.Charge);
        if (Charges.Length > 0)
        {
            (subsetRowsOf, subsetRowsRemembering) = (new Bits[n], new Bits[n]);
            foreach (var (t, subsetRow) in task.SubsetRowCharges.Index())
            {
                Mark(subsetRowsOf, subsetRow.Customers, t);
                Mark(subsetRowsRemembering, subsetRow.Memory ?? Enumerable.Range(0, n), t);
            }
        }
    }

    public PricingTask Task { get; }

    public double[] VisitDuals { get; }

    /// <summary>By from × customers + to; null if no arc has a price.</summary>
    public double[]? ArcDuals { get; }

    public double[] Charges { get; }

    /// <summary>
    /// No feasible route earns more on its arcs by the depot. Bounds on single trips do not see those.
    /// </summary>
    public double MaxEarnedByReloads { get; }

    /// <summary>For a stop that starts a further trip.</summary>
    public double EarnedAfterReload(int from, int to) => VisitDuals[to] + reloadDuals.GetValueOrDefault((from, to));

    /// <param name="from">A customer, or -1 for the depot.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Earned(int from, int to) => VisitDuals[to] + ArcDual(from, to);

    /// <inheritdoc cref="Earned"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ArcDual(int from, int to) => ArcDuals is null || from < 0 ? 0 : ArcDuals[(from * customerCount) + to];

    /// <param name="odd">The subset-row cuts that the route has visited an odd number of times.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Charge(ref Bits odd, int customer)
    {
        if (Charges.Length == 0)
        {
            return 0;
        }

        var remembered = odd & subsetRowsRemembering[customer];
        var completed = remembered & subsetRowsOf[customer];
        odd = remembered ^ subsetRowsOf[customer];
        return completed.IsEmpty ? 0 : completed.Sum(Charges);
    }

    /// <summary>For a whole route's load. It never falls as the load grows.</summary>
    public double ChargeForLoad(double load)
    {
        double charged = 0;
        foreach (var (rounding, charge) in Task.LoadCharges)
        {
            charged += charge * rounding.Of(load);
        }

        return charged;
    }

    /// <summary>For a route that delivers at least this much, whatever the rounding of that sum.</summary>
    public double LeastChargeForLoad(double leastLoad) => ChargeForLoad((1 - 1e-9) * leastLoad);

    public double ReducedCost(Tour route)
    {
        double reduced =
            (Task.CostWeight * route.Cost)
            + (Task.Co2Charge * route.Co2Kg)
            - (Task.LoadDual * route.Load)
            - Task.RouteDual;
        Bits odd = default;
        int at = -1;
        for (int i = 0; i < route.Stops.Length; i++)
        {
            int stop = route.Stops[i];
            reduced +=
                Charge(ref odd, stop) - (i > 0 && route.StartsTrip(i) ? EarnedAfterReload(at, stop) : Earned(at, stop));
            at = stop;
        }

        return reduced + ChargeForLoad(route.Load);
    }

    private static void Mark(Bits[] subsetRowsByCustomer, IEnumerable<int> customers, int subsetRow)
    {
        foreach (int customer in customers)
        {
            subsetRowsByCustomer[customer] = subsetRowsByCustomer[customer].With(subsetRow);
        }
    }
}
