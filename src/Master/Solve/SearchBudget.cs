using Eelrp.Routing.Search;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Solve;

/// <summary>
/// The search's budget, in core-seconds. In a repeatable run, a core-second stands for a fixed number of iterations and
/// the clock plays no part.
/// </summary>
internal sealed class SearchBudget(SolveContext context)
{
    // The last slice has to come back, and its plan be checked, before the limit.
    private readonly double reserveSeconds = 0.05 + (context.Horizon.Days.FirstOrDefault()?.Orders * 2e-5 ?? 0);
    private readonly Lock gate = new();
    private double searchedSeconds;

    /// <summary>Those of this attempt so far.</summary>
    public long Iterations { get; private set; }

    /// <summary>On one core, with the time for setting slices up. A repeatable run does not measure it.</summary>
    public double IterationsPerSecond =>
        context.IsRepeatable
            ? Phases.NominalIterationsPerSecond
            : (Iterations + (Phases.NominalIterationsPerSecond / 2)) / (searchedSeconds + 1);

    /// <summary>How many of the cores it has, on average.</summary>
    public double Cores => context.Cores.Count * (context.IsProving ? 1 - context.ProofShare : 1);

    public double IterationsLeft => Left * IterationsPerSecond;

    /// <summary>Those, for each order of the days that are routed.</summary>
    public double IterationsLeftPerOrder => IterationsLeft / context.Horizon.Orders;

    /// <summary>What the search can still expect to get.</summary>
    public double Left =>
        context.Options.Iterations is { } iterations
            ? (iterations - context.Earlier.SearchIterations - Iterations) / Phases.NominalIterationsPerSecond
            : SecondsLeft * Cores;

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
    public double SecondsLeft => context.IsRepeatable ? double.PositiveInfinity : context.SecondsLeft - reserveSeconds;

    /// <summary>The core-seconds that a population needs, without time rules, trips or barred vehicles.</summary>
    public static double PopulationSeconds(int customers) => Math.Pow(customers / Phases.PopulationCustomers, 3);

    /// <param name="coreSeconds">Null if they say nothing of the usual rate.</param>
    public void Count(long iterations, double? coreSeconds = null)
    {
        lock (gate)
        {
            searchedSeconds += coreSeconds ?? iterations / IterationsPerSecond;
            Iterations += iterations;
        }
    }

    /// <param name="iterationsPerSecond">
    /// If given, iterations end the slice, and the clock only guards against a far slower rate.
    /// </param>
    public Effort For(double coreSeconds, double? iterationsPerSecond = null)
    {
        long iterations = (long)Math.Ceiling(coreSeconds * (iterationsPerSecond ?? Phases.NominalIterationsPerSecond));
        return context.IsRepeatable ? new Effort(iterations, double.PositiveInfinity)
            : iterationsPerSecond is null ? new Effort(long.MaxValue, Math.Max(coreSeconds, 1e-4))
            : new Effort(iterations, 0.1 + (10 * coreSeconds));
    }
}
