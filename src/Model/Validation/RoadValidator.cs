using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation;

/// <summary>Checks that every leg can be worked out, from coordinates or from matrices.</summary>
internal sealed class RoadValidator(Instance instance, ProblemList problems)
{
    private static readonly Place RoadsPlace = new("roads");

    private readonly Roads roads = instance.Roads;

    private IEnumerable<(Site Site, Place Place)> Sites =>
        instance
            .Depots.Select((d, i) => ((Site)d, new Place("depots", i, d.Id)))
            .Concat(instance.Customers.Select((c, i) => ((Site)c, new Place("customers", i, c.Id))));

    public void Validate()
    {
        ValidateCoordinates();
        if (roads.DistanceKm is not null && roads.DetourFactor != 1)
        {
            problems.Warn(RoadsPlace.At("detourFactor"), "It has no effect, because distanceKm is given.");
        }

        bool hasMatrix =
            roads.DistanceKm is not null
            || roads.DurationMin is not null
            || roads.AirDensity.Matrix is not null
            || instance.Vehicles.Any(v => v.RollingResistance.Matrix is not null);
        ValidateNodes(hasMatrix);
        ValidateMatrix(roads.DistanceKm, RoadsPlace.At("distanceKm"), definesRoads: true);
        ValidateMatrix(roads.DurationMin, RoadsPlace.At("durationMin"), definesRoads: true);
        ValidateMatrix(roads.AirDensity.Matrix, RoadsPlace.At("airDensity"), definesRoads: false);
        foreach (var (i, vehicle) in instance.Vehicles.Index())
        {
            var place = new Place("vehicles", i, vehicle.Id, "rollingResistance");
            ValidateMatrix(vehicle.RollingResistance.Matrix, place, definesRoads: false);
        }
    }

    private static bool IsMissing(double[][]? matrix, int from, int to) =>
        matrix is not null && from < matrix.Length && to < matrix[from].Length && double.IsNaN(matrix[from][to]);

    private void ValidateCoordinates()
    {
        bool needed = roads.DistanceKm is null && !problems.HasErrorAt(RoadsPlace.At("distanceKm"));
        bool mostlyGeographic = Sites.Count(s => s.Site.Lat is not null) > Sites.Count(s => s.Site.X is not null);
        foreach (var (site, place) in Sites)
        {
            RequirePair(place, "x", site.X, "y", site.Y);
            RequirePair(place, "lat", site.Lat, "lon", site.Lon);
            bool planar = (site.X ?? site.Y) is not null,
                geographic = (site.Lat ?? site.Lon) is not null;
            if (needed && planar && geographic)
            {
                problems.Error(place.At("x"), "Give x and y, or lat and lon, but not both.");
            }
            else if (needed && !planar && !geographic)
            {
                problems.Error(
                    place.At(mostlyGeographic ? "lat" : "x"),
                    "Coordinates are missing. Give x and y, lat and lon, or roads.distanceKm."
                );
            }
            else if (needed && geographic != mostlyGeographic)
            {
                problems.Error(
                    place.At(geographic ? "lat" : "x"),
                    $"Other sites have {(geographic ? "x and y" : "lat and lon")}; all must use one kind."
                );
            }
        }
    }

    private void RequirePair(Place place, string firstName, double? first, string secondName, double? second)
    {
        if (first is null != second is null)
        {
            problems.Error(
                place.At(first is null ? firstName : secondName),
                $"It is missing, though {(first is null ? secondName : firstName)} is given."
            );
        }
    }

    private void ValidateNodes(bool hasMatrix)
    {
        if (hasMatrix && roads.Nodes.Count == 0)
        {
            problems.Error(
                RoadsPlace.At("nodes"),
                "It is missing. It lists the ids that name the rows and columns of every matrix."
            );
            return;
        }

        HashSet<string> nodes = [];
        foreach (var (i, id) in roads.Nodes.Index().Where(node => !nodes.Add(node.Item)))
        {
            problems.Error(RoadsPlace.At($"nodes[{Number(i)}]"), $"{Quote(id)} is listed twice.");
        }

        string[] unlisted =
        [
            .. Sites
                .Select(s => s.Site.Id)
                .Where(id => id.Length > 0 && !nodes.Remove(id))
                .Except(roads.Nodes)
                .Select(Quote),
        ];
        if (hasMatrix && unlisted.Length > 0)
        {
            problems.Error(
                RoadsPlace.At("nodes"),
                $"Every depot and customer needs a row, but it lacks {List(unlisted, 20)}."
            );
        }

        if (nodes.Count > 0)
        {
            problems.Warn(
                RoadsPlace.At("nodes"),
                $"Neither a depot nor a customer, and so never driven to: {List(nodes.Select(Quote))}."
            );
        }
    }

    private void ValidateMatrix(double[][]? matrix, Place place, bool definesRoads)
    {
        int size = roads.Nodes.Count;
        if (matrix is null || size == 0)
        {
            return;
        }

        if (matrix.Length != size)
        {
            problems.Error(place, $"It has {Count(matrix.Length, "row")}, but roads.nodes has {Count(size, "id")}.");
            return;
        }

        for (int from = 0; from < size && !problems.IsFull; from++)
        {
            double[] row = matrix[from];
            if (row.Length != size)
            {
                problems.Error(
                    place.At($"{place.Field}[{Number(from)}]"),
                    $"The row of {Quote(roads.Nodes[from])} has {Count(row.Length, "value")}, "
                        + $"but roads.nodes has {Count(size, "id")}."
                );
                continue;
            }

            for (int to = 0; to < size && !problems.IsFull; to++)
            {
                if (row[to] is not (>= 0 and <= Limits.Magnitude))
                {
                    ReportEntry(place, from, to, row[to], definesRoads);
                }
            }
        }
    }

    private void ReportEntry(Place place, int from, int to, double value, bool definesRoads)
    {
        bool isNull = double.IsNaN(value);
        if (
            isNull
            && (
                definesRoads
                || from == to
                || IsMissing(roads.DistanceKm, from, to)
                || IsMissing(roads.DurationMin, from, to)
            )
        )
        {
            return;
        }

        problems.Error(
            place.At($"{place.Field}[{Number(from)}][{Number(to)}]"),
            $"From {Quote(roads.Nodes[from])} to {Quote(roads.Nodes[to])} it is "
                + (
                    isNull
                        ? "null, though there is a road."
                        : $"{Number(value)}, which is not between 0 and {Number(Limits.Magnitude)}."
                )
        );
    }
}
