namespace Eelrp.Routing.Search;

/// <summary>
/// What the search charges for broken capacities and unrouted customers. Passing through overloaded plans is what lets it
/// repack full vehicles and depots; the prices adapt so that it keeps coming back to feasible ones.
/// </summary>
internal sealed class PenaltyPrices
{
    private const double VehicleFeasibleShare = 0.6;
    private const double DepotFeasibleShare = 0.4;
    private const double Step = 1.06;
    private const double LargeStep = 1.1;
    private const double Least = 1;
    private const double Most = 1e5;

    private readonly Draft draft;
    private readonly double legPerOrder;
    private readonly double absencePrice;
    private readonly int[] absences;
    private readonly double tolerated;
    private Thermostat vehicles;
    private Thermostat depots;

    /// <param name="typicalLeg">The unit of the task's penalties.</param>
    /// <param name="dearestRoute">The cost of the dearest route with one stop.</param>
    public PenaltyPrices(Draft draft, SearchTask task, double typicalLeg, double dearestRoute)
    {
        this.draft = draft;
        double typicalOrder = draft.Area.Stops.Average(stop => stop.MostSize);
        legPerOrder = typicalLeg / (typicalOrder > 0 ? typicalOrder : 1);
        absencePrice = 4 * (dearestRoute + typicalLeg);
        absences = new int[draft.Area.CustomerCount];
        tolerated = task.DepotTolerance * typicalOrder;
        Set(task.Penalties);
    }

    public Penalties Penalties { get; private set; }

    /// <summary>Per unit of size over a vehicle's capacity.</summary>
    public double Vehicle { get; private set; }

    /// <summary>Per unit of size over a depot's capacity.</summary>
    public double Depot { get; private set; }

    /// <summary>What the draft is charged as it stands.</summary>
    public double Charge(double depotOverload)
    {
        double charge = (Vehicle * draft.VehicleOverload) + (Depot * depotOverload);
        foreach (int customer in draft.Unrouted)
        {
            // Leaving a customer out must never be a way around an overload, and one that is often left out takes priority.
            charge += (absencePrice + ((Vehicle + Depot) * draft.Area.Stops[customer].MostSize)) * (1 + absences[customer]);
        }

        return charge;
    }

    public void Observe(double depotOverload)
    {
        vehicles.Observe(draft.OverloadedRoutes == 0);
        depots.Observe(depotOverload <= tolerated);
    }

    public void Adapt()
    {
        Set(new Penalties(vehicles.Adapt(Penalties.Vehicle, VehicleFeasibleShare), depots.Adapt(Penalties.Depot, DepotFeasibleShare)));
        foreach (int customer in draft.Unrouted)
        {
            absences[customer]++;
        }
    }

    public void ForgetAbsences() => Array.Clear(absences);

    private void Set(Penalties penalties)
    {
        Penalties = penalties;
        Vehicle = penalties.Vehicle * legPerOrder;
        Depot = penalties.Depot * legPerOrder;
    }

    /// <summary>Steers one price so that a given share of the iterations is feasible.</summary>
    private struct Thermostat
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

        // Small steps keep the search steady. Large ones are for a price that is so far off that nothing has been feasible.
        public double Adapt(double price, double target)
        {
            hasBeenFeasible |= feasible > 0;
            double factor = hasBeenFeasible || ++batches <= 4 ? Math.Pow(Step, target - ((double)feasible / observed)) : LargeStep;
            observed = feasible = 0;
            return Math.Clamp(price * factor, Least, Most);
        }
    }
}
