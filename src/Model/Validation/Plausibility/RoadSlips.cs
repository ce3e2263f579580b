using Eelrp.Model.Costing;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation.Plausibility;

/// <summary>Compares road tables with the straight lines between their sites, and with each other.</summary>
internal sealed class RoadSlips(Instance instance, LegSample legs, ProblemList problems)
{
    private const double FastestKmh = 200;
    private const double SlowestKmh = 3;

    // A straight road, in miles, against its length in km.
    private const double LeastInMiles = 0.6;

    // Sites nearer than this can share a point on the road network, and so say nothing about a table.
    private const double ApartKm = 0.3;
    private const double FarApartKm = 2;

    private static readonly Place Distances = new Place("roads").At("distanceKm");
    private static readonly Place Durations = new Place("roads").At("durationMin");

    private readonly Roads roads = instance.Roads;

    public void Find()
    {
        var placeholders = Placeholders.In(roads);
        FindPlaceholders(Distances, roads.DistanceKm, placeholders.Km);
        FindPlaceholders(Durations, roads.DurationMin, placeholders.Minutes);
        if (!FindOddLengths(placeholders))
        {
            FindOddSpeeds(placeholders);
        }

        if (!FindFreeRoads(Distances, roads.DistanceKm))
        {
            FindFreeRoads(Durations, roads.DurationMin);
        }
    }

    private bool FindOddLengths(Placeholders placeholders)
    {
        double ratio = legs.Median(leg =>
            leg.StraightKm > ApartKm && leg.RoadKm < placeholders.Km ? leg.RoadKm / leg.StraightKm : double.NaN
        );

        // Planar coordinates may be a mere sketch, so only the factor between metres and km counts there.
        var (cause, unit) = (legs.IsGeographic, ratio) switch
        {
            (true, > 300) or (_, > 900 and < 3000) => (
                "They seem to be metres, as in a table named distanceM.",
                "metres"
            ),
            (true, < 0.01) => ("They seem to be km that were taken for metres.", "km"),
            (true, < LeastInMiles) => ("No road is shorter than that. Check the unit and the coordinates.", "miles"),
            (true, < 0.97) => ("No road is shorter than that, so they seem to be miles.", "miles"),
            _ => ("", null),
        };
        if (unit is not null)
        {
            string found = $"Its roads are typically {Amount(ratio)} times the straight line.";
            problems.Warn(Distances, $"{found} {cause}", Slip.InUnit(unit));
        }

        return unit is not null;
    }

    private void FindOddSpeeds(Placeholders placeholders)
    {
        double kmh = legs.Median(leg =>
            leg.Km < placeholders.Km && leg.RoadMinutes < placeholders.Minutes
                ? 60 * leg.Km / leg.RoadMinutes
                : double.NaN
        );
        var (place, unit) = kmh switch
        {
            > 60 * FastestKmh when !legs.IsGeographic && roads.DistanceKm is not null => (Distances, "metres"),
            > FastestKmh => (Durations, "hours"),
            < SlowestKmh => (Durations, "seconds"),
            _ => (Durations, null),
        };
        if (unit is not null)
        {
            string found = $"As km and minutes, the roads mean a speed of about {Amount(Math.Round(kmh, 1))} km/h.";
            problems.Warn(place, $"{found} These seem to be {unit}.", Slip.InUnit(unit));
        }
    }

    /// <summary>Zeros where a router found no road, or where nobody filled the table in.</summary>
    private bool FindFreeRoads(Place place, double[][]? matrix)
    {
        if (matrix is null)
        {
            return false;
        }

        if (HalfFilled.Is(matrix))
        {
            problems.Warn(
                place,
                "One half of it is all 0, and such roads are free. If it is symmetric, fill in both halves.",
                new Slip(SlipKind.HalfFilled)
            );
            return true;
        }

        var sites = legs.Sites;
        int[] rows = Array.ConvertAll(sites, legs.Map.Row),
            zeros = new int[sites.Length];
        (int From, int To)? example = null;
        for (int from = 0; from < sites.Length; from++)
        {
            double[] row = matrix[rows[from]];
            for (int to = 0; to < sites.Length; to++)
            {
                if (row[rows[to]] == 0 && CannotBeFree(sites[from], sites[to]))
                {
                    (zeros[from], zeros[to], example) = (zeros[from] + 1, zeros[to] + 1, example ?? (from, to));
                }
            }
        }

        int worst = Array.IndexOf(zeros, zeros.Max());
        bool isCutOff =
            zeros[worst] >= Math.Max(3, instance.Customers.Count) && zeros.Sum() < sites.Length * zeros[worst];
        if (example is not var (first, second) || !(legs.IsGeographic || isCutOff))
        {
            return false;
        }

        string what = isCutOff
            ? $"It is 0 to and from {Quote(sites[worst].Id)}"
            : $"It is 0 from {Quote(sites[first].Id)} to {Quote(sites[second].Id)}";
        var byRow = sites.DistinctBy(legs.Map.Row).ToDictionary(legs.Map.Row);
        problems.Warn(
            place,
            $"{what}, though the sites lie apart ({Count(zeros.Sum() / 2, "such road")} in all), and such roads are "
                + "free. Some routers give 0 where they find no road.",
            Closing(SlipKind.FreeRoads, place, (from, to, value) =>
                value == 0
                && byRow.TryGetValue(from, out var start)
                && byRow.TryGetValue(to, out var end)
                && (CannotBeFree(start, end) || (isCutOff && start == sites[worst] && from != to))
            )
        );
        return true;
    }

    // A free way home is how open routes are modelled.
    private bool CannotBeFree(Site from, Site to) =>
        !ReferenceEquals(from, to) && to is Customer && (!legs.HasPlaces || Geometry.StraightKm(from, to) > FarApartKm);

    private static Slip Closing(SlipKind kind, Place place, Func<int, int, double, bool> isNoRoad)
    {
        return new Slip(kind)
        {
            WithoutRoads = given =>
                given with
                {
                    Roads =
                        place == Distances
                            ? given.Roads with
                            {
                                DistanceKm = Closed(given.Roads.DistanceKm!),
                            }
                            : given.Roads with
                            {
                                DurationMin = Closed(given.Roads.DurationMin!),
                            },
                },
        };

        double[][] Closed(double[][] matrix) =>
            [.. matrix.Select((row, from) => row.Select((v, to) => isNoRoad(from, to, v) ? double.NaN : v).ToArray())];
    }

    private void FindPlaceholders(Place place, double[][]? matrix, double least)
    {
        if (Placeholders.AtLeast(matrix, least).Count() is > 0 and var count)
        {
            var (from, to, value) = Placeholders.AtLeast(matrix, least).First();
            var nodes = roads.Nodes;
            problems.Warn(
                place,
                $"From {Quote(nodes[from])} to {Quote(nodes[to])} it is {Number(value)}, "
                    + $"which seems to mean \"no road\" ({Count(count, "such value")} in all). "
                    + "To rule them out, write null in JSON, or \"none\" in a table.",
                Closing(SlipKind.Placeholders, place, (start, end, figure) => start != end && figure >= least)
            );
        }
    }
}
