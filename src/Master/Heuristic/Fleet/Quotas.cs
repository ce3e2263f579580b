using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>
/// Bases the vehicles of a type with a count at the depots, so that days which are routed side by side stay within that
/// count together.
/// </summary>
internal sealed class Quotas(Horizon horizon, int[] depots, IReadOnlyList<DayState> days)
{
    /// <summary>The most routes by pair, and the types of which none is spare. Null if no type has a count.</summary>
    /// <param name="turn">Decides which depots get the odd spare vehicles.</param>
    public (int[] Max, bool[] IsScarce)? Draw(int turn)
    {
        if (horizon.Instance.Vehicles.All(vehicle => vehicle.Count is null))
        {
            return null;
        }

        int[] most = Use.Fleet(days.Select(day => day.Uses ?? []), horizon.Pairs);
        int[] all = horizon.Network.Subproblems(depots);
        bool[] isScarce = new bool[horizon.Types];
        foreach (var (type, vehicle) in horizon.Instance.Vehicles.Index())
        {
            int[] pairs = Array.FindAll(all, pair => pair % horizon.Types == type);
            int spare = (vehicle.Count ?? int.MaxValue) - pairs.Sum(pair => most[pair]);
            isScarce[type] = spare <= 0 && pairs.Length > 1;
            for (; spare < 0; spare++)
            {
                most[pairs.Where(pair => most[pair] > 0).MinBy(pair => Resistance(pair, most[pair]))]--;
            }

            foreach (var (i, pair) in pairs.Index())
            {
                most[pair] += (spare / pairs.Length) + ((i + turn) % pairs.Length < spare % pairs.Length ? 1 : 0);
            }
        }

        return (most, isScarce);
    }

    /// <summary>
    /// Against taking this vehicle away: the days that drive it, the more if they have failed before.
    /// </summary>
    private double Resistance(int pair, int nth) =>
        days.Where(day => day.Uses?.Any(use => use.Pair == pair && use.Routes >= nth) == true)
            .Sum(day => Math.Pow(1 + day.Failures, 2));
}
