using Eelrp.Model;

namespace Eelrp.Contracts;

/// <summary>One solve, as its host runs and watches it. Every member may be used at any time.</summary>
internal interface ISolve
{
    Progress Progress { get; }

    SolutionStatus Status { get; }

    SolveStatistics Statistics { get; }

    /// <summary>How many routes are kept for recombination and for the LP.</summary>
    int PooledRoutes { get; }

    /// <summary>The answer if the solve ended now, and what it would need to go on.</summary>
    Checkpoint ToCheckpoint();

    /// <summary>
    /// Changes how many cores it keeps busy. A repeatable run keeps its number, on which its plan depends.
    /// </summary>
    void Resize(int cores);

    /// <param name="stop">Ends the solve early, with the best plan so far. It does not throw.</param>
    Task<Solution> RunAsync(CancellationToken stop = default);
}
