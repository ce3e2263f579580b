using System.Runtime.CompilerServices;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The day in periods, and a row that has a place for each customer and each period in which it can be reached. Times
/// are rounded down to periods, so a relaxed route is never later than a true one. Each customer's places have a vector
/// before them for all earlier periods, and one after them for all later ones.
/// </summary>
internal sealed class PeriodLayout
{
    private readonly double periodsPerMin;
    private readonly double departure;
    private readonly (int Place, int First, int Count)[] windows;

    public PeriodLayout(PricedProblem problem)
    {
        var (subproblem, table) = (problem.Subproblem, problem.Table);
        var (stops, times) = (subproblem.Network.Stops, subproblem.Times);
        departure = times.Departure;
        var spans = Array.ConvertAll(table.Customers, c =>
            (
                From: Math.Max(stops[c].FirstStart, departure + subproblem.LeastMinutesOut[c]),
                To: Math.Min(stops[c].LastStart, times.Return - times.Service[c])
            )
        );

        // The same for any duals and any customers, so that all rounds price the same relaxation. On the grid, a
        // time that is a whole number of periods is never taken for less.
        double typicalSpan = stops.Average(stop =>
            Math.Max(0, Math.Min(stop.LastStart, times.Return) - Math.Max(stop.FirstStart, departure))
        );
        int periods = Periods.PerWindow(stops.Length);
        PeriodMin = subproblem.Arcs.Grid.Up(
            Math.Max(typicalSpan / periods, (times.Return - departure) / Periods.Max) + 1e-9
        );
        periodsPerMin = (1 + 1e-12) / PeriodMin;
        windows = new (int, int, int)[table.Count];
        foreach (var (c, (from, to)) in spans.Index())
        {
            int first = from <= to ? Of(from) : 0,
                count = from <= to && problem.Slots[c].Length > 0 ? (Of(to) - first + Lanes) / Lanes * Lanes : 0;
            windows[c] = (Length + Lanes, first, count);
            Length += count + (2 * Lanes);
        }
    }

    public double PeriodMin { get; }

    /// <summary>Of a row.</summary>
    public int Length { get; }

    /// <summary>Where a customer's places begin, the period of the first, and their number in whole vectors.</summary>
    public (int Place, int First, int Count) Window(int customer) => windows[customer];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double time) => Within(time - departure);

    /// <summary>The whole periods in so many minutes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Within(double minutes) => (int)double.ClampNative(minutes * periodsPerMin, 0, 1 << 20);

    public double Start(int period) => departure + (period * PeriodMin);

    /// <summary>The place for an arrival in this period. A vector from there holds the next periods too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Place(int customer, int period)
    {
        var (place, first, count) = windows[customer];
        return place + Math.Min(Math.Max(period - first, -Lanes), count);
    }
}
