using Eelrp.Routing.Search;

namespace Eelrp.Master;

/// <summary>
/// The search's budget, in core-seconds. In a repeatable run, a core-second stands for a fixed number of iterations and the
/// clock plays no part.
/// </summary>
internal sealed class SearchBudget(SolveContext context)
{
    public const double NominalIterationsPerSecond = 250_000;

    // The last slice has to come back, and its plan be checked, before the limit.
    private readonly double reserveSeconds = 0.05 + (context.Network.CustomerCount * 2e-5);

    public bool IsRepeatable => context.Options.Iterations is not null;

    /// <summary>What the search can still expect to get.</summary>
    public double Left => context.Options.Iterations is { } iterations
        ? (iterations - context.SearchIterations) / NominalIterationsPerSecond
        : SecondsLeft * context.Cores.Count * (1 - context.ProofShare);

    /// <summary>Wall time; infinite in a repeatable run.</summary>
    public double SecondsLeft => IsRepeatable ? double.PositiveInfinity : context.SecondsLeft - reserveSeconds;

    public Effort For(double coreSeconds, double? iterationsPerSecond = null) => IsRepeatable || iterationsPerSecond is not null
        ? new Effort((long)Math.Ceiling(coreSeconds * (iterationsPerSecond ?? NominalIterationsPerSecond)), IsRepeatable ? double.PositiveInfinity : 0.1 + (10 * coreSeconds))
        : new Effort(long.MaxValue, Math.Max(coreSeconds, 1e-4));
}
