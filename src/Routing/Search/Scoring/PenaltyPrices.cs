using System.Runtime.CompilerServices;
using Eelrp.Routing.Search.Drafting;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Scoring;

/// <summary>
/// What the search charges for broken capacities and unrouted customers. Passing through overloaded plans is what lets
/// it repack full vehicles and depots; the prices adapt so that it keeps coming back to feasible ones.
/// </summary>
internal sealed class PenaltyPrices
{
    private readonly Draft draft;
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
    public PenaltyPrices(Draft draft, SearchTask task, double typicalLeg, SingleStopRoutes singles, double hopKm = 1)
    {
        (this.draft, this.typicalLeg, this.singles) = (draft, typicalLeg, singles);
        double typicalOrder = draft.Area.Stops.Average(stop => stop.MostSize);
        legPerOrder = typicalLeg / (typicalOrder > 0 ? typicalOrder : 1);
        absences = new int[draft.Area.CustomerCount];
        tolerated = task.DepotTolerance * typicalOrder;
        leastForVehicles =
            task.EndsFeasible && draft.Network.Vehicles.Length == 1
                ? Overloads.LeastPriceInRegion
                : Overloads.LeastPrice;
        double hopCo2Kg =
            (hopKm > 0 ? hopKm : 1)
            * draft.Network.Vehicles.Max(type =>
                type.CappedCo2PerKwh
                * (type.EmptyKwhPerKm + (type.KwhPerKgKm * draft.Area.MassesKg.Average()) + type.AuxiliaryKwhPerMin)
            );
        legPerCo2Kg = hopCo2Kg > 0 ? typicalLeg / hopCo2Kg : 0;
        Set(task.Penalties);
    }

    public Penalties Penalties { get; private set; }

    /// <summary>Per unit of size over a vehicle's capacity.</summary>
    public double Vehicle { get; private set; }

    /// <summary>Per unit of size over a depot's capacity.</summary>
    public double Depot { get; private set; }

    /// <summary>What the draft is charged as it stands.</summary>
    [MethodImpl(Jit.Hot)]
    public double Charge(double depotOverload)
    {
        double charge = (Vehicle * draft.VehicleOverload) + (Depot * depotOverload);
        foreach (int customer in draft.Unrouted)
        {
            // Leaving a customer out must never be a way around an overload, and one that is often left out takes
            // priority.
            double absencePrice = Overloads.AbsenceFactor * (singles.Dearest + typicalLeg);
            charge +=
                (absencePrice + ((Vehicle + Depot) * draft.Area.Stops[customer].MostSize)) * (1 + absences[customer]);
        }

        return charge;
    }

    /// <summary>The draft's cost has all its CO₂ at this price. Its true cost has none.</summary>
    public double OfCo2Excess() => draft.Evaluator.Co2Price * (draft.Limits?.Co2Excess ?? 0);

    /// <summary>
    /// A steady charge for a draft whose only fault is a depot overload within the tolerance; infinite for any other.
    /// </summary>
    public double ChargeIfTolerated(double depotOverload) =>
        depotOverload <= tolerated
        && draft.OverloadedRoutes == 0
        && draft.Unrouted.Count == 0
        && !(draft.Limits?.Co2Excess > 0)
            ? Penalties.Initial.Depot * legPerOrder * depotOverload
            : double.PositiveInfinity;

    /// <summary>What it would be charged more if a route delivered this much more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfAdding(double size, Route route) =>
        OnVehicle(size, route) + (Depot * draft.AddedDepotOverload(route.Depot, size));

    /// <summary>What it would be charged more if this much went from one route to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfMoving(double size, Route from, Route to) =>
        from.Depot == to.Depot
            ? OnVehicle(-size, from) + OnVehicle(size, to)
            : OfAdding(-size, from) + OfAdding(size, to);

    public void Observe(double depotOverload)
    {
        vehicles.Observe(draft.OverloadedRoutes == 0);
        depots.Observe(depotOverload <= tolerated);
        if (legPerCo2Kg > 0)
        {
            co2.Observe(draft.Limits!.Co2Excess == 0);
        }
    }

    public void Adapt()
    {
        // If the only way around an overload is a very dear vehicle or road, the price must be able to force it.
        double most = Math.Max(Overloads.UsualMostPrice, 100 * singles.Dearest / typicalLeg);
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
                            Overloads.MostCo2Price
                        )
                        : 0,
            }
        );
        foreach (int customer in draft.Unrouted)
        {
            absences[customer]++;
        }
    }

    public void ForgetAbsences() => Array.Clear(absences);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OnVehicle(double size, Route route)
    {
        // As if its trips could share their room.
        double capacity = (1 + route.Reloads) * draft.Network.Vehicles[route.Vehicle].Capacity;
        return Vehicle * (draft.Excess(route.Load + size, capacity) - draft.Excess(route.Load, capacity));
    }

    private void Set(Penalties penalties)
    {
        Penalties = penalties;
        Vehicle = penalties.Vehicle * legPerOrder;
        Depot = penalties.Depot * legPerOrder;
        if (legPerCo2Kg > 0)
        {
            draft.PriceCo2(draft.Limits!.Co2Cost + (penalties.Co2 * legPerCo2Kg));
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
