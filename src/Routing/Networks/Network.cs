using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Networks;

/// <summary>
/// A valid instance as flat, numbered arrays. Customers are nodes 0 … n − 1 and depots follow them.
/// Costs here include the revenue that a plan forgoes: cost = objective + Σ profit × order, the denominator of the gap.
/// </summary>
internal sealed partial class Network
{
    private readonly bool[] mayUse;

    /// <param name="instance">Of one day.</param>
    /// <param name="survey">Of its roads, if that has been made.</param>
    public Network(Instance instance, RoadSurvey? survey = null)
    {
        survey ??= new RoadSurvey(instance);
        Instance = instance;
        Revenue = instance.Revenue();
        Travel = new Travel(instance, survey);
        double firstDeparture = instance.Depots.Min(d => d.Earliest),
            lastReturn = instance.Depots.Max(d => d.Latest);
        Stops =
        [
            .. instance.Customers.Zip(Access.Of(instance), (customer, access) =>
                new Stop(instance, customer, firstDeparture, lastReturn) { Access = access }
            ),
        ];
        Depots = [.. instance.Depots];
        double spanPerKm = Travel.SpanPerKm();
        Vehicles = [.. instance.Vehicles.Select(vehicle => new VehicleType(instance, vehicle, spanPerKm))];
        int fixedOpen = Depots.Count(depot => depot.Status == DepotStatus.Open);
        (MinCandidates, MaxCandidates) = (
            Math.Max(0, instance.MinOpenDepots - fixedOpen),
            (instance.MaxOpenDepots ?? int.MaxValue) - fixedOpen
        );
        LimitsOpenDepots =
            MinCandidates > 0 || MaxCandidates < Depots.Count(depot => depot.Status == DepotStatus.Candidate);
        mayUse = Permissions();
        UsableDepots = [.. Enumerable.Range(0, Depots.Length).Where(depot => VehiclesAt(depot).Any())];
        OptionalDepots = Array.FindAll(UsableDepots, depot => !IsAlwaysOpen(depot));
        Customers = [.. Enumerable.Range(0, Stops.Length)];
        RequiredLoad = Stops.Aggregate(default(LoadSegment), (sum, stop) => LoadSegment.Merge(sum, stop.RequiredLoad));
        OrderedDemand = Stops.Sum(stop => stop.LeastSize);
        MaxDemand = Stops.Sum(stop => stop.MaxSize);

        HasPickups = Stops.Any(stop => stop.PickupSize + stop.PickupKg > 0);
        LeavesFull = instance.Loading == Loading.Full;
        MayOutsource = Stops.Any(stop => stop.IsOptional);
        NeedsRoutes = !Stops.All(stop => stop.IsOptional);
        RestrictsAccess = Stops.Any(stop => stop.Access is not null);
        BarredShare = RestrictsAccess
            ? Stops.Average(stop =>
                Enumerable.Range(0, Vehicles.Length).Average(k => stop.Access?.AdmitsVehicle(k) == false ? 1 : 0)
            )
            : 0;
        HasTrips = Vehicles.Any(type => type.MaxTrips > 1);
        HasReadyTimes = Stops.Any(stop => stop.ReadyAt > firstDeparture);
        LimitsCo2 = Vehicles.Any(type => type.CappedCo2PerKwh > 0);
        UsesAuxiliaryPower = Vehicles.Any(type => type.AuxiliaryKwhPerMin > 0);
        HasCurves = Stops.Any(stop => stop.HasCurve);
        bool limitsDuration = Vehicles.Any(type => double.IsFinite(type.MaxDurationMin));
        var soft = instance.Customers.Where(c => c.LateAllowedMin > 0 && double.IsFinite(c.Latest));
        HasSoftWindows = soft.Any();
        LeastLatePenalty = soft.Select(c => c.LatePenalty).DefaultIfEmpty().Min();
        HasEarliestTimes = instance.Customers.Any(c => c.Earliest > firstDeparture);
        HasWindows =
            HasCurves || HasEarliestTimes || HasReadyTimes || instance.Customers.Any(c => double.IsFinite(c.Latest));
        HasTimeRules = HasWindows || limitsDuration || Depots.Any(d => double.IsFinite(d.Latest));
        PricesTime = Vehicles.Any(type => type.Costs.PerMinute > 0);
        PricesServing = PricesTime || Depots.Any(depot => CostEvaluator.PerSize(depot) > 0);
        TracksDuration = limitsDuration || PricesTime;
        UsesEnergy = Vehicles.Any(type => type.UsesEnergy);
        TracksMass = UsesEnergy || Vehicles.Any(type => double.IsFinite(type.PayloadKg));

        WithoutPlaceholders = this;
        if (survey.Placeholders is var placeholders && placeholders != Placeholders.None)
        {
            var copy = (Network)MemberwiseClone();
            (copy.Travel, copy.WithoutPlaceholders) = (Travel.Without(placeholders), copy);
            WithoutPlaceholders = copy;
        }
    }

