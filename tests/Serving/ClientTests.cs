using System.Globalization;
using CsvHelper;

namespace Eelrp.Tests.Serving;

/// <summary><c>solve --server</c> and <c>batch</c>.</summary>
[Collection(nameof(Alone))]
public sealed class ClientTests : Servers
{
    [Fact]
    public async Task Solve_on_a_server_behaves_like_a_local_solve()
    {
        var server = await ServeAsync("--api-key", "sesame");
        var unkeyed = await Sandbox.RunAsync("solve", Fixtures.Case(Paper), "--server", server.Url);
        Sandbox.Variables["EELRP_API_KEY"] = "sesame";

        var local = await Sandbox.RunAsync("solve", Fixtures.Case(Paper), "--output", "local.json");
        var remote = await Sandbox.RunAsync(
            "solve",
            Fixtures.Case(Paper),
            "--output",
            "remote.json",
            "--server",
            server.Url,
            "--start",
            "local.json"
        );
        var infeasible = await Sandbox.RunAsync(
            "solve",
            Fixtures.Case("edge/order-too-big.json"),
            "--server",
            server.Url,
            "--output",
            "none.json"
        );

        Assert.Equal((3, 0, 1), (unkeyed.ExitCode, remote.ExitCode, infeasible.ExitCode));
        Assert.Contains("EELRP_API_KEY", unkeyed.Error);
        Assert.Equal(local.Output.Split('\n')[..3], remote.Output.Split('\n')[..3]);
        Assert.Equal(PaperOptimum, (double)Sandbox.Json("remote.json")["statistics"]["history"][0]["objective"], 1e-6);
        Assert.Equal("infeasible", (string)Sandbox.Json("none.json")["status"]);

        // A signal stops the job and keeps its plan.
        var solving = Sandbox.Start(
            "solve",
            Fixtures.Case(Region),
            "--server",
            server.Url,
            "--time-limit",
            "600",
            "--output",
            "stopped.json"
        );
        while (!(await solving.StandardError.ReadLineAsync()).Contains("best ")) { }

        Assert.Equal(0, await TerminateAsync(solving));
        Assert.Equal(0, (await Sandbox.RunAsync("check", Fixtures.Case(Region), "stopped.json")).ExitCode);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_batch_goes_past_a_bad_file_and_a_second_run_skips_what_is_finished(bool isRemote)
    {
        string[] command =
        [
            "batch",
            "in",
            "--output",
            "out",
            .. isRemote ? ["--server", (await ServeAsync()).Url] : (string[])[],
        ];
        Sandbox.Write("in/=a.json", File.ReadAllText(Fixtures.Case(Paper)));
        Sandbox.Write("in/bad.json", "{\"depots\": 3");
        Sandbox.Write("in/north/same.json", File.ReadAllText(Fixtures.Case("edge/order-too-big.json")));
        Sandbox.Write("in/south/same.json", File.ReadAllText(Fixtures.Case("reference-network/distance-basic.json")));
        Sandbox.Write("in/README.md", "Not an instance.");

        var first = await Sandbox.RunAsync(command);

        Assert.Equal(2, first.ExitCode);
        Assert.Equal(["optimal", "error", "infeasible", "optimal"], Summary().Select(row => row["status"]));
        Assert.Equal(
            ["'=a.plan.json", "", "north-same.json.plan.json", "south-same.json.plan.json"],
            Summary().Select(row => row["plan"])
        );
        Assert.Contains("not valid JSON", (string)Summary()[1]["message"]);
        Assert.Equal(PaperOptimum, (double)Sandbox.Json("out/=a.plan.json")["objective"], 1e-6);

        // One file is mended, and one changes in a way that leaves its old plan feasible at the same cost.
        var written = File.GetLastWriteTimeUtc(Sandbox.PathOf("out/=a.plan.json"));
        var south = Fixtures.Load("reference-network/distance-basic.json");
        Sandbox.Write("in/bad.json", File.ReadAllText(Fixtures.Case(Paper)));
        Sandbox.Write(
            "in/south/same.json",
            Fixtures.Json(south with { Vehicles = [.. south.Vehicles, south.Vehicles[0] with { Id = "spare" }] })
        );
        var second = await Sandbox.RunAsync(command);

        Assert.Equal(1, second.ExitCode);
        Assert.Contains("2 skipped", second.Output);
        Assert.Equal(["optimal", "optimal", "infeasible", "optimal"], Summary().Select(row => row["status"]));
        Assert.Equal(written, File.GetLastWriteTimeUtc(Sandbox.PathOf("out/=a.plan.json")));
    }

    [Fact]
    public async Task A_batch_that_was_killed_finds_its_job_on_the_server_again()
    {
        var server = await ServeAsync();
        string[] command =
        [
            "batch",
            Fixtures.Case(Region),
            "--output",
            "out",
            "--server",
            server.Url,
            "--time-limit",
            "4",
        ];
        using (var killed = Sandbox.Start(command))
        {
            await server.UntilAsync("the job is in", async () =>
                (await server.GetAsync("v1/jobs"))["jobs"].AsArray().Count == 1
            );
            killed.Kill();
            await killed.WaitForExitAsync();
        }

        Assert.Equal(0, (await Sandbox.RunAsync(command)).ExitCode);
        Assert.Single((await server.GetAsync("v1/jobs"))["jobs"].AsArray());
    }

    private List<IDictionary<string, object>> Summary()
    {
        using var csv = new CsvReader(
            new StreamReader(Sandbox.PathOf("out/summary.csv")),
            CultureInfo.InvariantCulture
        );
        return [.. csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>()];
    }
}
