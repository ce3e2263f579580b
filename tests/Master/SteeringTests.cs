using Eelrp.Contracts.Settings;
using Eelrp.Master.Bounding;
using Eelrp.Master.Runtime;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Master;

public class SteeringTests
{
    [Fact]
    public void A_struck_set_has_no_better_plan_and_a_lead_is_a_sound_start()
    {
        var (struck, routes) = (0, 0);
        Seeded.ForAll(RandomCase.Of(5, 6, 2.5), 30, drawn =>
        {
            var network = new Network(drawn.Build());
            var exhaustive = new Exhaustive(network.Instance);
            if (double.IsInfinity(exhaustive.Optimum()))
            {
                return;
            }

            var context = new SolveContext(
                network,
                new SolveOptions { Threads = 1 },
                new LocalSubproblems(network),
                null,
                CancellationToken.None
            )
            {
                Ablation = Ablation.NoSearch,
            };
            new BendersLoop(context).Run();

            int[] paid = [.. network.UsableDepots.Where(depot => !network.IsAlwaysOpen(depot))];
            foreach (
                int[] set in Enumerable
                    .Range(0, 1 << paid.Length)
                    .Select(bits => paid.Where((_, i) => ((bits >> i) & 1) == 1).ToArray())
            )
            {
                double best =
                    exhaustive.Optimum(used => paid.Where(used.Contains).SequenceEqual(set)) + network.Revenue;
                Assert.False(context.Steering.Strikes(set) && best < context.BestKnown.Cost - 1e-9);
                struck += context.Steering.Strikes(set) && double.IsFinite(best) ? 1 : 0;
            }

            while (context.Steering.Take() is { } lead)
            {
                Assert.Distinct(lead.Routes.SelectMany(route => route.Stops));
                Assert.All(lead.Routes, route => Assert.Contains(route.Depot, lead.Depots));
                Assert.All(lead.Routes, route =>
                    Assert.Equal(network.Price(route.Depot, route.Vehicle, route.Stops).Cost, route.Cost)
                );
                Assert.All(lead.Routes.CountBy(route => route.Vehicle), used =>
                    Assert.True(used.Value <= network.Vehicles[used.Key].Count)
                );
                routes += lead.Routes.Length;
            }
        });
        Assert.True(struck > 5 && routes > 15, $"{struck} sets were struck, and the leads had {routes} routes");
    }
}
