using Eelrp.Model.Fields;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation;

/// <summary>Holds numbers to their declared ranges.</summary>
internal static class RangeChecks
{
    /// <summary>Checks each field that is a single number.</summary>
    public static void CheckFields<T>(this ProblemList problems, T owner, Place place)
        where T : class
    {
        foreach (var field in Field.Of<T>())
        {
            double? number = field.Get(owner) switch
            {
                double value => value,
                int whole => whole,
                RoadValue road => road.Everywhere,
                _ => null,
            };
            if (number is { } given && Fault(given, field.Declared.Range) is { } fault)
            {
                bool seemsSwapped = field.Declared.Range == ValueRange.Latitude && SeemsSwapped(owner as Site);
                problems.Error(
                    place.At(field.Name),
                    fault + (seemsSwapped ? " Are latitude and longitude swapped?" : "")
                );
            }
        }
    }

    public static void Check(this ProblemList problems, Place place, double value, ValueRange range)
    {
        if (Fault(value, range) is { } fault)
        {
            problems.Error(place, fault);
        }
    }

    public static (double Least, double Most) Ends(this ValueRange range) =>
        range switch
        {
            ValueRange.Positive => (1 / Limits.Magnitude, Limits.Magnitude),
            ValueRange.Share => (1 / Limits.Magnitude, 1),
            ValueRange.Any => (-Limits.Magnitude, Limits.Magnitude),
            ValueRange.Latitude => (-90, 90),
            ValueRange.Longitude => (-180, 180),
            _ => (0, Limits.Magnitude),
        };

    private static string? Fault(double value, ValueRange range)
    {
        var (least, most) = range.Ends();
        return (range, value) switch
        {
            _ when value >= least && value <= most => null,
            (ValueRange.Limit, double.PositiveInfinity) => null,
            (ValueRange.NotNegative or ValueRange.Limit, < 0) => $"{Number(value)} is negative; it must be 0 or more.",
            (ValueRange.Positive or ValueRange.Share, <= 0) => $"{Number(value)} must be above 0.",
            (ValueRange.Share, > 1) => $"{Number(value)} is above 1. It is a share: write 0.3 for 30%.",
            _ => $"{Number(value)} is not between {Number(least)} and {Number(most)}.",
        };
    }

    private static bool SeemsSwapped(Site? site) => site is { Lat: >= -180 and <= 180, Lon: >= -90 and <= 90 };
}
