using Eelrp.Routing.Networks;
using static Eelrp.Model.Words;

namespace Eelrp.Master.Diagnosis;

/// <summary>A limit that keeps a vehicle from a customer, in words.</summary>
internal static class ShortageText
{
    public static string Of(Shortage shortage, string depot, string vehicle)
    {
        var (needed, limit, excess) = (
            Amount(shortage.Needed),
            Amount(shortage.Limit),
            Amount(shortage.Needed - shortage.Limit)
        );
        string goods = shortage.IsPickup ? "pickup" : "order";
        return shortage.Obstacle switch
        {
            Obstacle.NoRoadIn => $"no road leads to it from depot {depot}, even by way of other customers",
            Obstacle.NoRoadOut => $"no road leads from it back to depot {depot}, even by way of other customers",
            Obstacle.VehicleCapacity => $"its {goods} of {needed} is {excess} over the capacity of {vehicle} ({limit})",
            Obstacle.DepotCapacity =>
                $"its {goods} of {needed} is {excess} over the capacity of depot {depot} ({limit})",
            Obstacle.Payload => $"its {goods} of {needed} kg is {excess} kg over the payloadKg of {vehicle} ({limit})",
            Obstacle.Window => $"{vehicle} from {depot} gets there at {Clock(shortage.Needed)} at the earliest, "
                + $"{excess} min after its window closes",
            Obstacle.Energy =>
                $"{vehicle} from {depot} needs at least {needed} kWh, {excess} kWh over its energyLimitKwh ({limit})",
            Obstacle.Duration =>
                $"{vehicle} from {depot} needs at least {needed} min, {excess} min over its maxDurationMin ({limit})",
            _ => $"{vehicle} is back at {depot} at {Clock(shortage.Needed)} at the earliest, "
                + $"{excess} min after the depot's latest",
        };
    }
}
