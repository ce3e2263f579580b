namespace Eelrp.Tests.Manual;

public sealed class LibraryTests
{
    [Fact]
    public async Task Cancelling_from_the_first_progress_report_returns_that_plan_or_a_better_one()
    {
        var instance = PlannerFiles.ReadInstance(Fixtures.Case(Servers.Region));
        using var stop = new CancellationTokenSource();
        double? first = null;
        var progress = new Progress<PlannerProgress>(now =>
            _ = (first ??= now.Objective) is null ? null : stop.CancelAsync()
        );

        var solution = await Planner.SolveAsync(
            instance,
            new PlannerOptions { TimeLimit = TimeSpan.FromDays(1), Threads = 1 },
            progress,
            stop.Token
        );

        Assert.InRange(solution.Plan.Objective, 0, first.Value);
        Assert.True(Planner.Check(instance, solution.Plan.AsPlanned()).IsFeasible);
    }

    [Fact]
    public void Questions_come_as_data_and_saved_answers_are_not_asked_for_again()
    {
        using var sandbox = new Sandbox();
        string folder = sandbox.Copy("doubtful/swapped");
        var question = Assert.Single(
            Assert.Throws<BadInputException>(() => PlannerFiles.ReadInstance(folder)).Questions
        );
        MappingLine[] answers = [question.Readings[0].Line];

        var answered = PlannerFiles.ReadInstance(folder, answers: answers);
        PlannerFiles.SaveAnswers(folder, answers);

        Assert.StartsWith("customers.csv, row 5", question.Place);
        Assert.All([answered, PlannerFiles.ReadInstance(folder)], instance =>
            Assert.Equal(Fixtures.Json(Fixtures.Load("doubtful/base")), Fixtures.Json(instance))
        );
    }

    [Fact]
    public async Task A_bad_instance_or_option_is_refused_by_name()
    {
        var instance = Fixtures.Load(Servers.Paper);
        var bad = instance with { Vehicles = [instance.Vehicles[0] with { Capacity = double.NaN }] };

        Assert.Contains(
            "vehicles[0].capacity",
            (await Assert.ThrowsAsync<BadInputException>(() => Planner.SolveAsync(bad))).Message
        );
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>("Threads", () =>
            Planner.SolveAsync(instance, new PlannerOptions { Threads = 0 })
        );
    }
}
