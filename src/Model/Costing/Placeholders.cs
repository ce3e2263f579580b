using System.Globalization;
using System.Runtime.CompilerServices;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Costing;

/// <summary>
/// Big numbers, such as 999999, that a road table seems to use for "no road". The model takes them at their word. The
/// search avoids them, and the user is told of them.
/// </summary>
/// <param name="Km">Distances from here up are placeholders; infinite if there are none.</param>
/// <param name="Minutes">The same for travel times.</param>
internal sealed record Placeholders(double Km, double Minutes)
{
    private const int MaxKinds = 4;
    private const int MaxNamed = 10;

    // How many times the longest real road a value must be: all nines, round or repeated, and anything else.
    private const double NinesFactor = 2;
    private const double RepeatedFactor = 5;
    private const double AnyFactor = 1000;
    private const double LeastRepeated = 999;
    private const double LeastOfAnyKind = 999_999;

    public static Placeholders None { get; } = new(double.PositiveInfinity, double.PositiveInfinity);

    public static Placeholders In(Roads roads) => new(LeastIn(roads.DistanceKm), LeastIn(roads.DurationMin));

    /// <summary>The entries off the diagonal, with their rows and columns, that are at least this large.</summary>
    public static IEnumerable<(int From, int To, double Value)> AtLeast(double[][]? matrix, double least)
    {
        for (int from = 0; from < matrix?.Length && double.IsFinite(least); from++)
        {
            for (int to = 0; to < matrix.Length; to++)
            {
                if (matrix[from][to] >= least && from != to)
                {
                    yield return (from, to, matrix[from][to]);
                }
            }
        }
    }

    /// <summary>One sentence for each of the first few legs of these routes that has a placeholder.</summary>
    public IReadOnlyList<string> WarningsFor(IEnumerable<PricedRoute> routes, Roads roads, RoadMap map)
    {
        List<string> warnings = [];
        foreach (var route in this == None ? [] : routes)
        {
            Site[] path = [.. route.Path()];
            foreach (var (from, to) in path.Zip(path.Skip(1)))
            {
                double? km = roads.DistanceKm?[map.Row(from)][map.Row(to)];
                double? minutes = roads.DurationMin?[map.Row(from)][map.Row(to)];
                if (km >= Km || minutes >= Minutes)
                {
                    string given = km >= Km ? $"{Number(km.Value)} km" : $"{Number(minutes!.Value)} min";
                    warnings.Add(
                        $"The plan drives from {Quote(from.Id)} to {Quote(to.Id)}, "
                            + $"though its {given} seem to stand for \"no road\"."
                    );
                }
            }
        }

        return warnings.Count <= MaxNamed
            ? warnings
            : [.. warnings.Take(MaxNamed), $"It drives {Count(warnings.Count - MaxNamed, "more leg")} of that kind."];
    }

    private static double LeastIn(double[][]? matrix)
    {
        if (matrix is null)
        {
            return double.PositiveInfinity;
        }

        // Values far beyond all others, whatever they look like. Below them there may be some of the next kind.
        double least = double.PositiveInfinity;
        var largest = Largest(matrix, below: LeastOfAnyKind);
        double leastHuge = AtLeast(matrix, LeastOfAnyKind).Select(entry => entry.Value).DefaultIfEmpty(least).Min();
        if (largest.Count > 0 && leastHuge >= AnyFactor * largest[0].Value)
        {
            least = leastHuge;
        }
        else
        {
            largest = Largest(matrix, below: double.PositiveInfinity);
        }

        for (int kind = 0; kind + 1 < largest.Count; kind++)
        {
            var (value, count) = largest[kind];
            string digits = value
                .ToString("0.###########E0", CultureInfo.InvariantCulture)
                .Split('E')[0]
                .Replace(".", "");
            bool isNines = digits.Length >= 3 && digits.All(digit => digit == '9');
            if (!isNines && !(value >= LeastRepeated && (count > 2 || digits.Length == 1)))
            {
                break;
            }

            least = value >= (isNines ? NinesFactor : RepeatedFactor) * largest[kind + 1].Value ? value : least;
        }

        return least;
    }

    /// <summary>The few largest values above 0 and off the diagonal, largest first, with their counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(double Value, int Count)> Largest(double[][] matrix, double below)
    {
        List<(double Value, int Count)> largest = [];
        double floor = double.Epsilon;
        for (int from = 0; from < matrix.Length; from++)
        {
            double[] row = matrix[from];
            for (int to = 0; to < row.Length; to++)
            {
                if (row[to] >= floor && row[to] < below && from != to)
                {
                    Tally(largest, row[to]);
                    floor = largest.Count > MaxKinds ? largest[^1].Value : floor;
                }
            }
        }

        return largest;
    }

    private static void Tally(List<(double Value, int Count)> largest, double value)
    {
        int at = 0;
        while (at < largest.Count && largest[at].Value > value)
        {
            at++;
        }

        if (at < largest.Count && largest[at].Value == value)
        {
            largest[at] = (value, largest[at].Count + 1);
            return;
        }

        largest.Insert(at, (value, 1));
        largest.RemoveRange(Math.Min(largest.Count, MaxKinds + 1), Math.Max(0, largest.Count - MaxKinds - 1));
    }
}
