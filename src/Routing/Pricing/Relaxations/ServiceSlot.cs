using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// A part of a customer's window, with terms that no service in it can beat. A relaxed route may wait for any slot, so
/// earlier is never worse, whatever the curves, the penalties and the rule on waiting.
/// </summary>
/// <param name="From">The first start of service.</param>
/// <param name="To">The last.</param>
/// <param name="Cost">Window penalties and demand terms.</param>
/// <param name="CostPerMin">Added for each minute by which service starts after <paramref name="From"/>.</param>
internal readonly record struct ServiceSlot(
    double From,
    double To,
    double Size,
    double MassKg,
    double Cost,
    double CostPerMin = 0
)
{
    /// <summary>This far from a turning point, its tolerance no longer applies.</summary>
    private const double Edge = 3 * Tolerance.Limit;

    /// <summary>Between turning points that are nearer than this, samples are not trusted.</summary>
    private const double ShortestMin = 0.01;

    /// <summary>For each customer, slots that together cover its every service, in order of their ends.</summary>
    public static ServiceSlot[][] Of(Network network) =>
        [.. network.Stops.Select((_, customer) => Of(network, customer))];

    private static ServiceSlot[] Of(Network network, int customer)
    {
        var (stop, site) = (network.Stops[customer], network.Instance.Customers[customer]);
        ServiceSlot[] whole = [new(stop.FirstStart, stop.LastStart, stop.LeastSize, stop.LeastMassKg, stop.LeastCost)];
        double first = site.Earliest - (network.Instance.Waiting ? 0 : site.EarlyAllowedMin),
            last = site.Latest + site.LateAllowedMin;
        if (!stop.HasCurve && first == site.Earliest && last == site.Latest)
        {
            return whole;
        }

        var curves = network
            .Instance.Products.Where(product => site.DemandCurves.ContainsKey(product.Id))
            .Select(product => (Ordered: site.Order(product), site.DemandCurves[product.Id].Points))
            .ToArray();
        double[] turns =
        [
            .. curves
                .SelectMany(curve => Turns(curve.Points, curve.Ordered))
                .Concat([first, site.Earliest, site.Latest, last])
                .Where(time => time >= first - ShortestMin && time <= last + ShortestMin)
                .Distinct()
                .Order(),
        ];
        var pieces = turns.Zip(turns.Skip(1)).ToArray();
        if (pieces.Length is 0 or > Slots.MaxPieces || Array.Exists(pieces, p => p.Second - p.First < ShortestMin))
        {
            return whole;
        }

        // On a step, each product takes its larger side, which together may be neither side's service.
        var steps = curves
            .SelectMany(curve => curve.Points.CountBy(point => point.Time))
            .Where(time => time.Value > 1)
            .Select(time => time.Key)
            .Intersect(turns)
            .Select(time => Instant(stop, time, turns));
        return [.. pieces.SelectMany(p => Divided(stop, p.First, p.Second)).Concat(steps).OrderBy(slot => slot.To)];
    }

    /// <summary>
    /// Between these times the quantity is linear and on one side of the order, so its cost is concave.
    /// </summary>
    private static IEnumerable<double> Turns(IReadOnlyList<CurvePoint> points, double ordered) =>
        points
            .Zip(points.Skip(1), (a, b) => (a, b, Share: (ordered - a.Quantity) / (b.Quantity - a.Quantity)))
            .Where(line => line.Share is > 0 and < 1 && line.b.Time > line.a.Time)
            .Select(line => double.Lerp(line.a.Time, line.b.Time, line.Share))
            .Concat(points.Select(point => point.Time));

    /// <summary>A piece whose terms vary is cut finest at its cheaper end, where good routes come.</summary>
    private static IEnumerable<ServiceSlot> Divided(Stop stop, double from, double to)
    {
        var (start, _, end) = Samples(stop, from, to);
        if (start == end || to - from < Slots.ShortestDividedMin || double.IsInfinity(to))
        {
            return [Below(stop, from, to)];
        }

        double[] times =
        [
            from,
            .. Slots
                .Divisions.Select(share => double.Lerp(from, to, start.Cost <= end.Cost ? share : 1 - share))
                .Order(),
            to,
        ];
        return times.Zip(times.Skip(1), (a, b) => Below(stop, a, b));
    }

    /// <summary>A concave cost lies above its chord.</summary>
    private static ServiceSlot Below(Stop stop, double from, double to)
    {
        var (start, _, end) = Samples(stop, from, to);
        var doubt = Doubt(stop, from, to);
        double perMin = Math.Max(0, (end.Cost - start.Cost) / (SampledEnd(from, to) - from));
        return new ServiceSlot(
            from - Edge,
            to + Edge,
            Math.Max(stop.LeastSize, Math.Min(start.Size, end.Size) - doubt.Size),
            Math.Max(stop.LeastMassKg, Math.Min(start.MassKg, end.MassKg) - doubt.MassKg),
            Math.Min(start.Cost, end.Cost) - doubt.Cost - (4 * Edge * perMin),
            perMin
        );
    }

    private static ServiceSlot Instant(Stop stop, double time, double[] turns)
    {
        int at = Array.IndexOf(turns, time);
        var before = at > 0 ? Doubt(stop, turns[at - 1], time) : Doubt(stop, time - ShortestMin, time);
        var after = Doubt(stop, time, at + 1 < turns.Length ? turns[at + 1] : time + ShortestMin);
        var (size, massKg, cost) = stop.ServiceAt(time);
        return new ServiceSlot(
            time - Edge,
            time + Edge,
            Math.Max(stop.LeastSize, size - before.Size - after.Size),
            Math.Max(stop.LeastMassKg, massKg - before.MassKg - after.MassKg),
            cost - before.Cost - after.Cost
        );
    }

    /// <summary>How far the terms can move between a sample and the end of the piece beside it.</summary>
    private static Service Doubt(Stop stop, double from, double to)
    {
        var (start, middle, end) = Samples(stop, from, to);
        double share = 16 * Edge / (SampledEnd(from, to) - from);
        return new Service(
            share * Math.Abs(end.Size - start.Size),
            share * Math.Abs(end.MassKg - start.MassKg),
            share * (Math.Abs(middle.Cost - start.Cost) + Math.Abs(end.Cost - middle.Cost))
        );
    }

    private static (Service Start, Service Middle, Service End) Samples(Stop stop, double from, double to) =>
        (
            stop.ServiceAt(from + Edge),
            stop.ServiceAt((from + SampledEnd(from, to)) / 2),
            stop.ServiceAt(SampledEnd(from, to) - Edge)
        );

    // After the last turning point, the terms are linear.
    private static double SampledEnd(double from, double to) => double.IsFinite(to) ? to : from + 60;
}
