using BenchmarkDotNet.Attributes;
using Eelrp.Routing.Search;

namespace Eelrp.Micro;

/// <summary>The time and the allocation of one ruin-and-recreate iteration.</summary>
[MemoryDiagnoser]
public class Iterating
{
    private const int Batch = 100;

    private Annealer annealer = null!;

    [ParamsAllValues]
    public Rules Rules { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        var workload = new Workload(Rules, stopsPerRoute: 10);
        annealer = new Annealer(workload.Network, workload.Area, workload.Task);
        annealer.Build(CancellationToken.None);
    }

    [Benchmark(OperationsPerInvoke = Batch)]
    public void Iterate() => annealer.Iterate(Batch, temperature: 0.1);
}
