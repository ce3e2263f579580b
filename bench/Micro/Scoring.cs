using BenchmarkDotNet.Attributes;
using Eelrp.Routing.Search;

namespace Eelrp.Micro;

/// <summary>The time to score every position of one route for one customer.</summary>
public class Scoring
{
    private const int Probes = 200;

    private readonly Route route = new();
    private PositionScorer scorer = null!;
    private Probe[] probes = [];

    [ParamsAllValues]
    public Rules Rules { get; set; }

    [Params(6, 40)]
    public int Stops { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        var workload = new Workload(Rules, Stops);
        var draft = new Draft(workload.Network, workload.Area, workload.Task);
        route.Base(0, draft.DepotNodes[0]);
        for (int customer = 0; customer < Stops; customer++)
        {
            route.Insert(customer, customer);
        }

        draft.Evaluator.Refresh(route);
        scorer = new PositionScorer(workload.Network, workload.Area);
        probes = [.. Enumerable.Range(Stops, Probes).Select(scorer.Aim)];
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Probes)]
    public float Scalar()
    {
        float sum = 0;
        foreach (ref readonly var probe in probes.AsSpan())
        {
            sum += scorer.ScoreScalar(route, probe);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Probes)]
    public float Vector()
    {
        float sum = 0;
        foreach (ref readonly var probe in probes.AsSpan())
        {
            sum += scorer.ScoreVector(route, probe);
        }

        return sum;
    }
}
