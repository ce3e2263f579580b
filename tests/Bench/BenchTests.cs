using Eelrp.Bench.Paper;
using Eelrp.Model.Costing;

namespace Eelrp.Tests.Bench;

public class BenchTests
{
    [Theory]
    [InlineData("reference-network/energy-basic.json", false)]
    [InlineData("reference-network/energy-hard-windows.json", true)]
    [InlineData("reference-network/distance-hard-windows.json", true)]
    [InlineData("examples/timed-100-10-12.json", false)]
    [InlineData("examples/timed-100-10-12.json", true)]
    public void The_papers_model_agrees_with_the_decomposition_and_the_checker(string path, bool withWindows)
    {
        var instance = PaperCommand.Cut(Fixtures.Load(path), 4, withWindows);
        using var model = new PositionModel(instance);

        var (routes, objective) = model.Solve(TimeSpan.FromMinutes(2)).Value;

        var check = new PlanChecker(instance).Check(routes);
        Assert.Empty(check.Violations);
        Seeded.Close(check.Plan.Objective, objective, 1e-6);
        Seeded.Close(Fixtures.Solve(instance).Plan.Objective, objective, 1e-6);
    }

    [Theory]
    [InlineData("30", 0, "optimal")]
    [InlineData("29", 1, "BOUND ABOVE A PLAN")]
    public async Task The_runner_fails_a_bound_above_the_reference(string reference, int exitCode, string status)
    {
        using var sandbox = new Sandbox();
        sandbox.Write(
            "suite.csv",
            $"instance,reference,seconds,rounding\nedge/far-depot-is-cheaper.json,{reference},60,\n"
        );

        var result = await Sandbox.FinishAsync(
            sandbox.StartProgram("Eelrp.Bench.dll", "suite", "suite.csv", Fixtures.Case(""), "--csv", "out.csv")
        );

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(status, File.ReadAllText(sandbox.PathOf("out.csv")));
    }
}
