using Eelrp.Master.Runtime;
using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Planning;

/// <summary>
/// The search's budget, in core-seconds. In a repeatable run, a core-second stands for a fixed number of iterations and
/// the clock plays no part.
/// </summary>
internal sealed class SearchBudget(SolveContext context)
{
    // The last slice has to come back, and its plan be checked, before the limit.
    private readonly double reserveSeconds = 0.05 + (context.Network.CustomerCount * 2e-5);

    public bool IsRepeatable => context.Options.Iterations is not null;

    /// <summary>What the search can still expect to get.</summary>
    public double Left =>
        context.Options.Iterations is { } iterations
            ? (iterations - context.Earlier.SearchIterations - context.SearchIterations)
                / Phases.NominalIterationsPerSecond
            : SecondsLeft * context.Cores.Count * (1 - context.ProofShare);

    /// <summary>
    /// A population pays only if there is time to anneal each of its initial plans well. Otherwise one plan gets it
    /// all.
    /// </summary>
    public bool AllowsPopulation =>
        context.Network.CustomerCount <= Race.MaxCustomers
        && Left
            >= PopulationSeconds(context.Network.CustomerCount)
                * (context.Network.HasTimeRules ? Phases.PopulationTimedFactor : 1)
                * (context.Network.HasTrips ? Phases.PopulationTripsFactor : 1)
                * (1 + (Phases.PopulationAccessFactor * context.Network.BarredShare));

    /// <summary>Wall time; infinite in a repeatable run.</summary>
    public double SecondsLeft => IsRepeatable ? double.PositiveInfinity : context.SecondsLeft - reserveSeconds;

    /// <summary>The core-seconds that a population needs, without time rules, trips or barred vehicles.</summary>
    public static double PopulationSeconds(int customers) => Math.Pow(customers / Phases.PopulationCustomers, 3);

    /// <param name="iterationsPerSecond">
    /// If given, iterations end the slice, and the clock only guards against a far slower rate.
    /// </param>
    public Effort For(double coreSeconds, double? iterationsPerSecond = null)
    {
        long iterations = (long)Math.Ceiling(coreSeconds * (iterationsPerSecond ?? Phases.NominalIterationsPerSecond));
        return IsRepeatable ? new Effort(iterations, double.PositiveInfinity)
            : iterationsPerSecond is null ? new Effort(long.MaxValue, Math.Max(coreSeconds, 1e-4))
            : new Effort(iterations, 0.1 + (10 * coreSeconds));
    }
}
