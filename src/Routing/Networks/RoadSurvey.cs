using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Routing.Networks;

/// <summary>What takes a pass over the road tables to find out. The networks of many days share it.</summary>
internal sealed class RoadSurvey
{
    public RoadSurvey(Instance instance)
    {
        var roads = instance.Roads;
        double[][]?[] matrices =
        [
            roads.DistanceKm,
            roads.DurationMin,
            roads.AirDensity.Matrix,
            .. instance.Vehicles.Select(vehicle => vehicle.RollingResistance.Matrix),
        ];
        (Map, Placeholders) = (new RoadMap(roads), Placeholders.In(roads));
        HasMatrices = Array.Exists(matrices, matrix => matrix is not null);
        IsSymmetric = Array.TrueForAll(matrices, IsMirrored);
    }

    public RoadMap Map { get; }

    public Placeholders Placeholders { get; }

    /// <inheritdoc cref="Travel.HasMatrices"/>
    public bool HasMatrices { get; }

    /// <inheritdoc cref="Travel.IsSymmetric"/>
    public bool IsSymmetric { get; }

    private static bool IsMirrored(double[][]? matrix)
    {
        for (int from = 0; from < matrix?.Length; from++)
        {
            for (int to = 0; to < from; to++)
            {
                if (!matrix[from][to].Equals(matrix[to][from]))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
