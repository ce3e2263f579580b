using System.Diagnostics;
using System.Globalization;

namespace Eelrp.Tests.Cli;

/// <summary>The command itself, as a process, with its silo.</summary>
public sealed class CommandTests : IDisposable
{
    private static readonly string Paper = Fixtures.Case("reference-network/energy-basic.json");

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task Solve_writes_a_plan_that_check_accepts_until_it_is_tampered_with()
    {
        var solved = await sandbox.RunAsync("solve", Paper, "--output", "plan.json");

        var plan = sandbox.Json("plan.json");
        Assert.Equal((0, "optimal"), (solved.ExitCode, (string)plan["status"]));
        Assert.Equal(-20832.382148, (double)plan["objective"], 1e-6);
        Seeded.Close((double)plan["objective"], plan["costs"].AsObject().Sum(term => (double)term.Value));
        Assert.True((int)plan["statistics"]["cuts"] > 3, "the bound did not come from the grains' cuts");
        Assert.Contains("Objective: -20,832.38", solved.Output);
        Assert.Contains("kg CO₂", solved.Output);
        Assert.Contains("best -20,832.38", solved.Error);
        Assert.DoesNotContain('\e', solved.Error);
        Assert.Equal([sandbox.PathOf("plan.json")], Directory.GetFiles(sandbox.Folder));
        Assert.Equal(0, (await sandbox.RunAsync("check", Paper, "plan.json")).ExitCode);

        plan["objective"] = -20833;
        var mispriced = await sandbox.RunAsync("check", Paper, sandbox.Write("mispriced.json", plan.ToJsonString()));
        plan["routes"].AsArray().RemoveAt(0);
        var incomplete = await sandbox.RunAsync("check", Paper, sandbox.Write("incomplete.json", plan.ToJsonString()));

        Assert.Equal((1, 1), (mispriced.ExitCode, incomplete.ExitCode));
        Assert.Contains("states an objective of -20833", mispriced.Output);
        Assert.Contains("Not served", incomplete.Output);
    }

    [Fact]
    public async Task Compare_prices_both_plans_in_the_true_model()
    {
        var result = await sandbox.RunAsync("compare", Paper, "--output", "plan.json");

        Assert.Equal(0, result.ExitCode);
        Assert.Matches(@"By distance +By energy +Change", result.Output);
        Assert.Matches(@"kWh +[0-9.]+ +[0-9.]+ +-[0-9.]+", result.Output);
        Assert.Matches(@"Objective +-[0-9,.]+ +-20,832\.38 +-[0-9,.]+", result.Output);
        Assert.Equal(-20832.382148, (double)sandbox.Json("plan.json")["objective"], 1e-6);
    }

    [Fact]
    public async Task An_infeasible_instance_exits_with_1_and_still_gets_a_plan_file()
    {
        var result = await sandbox.RunAsync("solve", Fixtures.Case("edge/no-road-in.json"), "--output", "plan.json");

        Assert.Equal((1, "infeasible"), (result.ExitCode, (string)sandbox.Json("plan.json")["status"]));
        Assert.Contains("island", (string)sandbox.Json("plan.json")["reasons"][0]);
        Assert.Contains("island", result.Output);
    }

    [Theory]
    [InlineData("solve missing.json", "missing.json: There is no such file")]
    [InlineData("solve bad.json --output plan.json", "Did you mean \"openingCost\"?")]
    [InlineData("solve good.json --output nowhere/plan.json", "its folder does not exist")]
    [InlineData("solve good.json --output good.json", "it is also the input")]
    [InlineData("solve good.json --time-limit soon", "--time-limit: expected seconds above 0")]
    [InlineData("solve good.json --threads 0", "--threads: expected a whole number")]
    [InlineData("solve good.json --time-limt 3", "Did you mean \"--time-limit\"?")]
    [InlineData("solve good.json --rounding up", "nearest")]
    [InlineData("check good.json good.json", "routes: It is required")]
    [InlineData("", "eelrp --help")]
    public async Task Bad_input_or_usage_exits_with_2_and_leaves_files_alone(string arguments, string expected)
    {
        File.Copy(Paper, sandbox.PathOf("good.json"));
        File.Copy(Fixtures.Case("edge/misspelt-field.json"), sandbox.PathOf("bad.json"));
        sandbox.Write("plan.json", "yesterday's plan");

        var result = await sandbox.RunAsync(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(expected, result.Error);
        Assert.DoesNotContain("   at ", result.Error);
        Assert.Equal("yesterday's plan", File.ReadAllText(sandbox.PathOf("plan.json")));
        Assert.Equal(3, Directory.GetFiles(sandbox.Folder).Length);
    }

    [Fact]
    public async Task Two_solves_run_side_by_side()
    {
        var results = await Task.WhenAll(sandbox.RunAsync("solve", Paper), sandbox.RunAsync("solve", Paper));

        Assert.All(results, result => Assert.Contains("Status: optimal", result.Output));
        Assert.Empty(Directory.GetFiles(sandbox.Folder));
    }

    [Fact]
    public async Task The_time_limit_ends_a_large_solve_with_a_feasible_plan()
    {
        sandbox.Write("large.json", Fixtures.LargeJson(2500));

        var result = await sandbox.RunAsync("solve", "large.json", "--time-limit", "10", "--output", "plan.json");

        Assert.Equal((0, "feasible"), (result.ExitCode, (string)sandbox.Json("plan.json")["status"]));
        Assert.Equal(0, (await sandbox.RunAsync("check", "large.json", "plan.json")).ExitCode);
    }

    [LinuxTheory]
    [InlineData("-INT")]
    [InlineData("-TERM")]
    public async Task A_signal_ends_a_solve_that_has_opened_no_port_and_writes_its_best_plan(string signal)
    {
        // Only pricing lifts the bound to within 20%, so by then the silo is up.
        var solve = sandbox.Start(
            "solve",
            Fixtures.Case("examples/region-200-15-4.json"),
            "--time-limit",
            "170",
            "--focus",
            "proof",
            "--output",
            "plan.json"
        );
        while (
            await solve.StandardError.ReadLineAsync() is { } line
            && !System.Text.RegularExpressions.Regex.IsMatch(line, @"gap 1?[0-9]\.")
        ) { }

        string id = solve.Id.ToString(CultureInfo.InvariantCulture);
        var sockets = Directory.GetFiles($"/proc/{id}/fd").Select(fd => new FileInfo(fd).LinkTarget).ToHashSet();
        var ports = new[] { "tcp", "tcp6", "udp", "udp6" }
            .Select(table => $"/proc/{id}/net/{table}")
            .Where(File.Exists)
            .SelectMany(table => File.ReadLines(table).Skip(1))
            .Where(row => sockets.Contains($"socket:[{row.Split(' ', StringSplitOptions.RemoveEmptyEntries)[9]}]"))
            .ToList();
        await Process.Start("sh", ["-c", $"kill {signal} {id}"]).WaitForExitAsync();
        var result = await Sandbox.FinishAsync(solve);

        Assert.Empty(ports);
        Assert.Equal((0, "feasible"), (result.ExitCode, (string)sandbox.Json("plan.json")["status"]));
    }
}

public sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
}
