using Eelrp.Contracts.Days;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;

namespace Eelrp.Master.Heuristic.Fleet;

/// <summary>Where the search of one day stands.</summary>
/// <param name="day">Its number in the horizon.</param>
/// <param name="share">Its own, or that of the days which it stands for.</param>
internal sealed class DayState(int day, double share)
{
    public int Day => day;

    public double Share => share;

    /// <summary>They may be overloaded or incomplete.</summary>
    public Tour[] Routes { get; set; } = [];

    /// <inheritdoc cref="DayRoutingTask.IsNew"/>
    public bool IsNew { get; set; } = true;

    /// <inheritdoc cref="DayRouting.Cost"/>
    public double Cost { get; set; } = double.PositiveInfinity;

    public Penalties Penalties { get; set; } = Penalties.Initial;

    /// <summary>The vehicles that it took when it was last feasible; null until then.</summary>
    public Use[]? Uses { get; set; }

    /// <summary>Its latest checked plan.</summary>
    public DayPlan? Routed { get; set; }

    /// <summary>How many slices have ended without a plan.</summary>
    public int Failures { get; set; }

    /// <summary>Why, when that was last asked. Null once it has a plan again.</summary>
    public DayFailure? Failure { get; set; }

    public void GoOnFrom(DayPlan routed) =>
        (Routed, Routes, Uses, IsNew, Cost) = (routed, routed.Routes, routed.Uses, false, routed.Cost);
}
