using Eelrp.Master.Solve;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>One cooling of all the days of a run.</summary>
/// <param name="Iterations">Of all days together.</param>
internal sealed record CoolingSchedule(double Iterations, double FromHeat, double ToHeat)
{
    /// <summary>β of the <see cref="FleetTariff"/>. It grows by the same factor in each pass.</summary>
    public (double From, double To) Sharpness { get; init; } = (FleetTariff.Exact, FleetTariff.Exact);

    /// <summary>If set, there is no such tariff, and each route pays this many times its vehicle's ownership.</summary>
    public double? OwnershipWeight { get; init; }

    /// <summary>How often each day comes round, unless slices would be too long. Null for as often as pays.</summary>
    public int? Passes { get; init; }

    /// <summary>By pair of depot and type, if no day may take more.</summary>
    public int[]? Fleet { get; init; }

    /// <summary>If set, the clock shares the work out, so that it ends at this second of the solve.</summary>
    public double? Until { get; init; }

    /// <summary>Whether it only ranks its depots. Small overloads are then charged, and nothing is checked.</summary>
    public bool IsTrial { get; init; }

    /// <summary>Ending after this share of the time that is left. The last slices have to come back.</summary>
    public CoolingSchedule Timed(SolveContext context, double share = 1) =>
        context.IsRepeatable ? this : this with { Until = context.Seconds + (share * (context.SecondsLeft - 0.03)) };
}
