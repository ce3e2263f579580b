using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Solve;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;

namespace Eelrp.Tests.Master;

/// <summary>A planner signs a lease on these figures, so each is held to an exhaustive search.</summary>
public class VerdictTests
{
    [Fact]
    public void A_solve_that_is_resumed_with_its_proof_rules_out_no_choice_that_has_a_plan()
    {
        var instance = Fixtures.Load("examples/paper-network.json");
        var proved = Fixtures.Solve(instance, ablation: Ablation.None);
        var resume = new Checkpoint(Claim.Of(proved), []);

        var resumed = Fixtures.Solve(instance, new SolveOptions { Resume = resume }, ablation: Ablation.None);

        Assert.Equal(SolutionStatus.Optimal, resumed.Status);
        Assert.Contains(proved.DepotVerdicts, verdict => verdict.OppositePlan is not null);
        foreach (var (before, after) in proved.DepotVerdicts.Zip(resumed.DepotVerdicts))
        {
            Assert.False(proved.Plan.Objective + after.OppositeChoiceAdds > before.OppositePlan?.Objective + 1e-6);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_true_cost_of_the_opposite_choice_lies_between_its_bound_and_its_plan(bool provesVerdicts)
    {
        var (asked, decided, exact) = (0, 0, 0);
        Seeded.ForAll(RandomCase.Of(4, 7, 3), 45, drawn =>
        {
            var (instance, options) = (drawn.Build(), new SolveOptions { Threads = 2 });
            var solution = Fixtures.Solve(
                instance,
                options,
                ablation: provesVerdicts ? Ablation.None : Ablation.NoVerdictProof
            );
            var exhaustive = new Exhaustive(instance);
            foreach (var verdict in solution.DepotVerdicts)
            {
                var (depot, site) = instance.Depots.Index().Single(d => d.Item.Id == verdict.Depot);
                bool isUsed = solution.Plan.Routes.Any(route => route.Depot.Id == verdict.Depot);
                double opposite = exhaustive.Optimum(used => used.Contains(depot) != isUsed);
                double noise = 1e-9 * (Math.Abs(solution.Plan.Objective) + instance.Revenue());
                double? least = solution.Plan.Objective + verdict.OppositeChoiceAdds;

                Assert.False(least > opposite + noise, $"{verdict.Depot}: {least} is above {opposite}");
                Assert.NotEqual(isUsed ? DepotNeed.RuledOut : DepotNeed.Needed, verdict.Need);
                if (verdict.OppositePlan is { } plan)
                {
                    var check = new PlanChecker(instance).Check(plan.Routes);
                    Assert.True(check.IsFeasible);
                    Assert.Equal(check.Plan.Objective, plan.Objective);
                    Assert.Equal(check.Plan.OpenDepots.Select(open => open.Id), plan.OpenDepots);
                    Assert.NotEqual(isUsed, plan.Routes.Any(route => route.Depot == verdict.Depot));
                }

                asked += site.OpeningCost > 0 ? 1 : 0;
                decided += verdict.Need == DepotNeed.Undecided ? 0 : 1;
                exact += least >= opposite - (1e4 * noise) ? 1 : 0;
            }
        });

        // The clock ends an proof of verdicts, so a busy machine may leave a few short.
        Assert.True(asked > 40 && 2 * decided > asked, $"{decided} of {asked} were decided");
        Assert.True(!provesVerdicts || exact > 0.85 * asked, $"only {exact} of {asked} bounds were tight");
    }
}
