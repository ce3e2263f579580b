using BenchmarkDotNet.Attributes;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;

namespace Eelrp.Micro;

/// <summary>The time to score every position of one route for one customer.</summary>
public class Scoring
{
    private const int Probes = 200;

    private readonly Probe[] probes = new Probe[Probes];
    private Route route = new();
    private PositionScorer scorer = null!;

    [ParamsAllValues]
    public Rules Rules { get; set; }

    [Params(6, 40)]
    public int Stops { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        var workload = new Workload(Rules, Stops);
        var solution = new WorkingSolution(workload.Network, workload.Area, workload.Task);
        int slot = solution.Open(0, 0);
        solution.Fill(slot, [.. Enumerable.Range(0, Stops)]);
        solution.Settle(slot);
        route = solution.Routes[slot];
        scorer = new PositionScorer(workload.Network, workload.Area, solution.Evaluator);
        for (int i = 0; i < Probes; i++)
        {
            scorer.Aim(Stops + i, ref probes[i]);
        }
    }

    [Benchmark(OperationsPerInvoke = Probes)]
    public float Score()
    {
        float sum = 0;
        foreach (ref readonly var probe in probes.AsSpan())
        {
            sum += scorer.Score(route, probe, 0, route.Count);
        }

        return sum;
    }
}
