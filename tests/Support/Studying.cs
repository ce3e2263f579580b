using Eelrp.Contracts.Settings;
using Eelrp.Master.Studies;
using Eelrp.Model.Costing;
using Eelrp.Model.Plans;
using Eelrp.Model.Studies;

namespace Eelrp.Tests.Support;

internal static class Studying
{
    /// <summary>Time enough for every scenario of a small instance to be proved.</summary>
    public static SolveOptions Ample { get; } = new() { Threads = 2, TimeLimit = TimeSpan.FromSeconds(60) };

    public static Study Run(Instance instance, StudyQuestions questions, SolveOptions options = null) =>
        Finish(Start(instance, questions, options)).Result();

    public static StudySolve Start(Instance instance, StudyQuestions questions, SolveOptions options = null)
    {
        StudyValidator.Require(instance, questions);
        return new StudySolve(new Variants(instance, questions), options ?? Ample);
    }

    public static StudySolve Finish(StudySolve study)
    {
        Task.Run(() => study.RunAsync()).GetAwaiter().GetResult();
        return study;
    }

    /// <summary>No scenario's plan is beaten by another's that is feasible there, and the frontier is one.</summary>
    public static void AssertConsistent(Study study)
    {
        Scenario[] solved = [.. study.Everything().Where(scenario => scenario != study.Saving?.AsDriven)];
        foreach (var scenario in solved)
        {
            var checker = new PlanChecker(scenario.Instance);
            var feasible = study
                .Everything()
                .Where(other => other.Solution.Plan is not null)
                .Where(other =>
                    scenario.Fleet is null
                    || new KeptFleet(scenario.Fleet, scenario.Instance.Vehicles).Suffices(
                        other.Solution.Plan.AsPlanned()
                    )
                )
                .Select(other => checker.Check(other.Solution.Plan.AsPlanned()))
                .Where(check => check.IsFeasible)
                .ToList();
            Assert.Equal(feasible.Count > 0, scenario.Solution.Plan is not null);
            Seeded.Close(
                feasible.Min(check => (double?)check.Plan.Objective) ?? 0,
                scenario.Solution.Plan?.Objective ?? 0
            );
        }

        var frontier = study
            .Scenarios.Where(s => s.Kind == ScenarioKind.Frontier)
            .Select(s => s.Solution.Plan)
            .ToList();
        Assert.All(frontier.Zip(frontier.Skip(1)), step =>
            Assert.True(step.Second.Co2Kg < step.First.Co2Kg && step.Second.Objective >= step.First.Objective)
        );
    }
}
