namespace Eelrp.Model.Costing;

/// <summary>The clock times of one route.</summary>
internal sealed record Schedule(
    double Departure,
    IReadOnlyList<double> Arrivals,
    IReadOnlyList<double> Starts,
    double Return
)
{
    /// <param name="legs">One more than there are customers: the last leads home.</param>
    public static Schedule LeavingAt(
        double departure,
        IReadOnlyList<Customer> customers,
        IReadOnlyList<Drive> legs,
        bool waiting
    )
    {
        double[] arrivals = new double[customers.Count],
            starts = new double[customers.Count];
        double clock = departure;
        for (int i = 0; i < customers.Count; i++)
        {
            arrivals[i] = clock + legs[i].Minutes;
            starts[i] = waiting ? Math.Max(arrivals[i], customers[i].Earliest) : arrivals[i];
            clock = starts[i] + customers[i].ServiceMin;
        }

        return new Schedule(departure, arrivals, starts, clock + legs[^1].Minutes);
    }

    /// <summary>
    /// How far the departure can be put off with waiting absorbing it and no cost changing: no punctual stop may pass
    /// its latest time, and a late stop or one with a demand curve may not move at all.
    /// </summary>
    public double FreeDelay(IReadOnlyList<Customer> customers)
    {
        double waited = 0,
            delay = double.PositiveInfinity;
        for (int i = 0; i < customers.Count; i++)
        {
            waited += Starts[i] - Arrivals[i];
            double slack = customers[i].DemandCurves.Count > 0 ? 0 : Math.Max(0, customers[i].Latest - Starts[i]);
            delay = Math.Min(delay, waited + slack);
        }

        return Math.Min(delay, waited);
    }
}
