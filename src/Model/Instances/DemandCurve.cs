namespace Eelrp.Model;

/// <summary>The quantity that is taken when service starts at a time, in minutes from midnight.</summary>
public readonly record struct CurvePoint(double Time, double Quantity);

/// <summary>
/// Quantity against time: linear between points and flat beyond the ends. Two points at one time make a step.
/// </summary>
public sealed class DemandCurve(IEnumerable<CurvePoint> points)
{
    private readonly CurvePoint[] points = [.. points];

    /// <summary>In time order.</summary>
    public IReadOnlyList<CurvePoint> Points => points;

    /// <summary>The quantity at a time. On a step, the larger one holds.</summary>
    internal double At(double time)
    {
        int next = 0;
        while (next < points.Length && time - points[next].Time > Tolerance.Limit)
        {
            next++;
        }

        if (next == points.Length)
        {
            return points[^1].Quantity;
        }

        double onPoint = double.NegativeInfinity;
        for (int i = next; i < points.Length && points[i].Time - time <= Tolerance.Limit; i++)
        {
            onPoint = Math.Max(onPoint, points[i].Quantity);
        }

        if (double.IsFinite(onPoint))
        {
            return onPoint;
        }

        if (next == 0)
        {
            return points[0].Quantity;
        }

        var (from, to) = (points[next - 1], points[next]);
        return from.Quantity + ((to.Quantity - from.Quantity) * (time - from.Time) / (to.Time - from.Time));
    }

    internal DemandCurve With(Func<double, double> quantity) =>
        new(points.Select(point => point with { Quantity = quantity(point.Quantity) }));

    /// <summary>The least and the most that is taken between two times.</summary>
    internal (double Least, double Most) Range(double from, double to)
    {
        double[] quantities =
        [
            At(from),
            At(to),
            .. points
                .Where(p => p.Time >= from - Tolerance.Limit && p.Time <= to + Tolerance.Limit)
                .Select(p => p.Quantity),
        ];
        return (quantities.Min(), quantities.Max());
    }
}
