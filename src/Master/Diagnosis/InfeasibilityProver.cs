using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using static Eelrp.Model.Words;

namespace Eelrp.Master.Diagnosis;

/// <summary>Looks for simple proofs that there is no plan: which customer, which limit, by how much.</summary>
internal sealed class InfeasibilityProver(Network network)
{
    public const int MaxCustomersNamed = 20;

    // Reasons are stored with a job, and sent with each list of jobs.
    private const int MaxListed = 1000;

    private readonly (int Depot, int Vehicle, Reachability Reachability)[] pairs =
    [
        .. network
            .Pairs(network.UsableDepots)
            .Select(pair => (pair.Depot, pair.Vehicle, new Reachability(network, pair.Depot, pair.Vehicle))),
    ];

    private int MaxRoutes => Math.Min(network.CustomerCount, network.Vehicles.Sum(type => type.Count));

    /// <summary>
    /// The orders of many days are judged day by day, by the search. That leaves too many depots, too few, or none.
    /// </summary>
    public static List<string> ProofsOn(Horizon horizon, CancellationToken cancellation)
    {
        var network = horizon.Network;
        bool applies =
            horizon.IsOneDay
            || network.MaxCandidates < 0
            || network.MinCandidates > network.CandidatesAmong(network.UsableDepots)
            || (network.UsableDepots.Length == 0 && horizon.Days.Length > 0);
        return applies ? new InfeasibilityProver(network).Proofs(cancellation) : [];
    }

    /// <summary>
    /// Reasons that each prove on their own that no plan exists. Empty if there is no such simple proof.
    /// </summary>
    public List<string> Proofs(CancellationToken cancellation)
    {
        if (WhyDepotsCannotBeCounted() is { } miscounted)
        {
            return [miscounted];
        }

        if (pairs.Length == 0)
        {
            return
            [
                .. network
                    .Vehicles.Where(_ => network.NeedsRoutes)
                    .Select(type => $"Vehicle {Quote(type.Source.Id)} cannot be used: {WhyUnusable(type)}."),
            ];
        }

        int[] unservable =
        [
            .. WithoutDirectRoute(cancellation)
                .Order()
                .Where(customer =>
                    pairs.All(p =>
                        !cancellation.IsCancellationRequested && p.Reachability.ShortageOf(customer) is not null
                    )
                ),
        ];
        var reasons = unservable
            .Take(MaxCustomersNamed)
            .Select(customer => $"Customer {Name(customer)} cannot be served: {Describe(customer)}.{Remedy(customer)}")
            .ToList();
        reasons.AddRange(
            Lists(unservable.Take(MaxListed).Skip(MaxCustomersNamed).Select(Name))
                .Select(names => $"{Culprits.NotServable} {names}.")
        );
        if (unservable.Length > MaxListed)
        {
            reasons.Add($"{Count(unservable.Length - MaxListed, "more customer")} cannot be served either.");
        }

        return [.. reasons, .. Totals()];
    }

    private string? WhyDepotsCannotBeCounted()
    {
        var instance = network.Instance;
        int fixedOpen = network.Depots.Count(depot => depot.Status == DepotStatus.Open),
            usable = network.CandidatesAmong(network.UsableDepots);
        return network.MaxCandidates < 0
                ? $"maxOpenDepots is {Number(instance.MaxOpenDepots ?? 0)}, "
                    + $"but the status of {Count(fixedOpen, "depot")} is open."
            : network.MaxCandidates == 0 && pairs.Length == 0 && network.NeedsRoutes
                ? $"maxOpenDepots is {Number(fixedOpen)}, which leaves no depot that a vehicle may use."
            : network.MinCandidates > Math.Min(usable, MaxRoutes)
                ? $"minOpenDepots is {Number(instance.MinOpenDepots)}, "
                    + $"but only {Number(fixedOpen + Math.Min(usable, MaxRoutes))} can be open. "
                    + "A candidate counts only if a vehicle leaves it for some customer."
            : null;
    }

    private static string WhyUnusable(VehicleType type) =>
        type switch
        {
            { Count: 0 } => "its count is 0",
            { CanLeave: false } => $"filled to capacity it carries {Amount(type.FullLoadKg)} kg, "
                + $"{Amount(type.FullLoadKg - type.PayloadKg)} kg over its payloadKg",
            _ => "there is no depot that it may use and that is not closed",
        };

    /// <summary>The customers that no depot and vehicle type can serve by driving there and back.</summary>
    private IEnumerable<int> WithoutDirectRoute(CancellationToken cancellation)
    {
        // There may be 200,000 pairs, but the one that served a neighbour nearly always does, or else one nearby.
        var serving = pairs[0].Reachability;
        var pairsAt = pairs.ToLookup(pair => pair.Depot, pair => pair.Reachability);
        int[] doubtful =
        [
            .. network.Customers.Where(c => !network.Stops[c].IsOptional && serving.DirectShortageOf(c) is not null),
        ];
        int[] inMapOrder = Bisection.InMapOrder(doubtful, network.Travel);
        foreach (int customer in inMapOrder.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var nearestFirst = network.UsableDepots.OrderBy(depot => network.Apart(depot, customer));
            var candidates = nearestFirst.SelectMany(depot => pairsAt[depot]).Prepend(serving);
            var found = candidates.FirstOrDefault(reach => reach.DirectShortageOf(customer) is null);
            serving = found ?? serving;
            if (found is null)
            {
                yield return customer;
            }
        }
    }

