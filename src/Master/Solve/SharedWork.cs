using Eelrp.Model;

namespace Eelrp.Master.Solve;

/// <summary>What a solve takes from the other solves of a study, and leaves to them.</summary>
internal sealed record SharedWork
{
    /// <summary>Good plans for similar instances of one day, to breed from.</summary>
    public IReadOnlyList<IReadOnlyList<PlannedRoute>> Relatives { get; init; } = [];

    /// <summary>
    /// Whether a later solve takes over, so that its population need not converge, nor its bound rise.
    /// </summary>
    public bool GoesOn { get; init; }

    /// <summary>Whether time goes to what each depot's opposite choice would cost.</summary>
    public bool JudgesDepots { get; init; } = true;

    /// <summary>
    /// Shared with other solves of one day, in which every route costs the same. Null for one of its own.
    /// </summary>
    public RoutePool? Pool { get; init; }
}
