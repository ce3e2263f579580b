using System.Diagnostics;

namespace Eelrp.Tests.Cli;

/// <summary>
/// The command asks on a terminal, and otherwise stops with every question and the lines that answer it.
/// </summary>
public sealed class AskingTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task Without_a_terminal_all_questions_are_printed_and_nothing_is_solved()
    {
        sandbox.Copy("doubtful/unread-limit");

        var result = await sandbox.RunAsync("solve", "unread-limit", "--output", "plan.json");

        Assert.Equal((2, "", false), (result.ExitCode, result.Output, File.Exists(sandbox.PathOf("plan.json"))));
        Assert.Contains("customers,Deliver before,latest,,", result.Error);
        Assert.Contains("vehicles,Max stops,ignore,,", result.Error);
        Assert.Contains(Path.Combine("unread-limit", "mapping.csv"), result.Error);
    }

    [LinuxTheory]
    [InlineData("y", 0)]
    [InlineData("n", 2)]
    public async Task On_a_terminal_it_asks_and_offers_to_keep_the_answers(string saves, int laterExitCode)
    {
        sandbox.Copy("as-kept/rent-by-year-unclear");
        sandbox.Write("rent-by-year-unclear/vehicles.csv", "id,capacity,Per outing,costPerKm\nvan,60,35,0.5");

        // util-linux's script gives the command a terminal.
        var process = Process.Start(
            sandbox.Command(
                "script",
                "-qec",
                $"dotnet '{Sandbox.Eelrp}' solve rent-by-year-unclear --output plan.json",
                "/dev/null"
            )
        );
        await process.StandardInput.WriteAsync($"99\nfixedCost\n1\n250\n{saves}\n");
        var asked = await Sandbox.FinishAsync(process);
        var later = await sandbox.RunAsync("inspect", "rent-by-year-unclear");

        Assert.True(asked.ExitCode == 0, asked.Output);
        Assert.Contains("Question 2 of 2", asked.Output);
        Assert.Equal(237.001552, (double)sandbox.Json("plan.json")["objective"], 1e-6);
        Assert.Equal(laterExitCode, later.ExitCode);
    }
}
