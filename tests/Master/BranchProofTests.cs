using Eelrp.Contracts;
using Eelrp.Master.Benders.Branching;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;

namespace Eelrp.Tests.Master;

/// <summary>Branching on one depot set, with a cutoff that is near enough to rule much out.</summary>
[Trait(Category.Name, Category.Quick)]
public class BranchProofTests
{
    [Fact]
    public void Closing_arcs_loses_no_optimum()
    {
        int closings = 0;
        Seeded.ForAll(RandomCase.Of(9, 12, 3), 60, drawn =>
        {
            var network = new Network(drawn.Build());
            if (network.UsableDepots.Length == 0)
            {
                return;
            }

            double optimum = Branch(network, double.PositiveInfinity, maxEnumerated: 0).Cost;
            if (double.IsFinite(optimum))
            {
                // With room for one route, every enumeration gives up and leaves only its closed arcs.
                var (cost, withClosedArcs) = Branch(network, optimum + (0.002 * Math.Abs(optimum)), maxEnumerated: 1);

                Assert.Equal(optimum, cost, 1e-6 * Math.Abs(optimum));
                closings += withClosedArcs;
            }
        });
        Assert.True(closings > 5, $"only {closings} branches had closed arcs");
    }

    private static (double Cost, int WithClosedArcs) Branch(Network network, double cutoff, int maxEnumerated)
    {
        var pricing = new PricingWorker(network);
        int[] depots = [.. network.OpenDepots([]).Union(network.UsableDepots).Order()];
        Stack<BranchNode> open = new([
            new BranchNode
            {
                Depots = depots,
                Bound = double.NegativeInfinity,
                Columns = [],
            },
        ]);
        var (cost, withClosedArcs) = (double.PositiveInfinity, 0);
        while (open.TryPop(out var node))
        {
            var task = new BranchTask(node, Math.Min(cost, cutoff), Seconds: 60, maxEnumerated);
            var result = new BranchWorker(network, pricing, task, CancellationToken.None).Run();
            Array.ForEach(result.Open, open.Push);
            cost = result.Plan is null ? cost : network.CostOf(result.Plan);
            withClosedArcs += node.Bans.ClosedArcs.Count > 0 ? 1 : 0;
        }

        return (cost, withClosedArcs);
    }
}
