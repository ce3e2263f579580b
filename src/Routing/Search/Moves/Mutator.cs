using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Search;

/// <summary>One iteration's change to the draft: perhaps a jolt to the routes' shape, then ruin, recreate and refit.</summary>
internal sealed class Mutator(Draft draft, Inserter inserter, PenaltyPrices prices, SingleStopRoutes singles, int[] focus, Dice dice)
{
    private const double SplitRate = 0.06;
    private const double TailSwapRate = 0.05;
    private const double MergeRate = 0.02;
    private const double RetypeRate = 0.05;
    private const int MostMerged = 30;

    private readonly Ruiner ruiner = new(draft, dice);
    private readonly Recreator recreator = new(draft, inserter, singles, dice);
    private readonly Refitter refitter = new(draft, prices, singles, dice);
    private readonly Retyper retyper = new(draft, dice);
    private readonly TailSwapper tailSwapper = new(draft, dice);
    private readonly VehicleType[] vehicles = draft.Network.Vehicles;

    [MethodImpl(Jit.Hot)]
    public void Mutate()
    {
        int standing = draft.Unrouted.Count, newVehicle = -1;
        int seed = standing > 0 && dice.Chance(0.5) ? draft.Unrouted[dice.Below(standing)] : focus[dice.Below(focus.Length)];
        int slot = draft.SlotOf[seed];
        double draw = dice.Share();
        if ((draw -= MergeRate) < 0 && vehicles.Length > 1)
        {
            // Several small vehicles give way to a large one, or the reverse.
            newVehicle = dice.Below(vehicles.Length);
            ruiner.RemoveRoutes(seed, vehicles[newVehicle].Capacity * (0.5 + (0.5 * dice.Share())), MostMerged);
        }
        else
        {
            if (draw >= 0 && (draw -= SplitRate) < 0)
            {
                newVehicle = dice.Below(vehicles.Length);
            }
            else if (draw >= 0 && (draw -= TailSwapRate) < 0 && slot != Draft.NoSlot)
            {
                tailSwapper.Swap(seed);
            }
            else if (draw >= 0 && draw < RetypeRate && slot != Draft.NoSlot && vehicles.Length > 1)
            {
                retyper.Retype(slot, dice.Below(vehicles.Length));
            }

            ruiner.RemoveStrings(seed);
        }

        recreator.Recreate(standing, newVehicle);
        foreach (int touched in draft.Touched)
        {
            refitter.Refit(touched);
        }
    }
}
