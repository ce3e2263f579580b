using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Master.Replaying;

/// <summary>The depots and the fleet of a plan, in the numbers of an instance with other orders.</summary>
internal sealed class KeptNetwork
{
    /// <exception cref="BadInputException">The instance lacks a depot or vehicle of the plan, or bars it.</exception>
    public KeptNetwork(Instance instance, IReadOnlyList<PlannedRoute> plan)
    {
        var (depots, types) = (instance.Depots.ToList(), instance.Vehicles.ToList());
        Fleet = new int[depots.Count * types.Count];
        List<Problem> faults = [];
        var fleet = Basing.Of(plan);
        foreach (var (depot, vehicle, count) in fleet)
        {
            var (h, k) = (depots.FindIndex(site => site.Id == depot), types.FindIndex(type => type.Id == vehicle));
            string? fault =
                h < 0 ? $"The instance has no depot {Quote(depot)}."
                : k < 0 ? $"The instance has no vehicle {Quote(vehicle)}."
                : types[k].MayUse(depots[h]) ? null
                : $"In the instance, vehicle {Quote(vehicle)} may not leave from depot {Quote(depot)}.";
            if (fault is null)
            {
                Fleet[(h * types.Count) + k] = count;
            }
            else
            {
                faults.Add(new Problem(Place.Top, fault));
            }
        }

        if (faults.Count > 0 || plan.Count == 0)
        {
            throw plan.Count > 0
                ? new BadInputException([.. faults.Distinct()])
                : new BadInputException("The plan has no routes, and so no depots or vehicles to keep.");
        }

        int[][] basedAt = [.. Fleet.Chunk(types.Count)];
        Depots = [.. Enumerable.Range(0, depots.Count).Where(h => basedAt[h].Sum() > 0)];
        Instance = new KeptFleet(fleet, types).Limiting(instance) with
        {
            MinOpenDepots = 0,
            MaxOpenDepots = null,
            Depots =
            [
                .. depots.Select(
                    (depot, h) =>
                        depot with
                        {
                            Status =
                                Depots.Contains(h) || depot.Status == DepotStatus.Open
                                    ? DepotStatus.Open
                                    : DepotStatus.Closed,
                        }
                ),
            ],
        };
    }

    /// <summary>z, by pair of depot and vehicle type.</summary>
    public int[] Fleet { get; }

    /// <summary>Those that have a vehicle.</summary>
    public int[] Depots { get; }

    /// <summary>With only those depots and vehicles.</summary>
    public Instance Instance { get; }

    /// <summary>What they cost, used or not.</summary>
    public double Cost =>
        CostBreakdown.Of([.. Instance.Depots.Where(depot => depot.Status == DepotStatus.Open)]).Total
        + Instance.Vehicles.Sum(type => type.Count!.Value * type.OwnershipCost);
}