    public Instance Instance { get; }

    public double Revenue { get; }

    public Travel Travel { get; private set; }

    /// <summary>
    /// This network with null for its big numbers for "no road", if it has any. Its plans are plans of this one,
    /// at the same cost, but its bounds prove nothing here.
    /// </summary>
    public Network WithoutPlaceholders { get; private set; }

    public Stop[] Stops { get; }

    public Depot[] Depots { get; }

    public VehicleType[] Vehicles { get; }

    /// <summary>The depots that some vehicle may leave from.</summary>
    public int[] UsableDepots { get; }

    /// <summary>Those of them that are not always open, and so are for the solve to choose.</summary>
    public int[] OptionalDepots { get; }

    /// <summary>Their numbers, in order. It must not be changed.</summary>
    public int[] Customers { get; }

    /// <summary>Of all stops together.</summary>
    public LoadSegment RequiredLoad { get; }

    /// <summary>The least total size that any plan's routes deliver.</summary>
    public double LeastDemand => RequiredLoad.Delivery;

    /// <summary>The same if no order is outsourced.</summary>
    public double OrderedDemand { get; }

    public double MaxDemand { get; }

    public bool HasPickups { get; }

    /// <summary>Whether a stop changes the cargo on the legs after it, and not only on those before.</summary>
    public bool StopsChangeLaterCargo => HasPickups || LeavesFull;

    public int CustomerCount => Stops.Length;

    /// <summary>The fewest candidate depots that a plan uses, beside those of status open.</summary>
    public int MinCandidates { get; }

    /// <summary>The most; below 0 if those of status open are already too many.</summary>
    public int MaxCandidates { get; }

    /// <summary>Whether either of those can bind.</summary>
    public bool LimitsOpenDepots { get; }

    public bool LimitsCo2 { get; }

    /// <summary>With the model's tolerance.</summary>
    public double MaxCo2Kg => Instance.MaxCo2Kg + Tolerance.Limit;

    /// <summary>Whether some order may be left off all routes.</summary>
    public bool MayOutsource { get; }

    /// <summary>Whether some order may not.</summary>
    public bool NeedsRoutes { get; }

    /// <summary>Whether some customer admits only some depots or vehicle types.</summary>
    public bool RestrictsAccess { get; }

    /// <summary>The share of the vehicle types that a customer bars, on average.</summary>
    public double BarredShare { get; }

    /// <summary>Whether some vehicle may leave its depot more than once.</summary>
    public bool HasTrips { get; }

    /// <summary>Whether some order can hold a trip back.</summary>
    public bool HasReadyTimes { get; }

    public bool UsesAuxiliaryPower { get; }

    public bool LeavesFull { get; }

    public bool HasCurves { get; }

    public bool HasSoftWindows { get; }

    /// <summary>No stop that may be late pays less for it.</summary>
    public double LeastLatePenalty { get; }

    public bool HasEarliestTimes { get; }

    /// <summary>Whether a vehicle can come before a window opens or an order is ready, and then waits.</summary>
    public bool MayWait => (HasEarliestTimes && Instance.Waiting) || HasReadyTimes;

    /// <summary>No vehicle waits for anything beyond this time.</summary>
    public double LastOpening => Stops.Max(stop => Math.Max(stop.WaitsUntil, stop.ReadyAt));

    /// <summary>Whether it can come before a window opens, and then may not wait.</summary>
    public bool MayBeTooEarly => HasEarliestTimes && !Instance.Waiting;

