using Eelrp.Routing.Networks;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// The subproblem of one depot and vehicle type: find the routes with the least reduced cost,
/// <code>
/// CostWeight × cost − Σ customer prices − LoadPrice × load − RoutePrice − Σ arc and set prices + triple charges
/// </code>
/// </summary>
internal sealed record PricingTask
{
    public required int Depot { get; init; }

    public required int Vehicle { get; init; }

    public required PricingMethod Method { get; init; }

    /// <summary>1, or 0 to ask only whether the rows can be met at all.</summary>
    public double CostWeight { get; init; } = 1;

    /// <summary>π + μ: earned for each visit.</summary>
    public required double[] CustomerPrices { get; init; }

    /// <summary>σ ≤ 0: earned for each unit of size delivered.</summary>
    public double LoadPrice { get; init; }

    public double RoutePrice { get; init; }

    public SetPrice[] SetPrices { get; init; } = [];

    public ArcPrice[] ArcPrices { get; init; } = [];

    public TripleCharge[] TripleCharges { get; init; } = [];

    public int[] BannedCustomers { get; init; } = [];

    /// <summary>Only routes with a reduced cost below this are wanted.</summary>
    public required double Threshold { get; init; }

    public int MostRoutes { get; init; } = Labelling.RoutesPerTask;

    /// <summary>The work after which labelling gives up.</summary>
    public int MostLabels { get; init; } = 200_000;

    /// <summary>How many of its nearest customers a stop remembers, to keep a route from coming back to them.</summary>
    public int MemorySize { get; init; } = Labelling.MemorySize;
}

internal enum PricingMethod
{
    /// <summary>A beam search. It finds most good routes and proves nothing.</summary>
    Quick,

    /// <summary>Labelling over ng-routes under every rule of the model.</summary>
    Exact,

    /// <summary>
    /// The relaxation of <see cref="CompletionBounds"/>. Its routes may break rules, and cost less than they should.
    /// </summary>
    Relaxed,

    /// <summary>Every route below the threshold that could be part of an optimal plan.</summary>
    Enumerate,
}

/// <summary>Earned each time a route enters the set.</summary>
internal sealed record SetPrice(int[] Customers, double Price);

/// <summary>Earned for driving from one customer to another. At -∞ the arc is banned.</summary>
internal readonly record struct ArcPrice(int From, int To, double Price);

/// <summary>
/// Charged for every second visit to the three customers. The count starts again when the route leaves
/// <paramref name="Memory"/>; without one it never does.
/// </summary>
internal sealed record TripleCharge(int[] Customers, int[]? Memory, double Charge);

internal sealed record PricingResult
{
    /// <summary>The best routes first.</summary>
    public required Tour[] Routes { get; init; }

    /// <summary>
    /// For each customer, a lower bound (≤ 0) on the reduced cost of any feasible route that is anchored at it. Null if
    /// nothing was proved.
    /// </summary>
    public double[]? Shortfalls { get; init; }

    /// <summary>Whether a route's anchor is its first stop. Otherwise it is its last.</summary>
    public bool AnchoredAtStart { get; init; }

    /// <summary>False if the method gave up before it was done.</summary>
    public bool IsComplete { get; init; } = true;

    public int Labels { get; init; }
}
