using System.Runtime.CompilerServices;
using Eelrp.Contracts;
using Eelrp.Model;
using Eelrp.Model.Validation;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;

namespace Eelrp.Master.Benders;

/// <summary>The first cuts, with guesses at the LP's duals and at the size of the objective.</summary>
internal sealed record InitialDuals(BendersCut[] Cuts, double[] ByCustomer, double[] ByDepotLoad, double Size);

/// <summary>
/// Cuts at duals for which no route's reduced cost is negative, by a short argument. They need no pricing, so they
/// exist at any size.
/// </summary>
internal sealed class FirstCuts(Network network, CancellationToken cancellation)
{
    private const double Noise = 1e-12;

    private readonly int[] customers = network.Customers;

    /// <param name="early">Gets the quick cuts before the slow one is begun.</param>
    public InitialDuals All(Action<BendersCut[]>? early = null)
    {
        var (byLegs, legDuals) = ByShortestLegs();
        BendersCut[] quick = [Floor(), byLegs];
        early?.Invoke(quick);
        var (radialCut, radialDuals, loadDuals) = ByRadialDistance();

        // The two kinds of dual together are no bound, but a fair guess: of the LP's duals, and of the objective's
        // size.
        double[] guesses = [.. radialDuals.Zip(legDuals, (radial, leg) => radial + leg)];
        double total = guesses.Sum() + Math.Abs(quick[0].Constant);
        return new InitialDuals(
            radialCut is null ? quick : [.. quick, radialCut],
            [.. guesses.Zip(network.Stops, (guess, stop) => Math.Min(guess + stop.LeastCost, stop.OutsourceCost))],
            loadDuals,
            total > 0 ? total : 1
        );
    }

    /// <summary>Every stop costs at least its least, and nothing else costs less than 0.</summary>
    public BendersCut Floor() =>
        new(
            Total(new double[network.CustomerCount]),
            new double[network.Depots.Length],
            new double[network.Depots.Length * network.Vehicles.Length]
        );

    /// <summary>
    /// Every customer is also entered by some leg and served at the lowest rates, and every route pays its fixed costs.
    /// </summary>
    public (BendersCut Cut, double[] Prices) ByShortestLegs()
    {
        double costPerKm = network.Vehicles.Min(type => type.LeastCostPerKm);
        double[] duals = [.. ShortestLegsIn().Select(km => double.IsFinite(km) ? (1 - Noise) * costPerKm * km : 0)];
        double perMinute = network.Vehicles.Min(type => type.Costs.PerMinute);
        double perSize = network.Depots.Min(CostEvaluator.PerSize);
        foreach (var (customer, stop) in network.Stops.Index())
        {
            duals[customer] += (1 - Noise) * ((perMinute * stop.ServiceMin) + (perSize * stop.LeastSize));
        }

        var floor = Floor();
        foreach (int depot in network.UsableDepots)
        {
            foreach (int vehicle in network.VehiclesAt(depot))
            {
                floor.PerRoute[network.Subproblem(depot, vehicle)] =
                    (1 - Noise) * network.Vehicles[vehicle].Costs.PerRoute(network.Depots[depot]);
            }
        }

        return (floor with { Constant = Total(duals) }, duals);
    }

    /// <summary>
    /// Where no detour is shorter, a trip is as long as there and back to any of its stops, and so costs at least each
    /// stop's share by size of that, plus its cargo's direct ride. Each depot's opening cost is spread over its
    /// capacity (σ). The cut is null where the argument does not hold; the duals still make a start.
    /// </summary>
    public (BendersCut? Cut, double[] Prices, double[] LoadDuals) ByRadialDistance()
    {
        double[] duals = [.. customers.Select(_ => double.PositiveInfinity)],
            loadDuals = new double[network.Depots.Length];

        // Rounding down in a benchmark file can shorten each leg by this much.
        var roads = network.Instance.Roads;
        double loss =
            !network.Travel.IsStraight || network.UsesEnergy || roads.DetourFactor != 1
                ? 0
                : roads.Rounding switch
                {
                    Rounding.Nearest => 0.5,
                    Rounding.Dimacs => 0.1,
                    _ => 0,
                };

        // Any part of an opening cost may be spread. All of a prohibitive one would put the cut out of scale.
        double maxSpread = RobustStatistics.OutlierLimit(network.UsableDepots.Select(network.OpeningCost));
        foreach (int depot in network.UsableDepots)
        {
            cancellation.ThrowIfCancellationRequested();
            loadDuals[depot] =
                network.IsAlwaysOpen(depot) || network.MaxShipped(depot) == 0
                    ? 0
                    : -Math.Min(network.OpeningCost(depot), maxSpread) / network.MaxShipped(depot);
            RadialRates[] types =
            [
                .. network.VehiclesAt(depot).Select(vehicle => RatesOf(depot, network.Vehicles[vehicle], loss)),
            ];
            LowerDuals(depot, types, loadDuals[depot], isRounded: loss > 0, duals);
        }

        var floor = Floor();
        double[] perDepot = [.. loadDuals.Select((dual, depot) => dual * network.MaxShipped(depot))];
        var cut = floor with { Constant = Total(duals), PerDepot = perDepot };
        return (network.Travel.IsMetric || loss > 0 ? cut : null, duals, loadDuals);
    }