    /// <summary>Whether any customer cares when it is served, by a window, a demand curve or a ready time.</summary>
    public bool HasWindows { get; }

    /// <summary>Whether there are windows, or any limit on when a route ends.</summary>
    public bool HasTimeRules { get; }

    /// <summary>Whether any vehicle has a <see cref="CostEvaluator.PerMinute"/>.</summary>
    public bool PricesTime { get; }

    /// <summary>Whether <see cref="CostEvaluator.OfServing"/> can be above 0.</summary>
    public bool PricesServing { get; }

    /// <summary>Whether the clock can change the cost or the feasibility of any route.</summary>
    public bool TracksTime => HasTimeRules || PricesTime || HasTrips || UsesAuxiliaryPower;

    /// <summary>Whether a route's duration is limited or priced.</summary>
    public bool TracksDuration { get; }

    /// <summary>Whether energy is priced or limited for any vehicle.</summary>
    public bool UsesEnergy { get; }

    public bool EnergyVariesByRoad => Array.Exists(Vehicles, type => type.VariesByRoad);

    /// <summary>Whether mass matters at all, for energy or for a payload limit.</summary>
    public bool TracksMass { get; }

    public int DepotNode(int depot) => Stops.Length + depot;

    /// <inheritdoc cref="Travel.Apart"/>
    public double Apart(int depot, int node) => Travel.Apart(DepotNode(depot), node);

    /// <summary>The number of a depot and vehicle type together.</summary>
    public int Subproblem(int depot, int vehicle) => (depot * Vehicles.Length) + vehicle;

    public int Subproblem(Tour route) => Subproblem(route.Depot, route.Vehicle);

    /// <summary>The numbers of the <see cref="Pairs"/>.</summary>
    public int[] Subproblems(IEnumerable<int> depots) =>
        [.. Pairs(depots).Select(pair => Subproblem(pair.Depot, pair.Vehicle))];

    public bool MayUse(int depot, int vehicle) => mayUse[Subproblem(depot, vehicle)];

    /// <summary>W: the most that a depot ships in any plan, tolerance included.</summary>
    public double MaxShipped(int depot) => Math.Min(RouteLimits.MaxShipped(Depots[depot]), MaxDemand * (1 + 1e-12));

    /// <summary>How many typical orders the largest vehicle holds, on all its trips.</summary>
    public double MaxTypicalStops => Vehicles.Max(type => type.RouteCapacity) * CustomerCount / OrderedDemand;

    public IEnumerable<int> VehiclesAt(int depot) =>
        Enumerable.Range(0, Vehicles.Length).Where(vehicle => MayUse(depot, vehicle));

    /// <summary>Each of these depots with each vehicle type that may leave from it.</summary>
    public IEnumerable<(int Depot, int Vehicle)> Pairs(IEnumerable<int> depots) =>
        depots.SelectMany(depot => VehiclesAt(depot).Select(k => (depot, k)));

    public double OpeningCost(int depot) => CostEvaluator.OfOpening(Depots[depot]);

    /// <summary>
    /// Whether the depot is paid for anyway, or free and not counted, so that there is nothing to decide.
    /// </summary>
    public bool IsAlwaysOpen(int depot) =>
        Depots[depot].Status == DepotStatus.Open
        || (Depots[depot].Status == DepotStatus.Candidate && OpeningCost(depot) == 0 && !LimitsOpenDepots);

    private bool[] Permissions()
    {
        bool[] permitted = new bool[Depots.Length * Vehicles.Length];
        foreach (var (vehicle, type) in Vehicles.Index().Where(v => v.Item.Count > 0 && v.Item.CanLeave))
        {
            // A list of thousands of depots is searched once for each of them.
            var listed = type.Source.Depots?.ToHashSet();
            foreach (var (depot, site) in Depots.Index())
            {
                bool mayOpen =
                    site.Status == DepotStatus.Open || (site.Status == DepotStatus.Candidate && MaxCandidates > 0);
                permitted[Subproblem(depot, vehicle)] = mayOpen && listed?.Contains(site.Id) != false;
            }
        }

        return permitted;
    }
}