    private string Name(int customer) => Quote(network.Instance.Customers[customer]);

    private IEnumerable<string> Totals()
    {
        VehicleType[] fleet =
        [
            .. pairs.Select(pair => pair.Vehicle).Distinct().Select(vehicle => network.Vehicles[vehicle]),
        ];
        VehicleType[] limited = [.. fleet.Where(type => type.Source.Count is not null)];
        string vehicles = All(
            limited.Select(type =>
                $"{Number(type.Count)} × {Quote(type.Source.Id)}"
                + (type.MaxTrips > 1 ? $" on {Count(type.MaxTrips, "trip")}" : "")
            )
        );
        double massKg = network.Stops.Where(stop => !stop.IsOptional).Sum(stop => stop.LeastMassKg),
            demand = network.LeastDemand;
        double trips = fleet.Sum(type => (double)type.Count * type.MaxTrips);
        double capacity = fleet.Sum(type => type.Count * type.Capacity * type.MaxTrips);
        foreach (var (verb, size) in new[] { ("need", demand), ("hand over", network.RequiredLoad.Pickup) })
        {
            if (limited.Length == fleet.Length && Exceeds(size, capacity, trips))
            {
                yield return $"The customers {verb} at least {Amount(size)}, but the fleet ({vehicles}) "
                    + $"carries {Amount(capacity)}: {Amount(size - capacity)} short.";
            }
        }

        if (
            limited.Length == fleet.Length
            && fleet.Sum(type => type.Count * type.PayloadKg * type.MaxTrips) is var payload
            && Exceeds(massKg, payload, trips)
        )
        {
            yield return $"The orders weigh at least {Amount(massKg)} kg, but the fleet ({vehicles}) "
                + $"takes {Amount(payload)} kg: {Amount(massKg - payload)} kg short.";
        }

        var byStatus = network.UsableDepots.Select(depot => network.Depots[depot]).ToLookup(depot => depot.Status);
        Depot[] largest =
        [
            .. byStatus[DepotStatus.Open],
            .. byStatus[DepotStatus.Candidate].OrderByDescending(depot => depot.Capacity).Take(network.MaxCandidates),
        ];
        if (largest.Sum(depot => depot.Capacity) is var room && Exceeds(demand, room, largest.Length))
        {
            string depots = All(network.Depots.Where(largest.Contains).Select(depot => Quote(depot)));
            string which =
                largest.Length < network.UsableDepots.Length
                    ? $"under a maxOpenDepots of {Number(network.Instance.MaxOpenDepots ?? 0)}, even the largest"
                    : "the usable";
            yield return $"The customers need at least {Amount(demand)}, but {which} depots ({depots}) "
                + $"ship {Amount(room)}: {Amount(demand - room)} short.";
        }

        // Each of the limits that were added up has its own tolerance.
        static bool Exceeds(double needed, double available, double limits) =>
            needed > (available * (1 + 1e-12)) + (limits * Tolerance.Limit);
    }

    private IEnumerable<(int Depot, int Vehicle, Reachability Reachability)> Permitted(int customer) =>
        pairs.Where(pair => network.Stops[customer].Admits(pair.Depot, pair.Vehicle));

    private string Remedy(int customer) =>
        Permitted(customer)
            .Select(pair => pair.Reachability.ShortageOf(customer)?.Obstacle)
            .DefaultIfEmpty()
            .All(obstacle => obstacle is Obstacle.VehicleCapacity or Obstacle.Payload)
            ? $" No {(network.Stops[customer].Access is null ? "" : "permitted ")}vehicle fits this order. "
                + "To deliver it in several loads, set splitOrders to true."
            : "";

    /// <summary>For each kind of obstacle, the permitted depot and vehicle that come closest.</summary>
    private string Describe(int customer) =>
        !Permitted(customer).Any()
            ? "its vehicles and depots permit no vehicle that can be used from any depot"
            : string.Join(
                "; ",
                Permitted(customer)
                    .Select(pair =>
                        (pair.Depot, pair.Vehicle, Shortage: pair.Reachability.ShortageOf(customer).GetValueOrDefault())
                    )
                    .GroupBy(found => found.Shortage.Obstacle)
                    .Select(kind => kind.MinBy(found => found.Shortage.Needed - found.Shortage.Limit))
                    .Select(found =>
                        ShortageText.Of(
                            found.Shortage,
                            Quote(network.Depots[found.Depot]),
                            Quote(network.Vehicles[found.Vehicle].Source.Id)
                        )
                    )
            );
}