    /// <summary>
    /// Each customer pays its dual beside its own least cost, or else the carrier's if that is less.
    /// </summary>
    private double Total(double[] duals) =>
        network.Stops.Zip(duals, (stop, dual) => Math.Min(stop.LeastCost + dual, stop.OutsourceCost)).Sum();

    private RadialRates RatesOf(int depot, VehicleType type, double loss)
    {
        double load = Math.Min(type.Limits.MaxLoad, network.OrderedDemand + Tolerance.Limit);
        double perKm = type.CostPerKmWith(0);
        double setOff = type.Costs.PerTrip(network.Depots[depot], share: 1.0 / type.MaxTrips) - (loss * perKm);
        return new RadialRates(
            PerStop: -loss * perKm,
            PerSize: (setOff / load) + CostEvaluator.PerSize(network.Depots[depot]),
            PerSizeKm: 2 * perKm / load,
            PerKgKm: type.Costs.PerKwh * type.KwhPerKgKm,
            type.Costs.PerMinute
        );
    }

    /// <summary>Lowers each customer's dual to what it costs from this depot, if that is less.</summary>
    [MethodImpl(Jit.Hot)]
    private void LowerDuals(int depot, RadialRates[] types, double loadDual, bool isRounded, double[] duals)
    {
        // Most depots are too far even for a vehicle with the best of all rates, which saves trying each type.
        var best = new RadialRates(
            types.Min(t => t.PerStop),
            types.Min(t => t.PerSize),
            types.Min(t => t.PerSizeKm),
            types.Min(t => t.PerKgKm),
            types.Min(t => t.PerMinute)
        );
        var travel = network.WithoutPlaceholders.Travel;
        int home = network.DepotNode(depot);
        for (int customer = 0; customer < duals.Length; customer++)
        {
            var stop = network.Stops[customer];
            double km = isRounded ? travel.StraightKm(home, customer) : travel.Apart(home, customer);

            // Without a direct road there is no cut anyway, and the duals must stay of a sensible size.
            km = km < Limits.Magnitude ? km : 0;
            double loading = -loadDual * stop.LeastSize;
            foreach (ref readonly var rates in best.Price(stop, km) + loading < duals[customer] ? types.AsSpan() : [])
            {
                double dual = rates.Price(stop, km) + loading;
                duals[customer] = Math.Min(duals[customer], dual - (Noise * Math.Abs(dual)));
            }
        }
    }

    private double[] ShortestLegsIn()
    {
        var travel = network.Travel;
        int[] nodes = [.. customers, .. network.UsableDepots.Select(network.DepotNode)];
        if (!travel.IsStraight)
        {
            return Array.ConvertAll(customers, to =>
                cancellation.IsCancellationRequested
                    ? 0
                    : nodes.Min(from => from == to ? double.PositiveInfinity : travel.Km(from, to))
            );
        }

        // Two nodes are at least as far apart as their distances from a third differ, so a sweep in that order can stop
        // early.
        double[] radii = Array.ConvertAll(nodes, node => travel.StraightKm(0, node)),
            shortest = new double[customers.Length];
        Array.Sort(radii, nodes);
        for (int at = 0; at < nodes.Length; at++)
        {
            cancellation.ThrowIfCancellationRequested();
            double nearest = double.PositiveInfinity;
            foreach (int step in (ReadOnlySpan<int>)[-1, 1])
            {
                for (int other = at + step; other >= 0 && other < nodes.Length && nearest > 0; other += step)
                {
                    if (Math.Abs(radii[other] - radii[at]) >= nearest + (Noise * radii[at]))
                    {
                        break;
                    }

                    nearest = Math.Min(nearest, travel.StraightKm(nodes[other], nodes[at]));
                }
            }

            if (nodes[at] < customers.Length)
            {
                shortest[nodes[at]] = travel.RoadKm(nearest);
            }
        }

        return shortest;
    }

    /// <summary>
    /// A stop's share of driving there and back, by its size, its mass and its distance from the depot.
    /// </summary>
    private readonly record struct RadialRates(
        double PerStop,
        double PerSize,
        double PerSizeKm,
        double PerKgKm,
        double PerMinute
    )
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Price(Stop stop, double km) =>
            PerStop
            + (stop.LeastSize * (PerSize + (PerSizeKm * km)))
            + (stop.LeastMassKg * PerKgKm * km)
            + (stop.ServiceMin * PerMinute);
    }
}
