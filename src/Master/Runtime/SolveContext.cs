using System.Collections.Concurrent;
using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>What the parts of one solve share.</summary>
internal sealed class SolveContext(Network network, SolveOptions options, ISubproblems subproblems, Action<Progress>? report, CancellationToken cancellation)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double deadline = options.TimeLimit.TotalSeconds;
    private long searchIterations;

    public Network Network => network;

    public SolveOptions Options => options;

    public ISubproblems Subproblems => subproblems;

    public CancellationToken Cancellation => cancellation;

    public Cores Cores { get; } = new(options.Threads);

    public Standing Standing { get; } = new(network, options.Gap, report);

    public RoutePool Pool { get; } = new();

    /// <summary>Depot sets that the master MIP has proposed and the search has not yet tried.</summary>
    public ConcurrentQueue<int[]> Proposals { get; } = [];

    public double Seconds => clock.Elapsed.TotalSeconds;

    public double SecondsLeft => deadline - Seconds;

    public long SearchIterations => Interlocked.Read(ref searchIterations);

    /// <summary>Small enough for the simplex method throughout, and for a proof to be likely.</summary>
    public bool IsSmall => network.CustomerCount <= 60;

    /// <summary>The share of the cores that the proof may take while the search runs.</summary>
    public double ProofShare => options.Focus switch
    {
        Focus.Plan => 0.02,
        Focus.Proof => 0.85,
        _ => IsSmall ? 0.85 : network.CustomerCount <= 250 ? 0.15 : 0.06,
    };

    public void EndWithin(double seconds) => deadline = Math.Min(deadline, Seconds + seconds);

    public void CountSearch(long iterations) => Interlocked.Add(ref searchIterations, iterations);
}
