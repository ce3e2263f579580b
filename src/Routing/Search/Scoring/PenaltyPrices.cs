using System.Runtime.CompilerServices;
using Eelrp.Routing.Search.Evaluation;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Scoring;

/// <summary>
/// What the search charges for broken capacities and unrouted customers. Passing through overloaded plans is what lets
/// it repack full vehicles and depots; the prices adapt so that it keeps coming back to feasible ones.
/// </summary>
internal sealed class PenaltyPrices
{
    private readonly WorkingSolution solution;
    private readonly double legPerOrder;
    private readonly double typicalLeg;
    private readonly SingleStopRoutes singles;
    private readonly int[] absences;
    private readonly double tolerated;
    private readonly double leastForVehicles;

    /// <summary>The price for a kg at which a typical leg's CO₂ costs as much as the leg; 0 without a cap.</summary>
    private readonly double legPerCo2Kg;
    private PriceController co2;
    private PriceController vehicles;
    private PriceController depots;

    /// <param name="typicalLeg">The unit of the task's penalties.</param>
    public PenaltyPrices(
        WorkingSolution solution,
        SearchTask task,
        double typicalLeg,
        SingleStopRoutes singles,
        double hopKm = 1
    )
    {
        (this.solution, this.typicalLeg, this.singles) = (solution, typicalLeg, singles);
        double typicalOrder = solution.Area.Stops.Average(stop => stop.Bulk);
        legPerOrder = typicalLeg / (typicalOrder > 0 ? typicalOrder : 1);
        absences = new int[solution.Area.CustomerCount];
        tolerated = task.DepotTolerance * typicalOrder;
        leastForVehicles =
            task.EndsFeasible && solution.Network.Vehicles.Length == 1
                ? Overloads.LeastPriceInRegion
                : Overloads.LeastPrice;
        double hopCo2Kg =
            (hopKm > 0 ? hopKm : 1)
            * solution.Network.Vehicles.Max(type =>
                type.CappedCo2PerKwh
                * (type.EmptyKwhPerKm + (type.KwhPerKgKm * solution.Area.MassesKg.Average()) + type.AuxiliaryKwhPerMin)
            );
        legPerCo2Kg = hopCo2Kg > 0 ? typicalLeg / hopCo2Kg : 0;
        Set(task.Penalties);
    }

    public Penalties Penalties { get; private set; }

    /// <summary>Per unit of size over a vehicle's capacity.</summary>
    public double Vehicle { get; private set; }

    /// <summary>Per unit of size over a depot's capacity.</summary>
    public double Depot { get; private set; }

    /// <summary>What the working solution is charged as it stands.</summary>
    [MethodImpl(Jit.Hot)]
    public double Charge(double depotOverload)
    {
        double charge = (Vehicle * solution.VehicleOverload) + (Depot * depotOverload);
        foreach (int customer in solution.Unrouted)
        {
            // Leaving a customer out must never be a way around an overload, and one that is often left out takes
            // priority.
            double absencePrice = Overloads.AbsenceFactor * (singles.Dearest + typicalLeg);
            charge +=
                (absencePrice + ((Vehicle + Depot) * solution.Area.Stops[customer].Bulk)) * (1 + absences[customer]);
        }

        return charge;
    }

    /// <summary>The working solution's cost has all its CO₂ at this price. Its true cost has none.</summary>
    public double OfCo2Excess() => solution.Evaluator.Co2Price * (solution.Limits?.Co2Excess ?? 0);

    /// <summary>
    /// A steady charge for a working solution whose only fault is a depot overload within the tolerance; infinite for
    /// any other.
    /// </summary>
    public double ChargeIfTolerated(double depotOverload) =>
        depotOverload <= tolerated
        && solution.OverloadedRoutes == 0
        && solution.Unrouted.Count == 0
        && !(solution.Limits?.Co2Excess > 0)
            ? Penalties.Initial.Depot * legPerOrder * depotOverload
            : double.PositiveInfinity;

    /// <summary>What it would be charged more if a route delivered this much more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OfAdding(double size, Route route) =>
        OnVehicle(size, route) + (Depot * solution.AddedDepotOverload(route.Depot, size));

    /// <summary>What it would be charged more if this much went from one route to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfMoving(double size, Route from, Route to) =>
        from.Depot == to.Depot
            ? OnVehicle(-size, from) + OnVehicle(size, to)
            : OfAdding(-size, from) + OfAdding(size, to);

    public void Observe(double depotOverload)
    {
        vehicles.Observe(solution.OverloadedRoutes == 0);
        depots.Observe(depotOverload <= tolerated);
        if (legPerCo2Kg > 0)
        {
            co2.Observe(solution.Limits!.Co2Excess == 0);
        }
    }

    public void Adapt()
    {
        // If the only way around an overload is a very dear vehicle or road, the price must be able to force it.
        double most = Math.Max(Overloads.UsualMaxPrice, 100 * singles.Dearest / typicalLeg);
        Set(
            new Penalties(
                Math.Clamp(Penalties.Vehicle * vehicles.Adapt(Overloads.VehicleFeasibleShare), leastForVehicles, most),
                Math.Clamp(Penalties.Depot * depots.Adapt(Overloads.DepotFeasibleShare), Overloads.LeastPrice, most)
            )
            {
                Co2 =
                    legPerCo2Kg > 0
                        ? Math.Clamp(
                            Penalties.Co2 * co2.Adapt(Overloads.Co2FeasibleShare),
                            Overloads.LeastCo2Price,
                            Overloads.MaxCo2Price
                        )
                        : 0,
            }
        );
        foreach (int customer in solution.Unrouted)
        {
            absences[customer]++;
        }
    }

    public void ForgetAbsences() => Array.Clear(absences);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OnVehicle(double size, Route route)
    {
        // As if its trips could share their room.
        double capacity = (1 + route.Reloads) * solution.Network.Vehicles[route.Vehicle].Capacity;
        return Vehicle * (solution.Excess(route.Load + size, capacity) - solution.Excess(route.Load, capacity));
    }

    private void Set(Penalties penalties)
    {
        Penalties = penalties;
        Vehicle = penalties.Vehicle * legPerOrder;
        Depot = penalties.Depot * legPerOrder;
        if (legPerCo2Kg > 0)
        {
            solution.PriceCo2(solution.Limits!.Co2Cost + (penalties.Co2 * legPerCo2Kg));
        }
    }

    /// <summary>Steers one price so that a given share of the iterations is feasible.</summary>
    private struct PriceController
    {
        private int observed;
        private int feasible;
        private int batches;
        private bool hasBeenFeasible;

        public void Observe(bool isFeasible)
        {
            observed++;
            feasible += isFeasible ? 1 : 0;
        }

        // Small steps keep the search steady. Large ones are for a price that is so far off that nothing has been
        // feasible.
        public double Adapt(double target)
        {
            hasBeenFeasible |= feasible > 0;
            double factor =
                hasBeenFeasible || ++batches <= Overloads.PatientBatches
                    ? Math.Pow(Overloads.Step, target - ((double)feasible / observed))
                    : Overloads.LargeStep;
            observed = feasible = 0;
            return factor;
        }
    }
}
