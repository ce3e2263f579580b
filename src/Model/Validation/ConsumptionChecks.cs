using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation;

/// <summary>Refuses a stated consumption that is incomplete, or that the physics would contradict.</summary>
internal static class ConsumptionChecks
{
    private const string Empty = "emptyKwhPer100Km";
    private const string Full = "fullKwhPer100Km";

    public static void Validate(Vehicle vehicle, IReadOnlyList<Product> products, Place place, ProblemList problems)
    {
        if (vehicle.EmptyKwhPer100Km is not { } empty)
        {
            if (vehicle.FullKwhPer100Km is not null)
            {
                problems.Error(place.At(Empty), $"It is missing, though {Full} is given.");
            }

            return;
        }

        (string Field, bool IsGiven)[] physics =
        [
            ("rollingResistance", vehicle.RollingResistance != default),
            ("dragCoefficient", vehicle.DragCoefficient != 0),
            ("efficiency", vehicle.Efficiency != 1),
        ];
        foreach (var (field, _) in physics.Where(term => term.IsGiven))
        {
            problems.Error(place.At(field), $"{Empty} stands in place of the physics. Give one or the other.");
        }

        if (vehicle.FullKwhPer100Km is { } full && full < empty)
        {
            problems.Error(
                place.At(Full),
                $"{Number(full)} is below the {Empty} of {Number(empty)}. Are they swapped?"
            );
        }
        else if (vehicle.FullKwhPer100Km > empty && !(vehicle.RatedLoadKg(products) > 0))
        {
            problems.Error(
                place.At(Full),
                "A full vehicle has no mass. Give its payloadKg, or a single product with a massKg."
            );
        }
    }
}
