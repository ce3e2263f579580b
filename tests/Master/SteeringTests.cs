using Eelrp.Contracts.Settings;
using Eelrp.Master.Benders;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Master;

public class SteeringTests
{
    [Fact]
    public void A_struck_set_has_no_better_plan_and_a_lead_is_a_sound_start()
    {
        var (struck, routes) = (0, 0);
        Seeded.ForAll(RandomCase.Of(4, 4, 2.5), 60, drawn =>
        {
            var network = new Network(drawn.Build());
            var exhaustive = new Exhaustive(network.Instance);
            if (double.IsInfinity(exhaustive.Optimum()))
            {
                return;
            }

            var context = new SolveContext(
                network.Instance,
                new SolveOptions { Threads = 1 },
                new LocalWorkers(network.Instance)
            )
            {
                Ablation = Ablation.NoSearch,
            };
            var loop = new BendersLoop(context);
            loop.Run();

            // Against the optimum, any strike would be right. So the same cuts face a plan of middling cost.
            List<Tour[]> plans = [];
            exhaustive.ForEveryPlan(
                (plan, _) =>
                    plans.Add([
                        .. plan.Select(r => new Tour(
                            r.Depot,
                            r.Vehicle,
                            r.Stops,
                            network.Price(r.Depot, r.Vehicle, r.Stops).Cost,
                            r.Load
                        )),
                    ])
            );
            var middling = new BestKnown(context.Horizon, 0, null, () => 0);
            middling.Offer(plans.OrderBy(network.CostOf).ElementAt(plans.Count / 20));
            var steering = new Steering(network, middling, isOn: true);
            steering.Learn(loop.Cuts);

            int[] paid = [.. network.UsableDepots.Where(depot => !network.IsAlwaysOpen(depot))];
            foreach (
                int[] set in Enumerable
                    .Range(0, 1 << paid.Length)
                    .Select(bits => paid.Where((_, i) => ((bits >> i) & 1) == 1).ToArray())
            )
            {
                double best =
                    exhaustive.Optimum(used => paid.Where(used.Contains).SequenceEqual(set)) + network.Revenue;
                Assert.False(steering.Strikes(set) && best < middling.Cost - 1e-9);
                struck += steering.Strikes(set) && double.IsFinite(best) ? 1 : 0;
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
        Assert.True(struck > 2 && routes > 15, $"{struck} sets were struck, and the leads had {routes} routes");
    }
}
