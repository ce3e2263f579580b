namespace Eelrp.Model.Costing;

/// <summary>From the depot and back.</summary>
/// <param name="Legs">One more than there are customers: the last leads home.</param>
internal sealed record Trip(IReadOnlyList<Customer> Customers, IReadOnlyList<Drive> Legs);

/// <summary>The clock times of one trip.</summary>
internal sealed record TripTimes(double Departure, double[] Arrivals, double[] Starts, double Return);

/// <summary>The clock times of one route.</summary>
/// <param name="FreeDelay">
/// How far the departure can be put off with waiting absorbing it and no cost changing: no punctual stop may pass its
/// latest time, and a stop that is early or late, or has a demand curve, may not move at all.
/// </param>
internal sealed record Schedule(IReadOnlyList<TripTimes> Trips, double FreeDelay)
{
    public static Schedule LeavingAt(double departure, IReadOnlyList<Trip> trips, double reloadMin, bool waiting)
    {
        List<TripTimes> times = [];
        double clock = departure,
            waited = 0,
            delay = double.PositiveInfinity;
        foreach (var (customers, legs) in trips)
        {
            clock += times.Count > 0 ? reloadMin : 0;
            double leaves = WaitUntil(customers.Max(customer => customer.ReadyAt));
            double[] arrivals = new double[customers.Count],
                starts = new double[customers.Count];
            foreach (var (i, customer) in customers.Index())
            {
                arrivals[i] = clock += legs[i].Minutes;
                starts[i] = WaitUntil(waiting ? customer.Earliest : 0);
                bool isPinned = customer.DemandCurves.Count > 0 || starts[i] < customer.Earliest - Tolerance.Limit;
                delay = Math.Min(delay, waited + (isPinned ? 0 : Math.Max(0, customer.Latest - starts[i])));
                clock += customer.ServiceMin;
            }

            times.Add(new TripTimes(leaves, arrivals, starts, clock += legs[^1].Minutes));
        }

        return new Schedule(times, Math.Min(delay, waited));

        double WaitUntil(double time)
        {
            waited += Math.Max(0, time - clock);
            return clock = Math.Max(clock, time);
        }
    }
}
