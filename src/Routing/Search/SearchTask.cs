using System.Text.Json.Serialization;
using Eelrp.Routing.Networks;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search;

/// <summary>One slice of annealing on a plan, or on a region of one.</summary>
internal sealed record SearchTask : WorkerTask<SearchResult>
{
    public required Tour[] Routes { get; init; }

    public required Unrouted[] Unrouted { get; init; }

    /// <summary>The depots that may be used, at no opening cost.</summary>
    public required DepotShare[] Depots { get; init; }

    /// <summary>How many vehicles of each type may be used.</summary>
    public required int[] Fleet { get; init; }

    /// <summary>
    /// Where days share a fleet: for each of <see cref="Depots"/>, one for each vehicle type. Otherwise empty.
    /// </summary>
    public VehicleTariff[] Tariffs { get; init; } = [];

    /// <summary>Where days share a cap on CO₂: the price of a kg, which counts as a cost.</summary>
    public double Co2Price { get; init; }

    /// <summary>How many of its candidate depots must have a route.</summary>
    public int MinCandidates { get; init; }

    /// <summary>Its share of the cap on CO₂.</summary>
    public double MaxCo2Kg { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// The temperature at the start, on a scale from 0 (frozen) to 1 (nearly any small change is accepted).
    /// </summary>
    public required double FromHeat { get; init; }

    public required double ToHeat { get; init; }

    public required Effort Effort { get; init; }

    public required ulong Seed { get; init; }

    public Penalties Penalties { get; init; } = Penalties.Initial;

    /// <summary>
    /// How many typical orders the depots may be over before their penalty rises. Depots that must be exactly full
    /// would otherwise drive it so high that a short run could not show what they are worth.
    /// </summary>
    public double DepotTolerance { get; init; }

    /// <summary>
    /// Whether to stand on the last feasible state at the end, if there was one. Regions must, for their union to be a
    /// plan.
    /// </summary>
    public bool EndsFeasible { get; init; }

    /// <summary>Whether the first feasible state ends the search, which leaves time for regions with faults.</summary>
    public bool OnlyMends { get; init; }

    /// <summary>Whether routes for <see cref="Unrouted"/> get the type that is cheapest when full.</summary>
    public bool BuysInBulk { get; init; }

    /// <summary>Whether to search <see cref="Network.WithoutPlaceholders"/>.</summary>
    public bool AvoidsPlaceholders { get; init; }

    /// <summary>The customers around which to ruin; empty for all.</summary>
    public int[] Focus { get; init; } = [];

    /// <summary>Whether to return the routes that were seen on the way, for recombination.</summary>
    public bool CollectsRoutes { get; init; }

    [JsonIgnore]
    public int CustomerCount => Routes.Sum(route => route.Stops.Length) + Unrouted.Length;
}

/// <summary>A customer without a route, and the depot from which to try first (-1 for any).</summary>
/// <param name="IsOutsourced">If so, that is no fault, and the search starts with it left so.</param>
internal readonly record struct Unrouted(int Customer, int Depot = -1, bool IsOutsourced = false);

internal readonly record struct DepotShare(int Depot, double Capacity);

/// <summary>What a day is charged for the vehicles of one type that it takes from one depot.</summary>
/// <param name="Prices">
/// For the first, the second and so on, and the last for all others. There is at least one.
/// </param>
/// <param name="Max">It may take no more.</param>
internal readonly record struct VehicleTariff(double[] Prices, int Max = int.MaxValue)
{
    public double PriceOf(int nth) => Prices[Math.Min(nth, Prices.Length) - 1];
}

/// <summary>A slice ends at whichever limit comes first. Without a limit on seconds, it is repeatable.</summary>
internal readonly record struct Effort(long Iterations, double Seconds);

/// <summary>The price of overloading a vehicle or a depot by one typical order, in typical legs.</summary>
internal readonly record struct Penalties(double Vehicle, double Depot)
{
    /// <summary>The price of the CO₂ that a typical leg emits, under a cap.</summary>
    public double Co2 { get; init; }

    public static Penalties Initial => new(Overloads.InitialPrice, Overloads.InitialPrice);
}

internal sealed record SearchResult
{
    /// <summary>Where the annealing stands. These routes may be overloaded.</summary>
    public required Tour[] Routes { get; init; }

    public required Unrouted[] Unrouted { get; init; }

    /// <summary>What the search charges <see cref="Routes"/> for overloads and unrouted customers.</summary>
    public required double Penalty { get; init; }

    /// <summary>The cheapest feasible routes for the task's customers, if any were seen.</summary>
    public required Tour[]? Best { get; init; }

    public required Tour[] Collected { get; init; }

    public required Penalties Penalties { get; init; }

    public required long Iterations { get; init; }
}
