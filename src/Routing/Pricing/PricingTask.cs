using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// The subproblem of one depot and vehicle type: find the routes with the least reduced cost,
/// <code>
/// CostWeight × cost − Σ customer duals − LoadDual × load − RouteDual − Σ arc and set duals + Σ charges
/// </code>
/// </summary>
internal sealed record PricingTask : WorkerTask<PricingResult>
{
    public required int Depot { get; init; }

    public required int Vehicle { get; init; }

    public required PricingMethod Method { get; init; }

    /// <summary>1, or 0 to ask only whether the rows can be met at all.</summary>
    public double CostWeight { get; init; } = 1;

    /// <summary>π + μ: earned for each visit.</summary>
    public required double[] CustomerDuals { get; init; }

    /// <summary>σ ≤ 0: earned for each unit of size delivered.</summary>
    public double LoadDual { get; init; }

    public double RouteDual { get; init; }

    /// <summary>
    /// At least 0. A relaxation pays this × (driving and service ÷ the longest that the route may take − 1), which is
    /// never positive for a feasible route. Exact methods ignore it.
    /// </summary>
    public double ShiftCharge { get; init; }

    /// <summary>At least 0: paid for each kg of CO₂, whatever the <see cref="CostWeight"/>.</summary>
    public double Co2Charge { get; init; }

    /// <summary>Whether an enumeration keeps a dearer order of the same stops, which may be the cleaner one.</summary>
    public bool KeepsEveryOrder { get; init; }

    public SetDual[] SetDuals { get; init; } = [];

    public ArcDual[] ArcDuals { get; init; } = [];

    public SubsetRowCharge[] SubsetRowCharges { get; init; } = [];

    public LoadCharge[] LoadCharges { get; init; } = [];

    public int[] BannedCustomers { get; init; } = [];

    /// <summary>The arcs that arc fixing has ruled out, as from × customers + to.</summary>
    public int[] ClosedArcs { get; init; } = [];

    /// <summary>If set, a relaxation visits only these customers, which is quick and proves nothing.</summary>
    public int[]? Among { get; init; }

    /// <summary>
    /// Whether relaxed labelling keeps shifts and pays for waiting, and without windows whether it has a clock at all.
    /// That is tighter, and takes several times the labels.
    /// </summary>
    public bool KeepsShifts { get; init; }

    /// <summary>Only routes with a reduced cost below this are wanted.</summary>
    public required double Threshold { get; init; }

    public int MaxRoutes { get; init; } = Labelling.RoutesPerTask;

    /// <summary>The work after which labelling gives up.</summary>
    public int MaxLabels { get; init; } = 200_000;

    /// <summary>How many of its nearest customers a stop remembers, to keep a route from coming back to them.</summary>
    public int MemorySize { get; init; } = Labelling.MemorySize;

    /// <summary>For exact methods, by customer: whom it remembers besides those. May be empty.</summary>
    public int[][] Memories { get; init; } = [];

    /// <summary>Whether the routes that it returns keep every rule, at their true costs.</summary>
    internal bool IsExact => Method is PricingMethod.Quick or PricingMethod.Exact or PricingMethod.Enumerate;
}

internal enum PricingMethod
{
    /// <summary>A beam search. It finds most good routes and proves nothing.</summary>
    Quick,

    /// <summary>Labelling over ng-routes under every rule of the model.</summary>
    Exact,

    /// <summary>
    /// The <see cref="LoadRelaxation"/>. A relaxed route may break rules, and cost less than it should.
    /// </summary>
    ByLoad,

    /// <summary>The <see cref="TimeRelaxation"/>, or the one by load where that does not apply or gives up.</summary>
    ByTime,

    /// <summary>The <see cref="RelaxedLabeller"/>.</summary>
    ByAll,

    /// <summary>The <see cref="LoadTimeRelaxation"/>, or the one by load where that does not apply.</summary>
    ByLoadAndTime,

    /// <summary>Every route below the threshold that could be part of an optimal plan.</summary>
    Enumerate,
}

/// <summary>Earned each time a route enters the set.</summary>
internal sealed record SetDual(int[] Customers, double Price);

/// <summary>Earned for driving from one customer to another. At -∞ the arc is banned.</summary>
internal readonly record struct ArcDual(int From, int To, double Price, bool IsByDepot = false);

/// <summary>
/// Charged for every second visit to the three customers. The count starts again when the route leaves
/// <paramref name="Memory"/>; without one it never does.
/// </summary>
internal sealed record SubsetRowCharge(int[] Customers, int[]? Memory, double Charge);

/// <summary>Charged for each unit that a route's whole load counts as.</summary>
internal sealed record LoadCharge(LoadRounding Rounding, double Charge);

/// <summary>
/// How far below 0 the reduced costs of a subproblem's feasible routes can be. Arrays are by customer.
/// </summary>
/// <param name="ByAnchor">
/// At most 0, and at most the reduced cost of any route that is anchored at the customer.
/// </param>
/// <param name="AreAtStart">Whether a route's anchor is its first stop. Otherwise it is its last.</param>
/// <param name="Loads">
/// If known: a route that delivers only a share of this has at most that share of the reduced-cost bound.
/// </param>
/// <param name="PerRoute">
/// The most anchors that a route has. Above 1, each trip has its own, and its share of the route's reduced cost.
/// </param>
internal sealed record ReducedCostBounds(
    double[] ByAnchor,
    bool AreAtStart = false,
    double[]? Loads = null,
    int PerRoute = 1
);

internal sealed record PricingResult
{
    /// <summary>The best routes first.</summary>
    public required Tour[] Routes { get; init; }

    /// <summary>Null if nothing was proved.</summary>
    public ReducedCostBounds? ReducedCostBounds { get; init; }

    /// <summary>
    /// The same over only the routes that a heuristic looked at. It may steer prices, but never enters a cut.
    /// </summary>
    public ReducedCostBounds? Estimate { get; init; }

    /// <summary>False if the method gave up before it was done.</summary>
    public bool IsComplete { get; init; } = true;

    public int Labels { get; init; }

    /// <summary>From an enumeration, even one that gave up: arcs that no route below the threshold has.</summary>
    public int[]? ClosedArcs { get; init; }
}
