using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search;

namespace Eelrp.Contracts.Days;

/// <summary>One slice of annealing on one day. Its customers are numbered as the day's orders are.</summary>
/// <param name="Search">
/// Routes that its depots or tariffs do not allow are dissolved, and every order that is on no route is placed.
/// </param>
internal sealed record DayRoutingTask(SearchTask Search) : WorkerTask<DayRouting>
{
    /// <summary>Whether the day has yet to be searched, so that any routes are those of a given plan.</summary>
    public bool IsNew { get; init; }

    /// <summary>Whether the best routes go to the checker, and come back as a plan.</summary>
    public bool WantsPlan { get; init; }

    /// <summary>Whether to say why, if it finds no plan.</summary>
    public bool Explains { get; init; }

    /// <summary>The silo that last had the day, and may still hold its tables.</summary>
    public string Silo { get; init; } = "";
}

internal sealed record DayRouting
{
    /// <summary>Where the annealing stands.</summary>
    public required Tour[] Routes { get; init; }

    /// <summary>Of those, in the model's terms, with the search's charge for their faults.</summary>
    public required double Cost { get; init; }

    /// <summary>The best that was seen under the task's tariffs, if one was wanted and found.</summary>
    public required DayPlan? Plan { get; init; }

    public required Penalties Penalties { get; init; }

    public required long Iterations { get; init; }

    /// <summary>How long the worker took.</summary>
    public required double Seconds { get; init; }

    public DayFailure? Failure { get; init; }

    public string Silo { get; init; } = "";
}

/// <param name="Proofs">Each shows that no choice of depots and vehicles serves the day.</param>
/// <param name="Obstacles">What stood in the way of this attempt.</param>
/// <param name="WantedDepots">Shut depots that could serve orders for which there was no place.</param>
internal sealed record DayFailure(string[] Proofs, string[] Obstacles, int[] WantedDepots);
