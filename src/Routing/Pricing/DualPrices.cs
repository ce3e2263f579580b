using System.Runtime.CompilerServices;
using Eelrp.Routing.Networks;

namespace Eelrp.Routing.Pricing;

/// <summary>A task's prices, laid out so that a step from stop to stop is priced in O(1).</summary>
internal sealed class DualPrices
{
    private readonly int customerCount;
    private readonly Dictionary<(int From, int To), double> reloadPrices = [];
    private readonly Bits[] triplesOf = [];
    private readonly Bits[] triplesRemembering = [];

    public DualPrices(PricingTask task)
    {
        Task = task;
        int n = customerCount = task.CustomerPrices.Length;
        VisitPrices = [.. task.CustomerPrices];
        ArcPrices =
            task.SetPrices.Length + task.ArcPrices.Length + task.ClosedArcs.Length > 0 ? new double[n * n] : null;

        // Entries into a set are its visits less the arcs inside it, which keeps the depot's arcs free of prices.
        foreach (var (members, price) in task.SetPrices)
        {
            foreach (int from in members)
            {
                VisitPrices[from] += price;
                foreach (int to in members)
                {
                    ArcPrices![(from * n) + to] -= price;
                }
            }
        }

        foreach (var (from, to, price, isByDepot) in task.ArcPrices)
        {
            if (isByDepot)
            {
                reloadPrices[(from, to)] = reloadPrices.GetValueOrDefault((from, to)) + price;
                MostEarnedByReloads += Math.Max(0, price);
            }
            else
            {
                ArcPrices![(from * n) + to] += price;
            }
        }

        foreach (int arc in task.ClosedArcs)
        {
            ArcPrices![arc] = double.NegativeInfinity;
        }

        foreach (int customer in task.BannedCustomers)
        {
            VisitPrices[customer] = double.NegativeInfinity;
        }

        Charges = Array.ConvertAll(task.TripleCharges, triple => triple.Charge);
        if (Charges.Length > 0)
        {
            (triplesOf, triplesRemembering) = (new Bits[n], new Bits[n]);
            foreach (var (t, triple) in task.TripleCharges.Index())
            {
                Mark(triplesOf, triple.Customers, t);
                Mark(triplesRemembering, triple.Memory ?? Enumerable.Range(0, n), t);
            }
        }
    }

    public PricingTask Task { get; }

    public double[] VisitPrices { get; }

    /// <summary>By from × customers + to; null if no arc has a price.</summary>
    public double[]? ArcPrices { get; }

    public double[] Charges { get; }

    /// <summary>
    /// No feasible route earns more on its arcs by the depot. Bounds on single trips do not see those.
    /// </summary>
    public double MostEarnedByReloads { get; }

    /// <summary>For a stop that starts a further trip.</summary>
    public double EarnedAfterReload(int from, int to) => VisitPrices[to] + reloadPrices.GetValueOrDefault((from, to));

    /// <param name="from">A customer, or -1 for the depot.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Earned(int from, int to) => VisitPrices[to] + ArcPrice(from, to);

    /// <inheritdoc cref="Earned"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ArcPrice(int from, int to) =>
        ArcPrices is null || from < 0 ? 0 : ArcPrices[(from * customerCount) + to];

    /// <param name="odd">The triples that the route has visited an odd number of times.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Charge(ref Bits odd, int customer)
    {
        if (Charges.Length == 0)
        {
            return 0;
        }

        var remembered = odd & triplesRemembering[customer];
        var completed = remembered & triplesOf[customer];
        odd = remembered ^ triplesOf[customer];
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
            - (Task.LoadPrice * route.Load)
            - Task.RoutePrice;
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

    private static void Mark(Bits[] triplesByCustomer, IEnumerable<int> customers, int triple)
    {
        foreach (int customer in customers)
        {
            triplesByCustomer[customer] = triplesByCustomer[customer].With(triple);
        }
    }
}
