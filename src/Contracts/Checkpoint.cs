using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Contracts;

/// <summary>
/// What a solve needs in order to go on elsewhere: its plan, bound and time used, the master's cuts, and the search's
/// population if it has one.
/// </summary>
internal sealed record Checkpoint(Claim Claim, IReadOnlyList<BendersCut> Cuts, Generation? Generation = null)
{
    /// <summary>With many days, and before there is a plan: the routes of the days that are done.</summary>
    public IReadOnlyList<PlannedRoute>? DaysDone { get; init; }
}
