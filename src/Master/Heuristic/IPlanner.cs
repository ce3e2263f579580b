using Eelrp.Contracts;
using Eelrp.Master.Heuristic.Depots;
using Eelrp.Master.Solve;

namespace Eelrp.Master.Heuristic;

/// <summary>
/// How a horizon is routed from given depots. <see cref="PlanSearch"/> chooses the depots, and calls these in turn.
/// </summary>
internal interface IPlanner
{
    /// <summary>The share of the search that the race between depot sets takes.</summary>
    double RaceShare { get; }

    /// <summary>The orders that a trial in the race routes.</summary>
    int TrialOrders { get; }

    /// <summary>A shorter trial would tell nothing; infinite if there can be no race.</summary>
    double MinTrialIterations { get; }

    /// <summary>Null unless it has a population.</summary>
    Generation? Generation => null;

    /// <summary>How many routes it keeps beside the solve's pool.</summary>
    int PooledRoutes => 0;

    /// <summary>Each shows that there is no plan.</summary>
    IEnumerable<string> Proofs => [];

    /// <summary>What stood in the way of a plan.</summary>
    IEnumerable<string> Obstacles { get; }

    /// <summary>Repairs the plan that the solve was given. True if that was interrupted after its race.</summary>
    Task<bool> ResumeAsync(DepotSetSampler sampler);

    /// <summary>
    /// A first plan, with more depots if these will not do. Its cost is infinite unless it compares with a trial's.
    /// </summary>
    Task<Candidate> BuildAsync(int[] depots);

    /// <summary>
    /// What a set stands at after one more trial. Where the trial may differ in its depots, both are returned.
    /// </summary>
    Task<Candidate[]> TryAsync(Candidate entrant, Trial trial);

    /// <summary>Spends the rest of the time.</summary>
    /// <param name="finalists">Best first; none to go on from the given plan.</param>
    Task ImproveAsync(List<Candidate> finalists);

    /// <summary>Looks for a good plan of each depot's opposite choice, if it can.</summary>
    /// <param name="solve">This one, or its sequel.</param>
    Task SearchOppositesAsync(SolveContext solve, double coreSeconds) => Task.CompletedTask;
}

/// <summary>One run in the race between depot sets.</summary>
/// <param name="Round">From 0.</param>
/// <param name="Rate">The iterations that a core-second is taken for.</param>
internal readonly record struct Trial(int Round, double Iterations, double Rate, bool IsFinal);
