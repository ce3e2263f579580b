namespace Eelrp.Routing;

/// <summary>Typical values that a few huge ones, such as the cost of a road that nobody drives, cannot move.</summary>
internal static class RobustStatistics
{
    private const double OutlierFactor = 30;

    /// <summary>Of the finite values, the lower of the middle two; 0 if there are none.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        return sorted.Length == 0 ? 0 : sorted[(sorted.Length - 1) / 2];
    }

    /// <summary>Values above this are far above the median of those above 0.</summary>
    public static double OutlierLimit(IEnumerable<double> values) =>
        OutlierFactor * Median(values.Where(value => value > 0));

    /// <summary>The mean of the finite values, less those far above the median; 0 if there are none.</summary>
    public static double Mean(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        double most = OutlierLimit(finite);
        return finite.Where(value => value <= most).DefaultIfEmpty().Average();
    }
}
