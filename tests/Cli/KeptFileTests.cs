using Eelrp.Formats;
using Eelrp.Formats.Text;

namespace Eelrp.Tests.Cli;

/// <summary>No output destroys a user's file, and no finished solve is lost.</summary>
public sealed class KeptFileTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("link/customers.csv")]
    [InlineData("alias.csv")]
    [InlineData("hard.csv")]
    [InlineData("base/Notes.csv")]
    [InlineData("words.csv")]
    public async Task An_input_is_known_under_any_path(string output)
    {
        sandbox.Copy("doubtful/base");
        sandbox.Write("base/Notes.csv", "Made in March");
        sandbox.Write("words.csv", "table,heading,field");
        Directory.CreateSymbolicLink(sandbox.PathOf("link"), "base");
        File.CreateSymbolicLink(sandbox.PathOf("alias.csv"), "link/depots.csv");
        await sandbox.ShellAsync("ln", "base/vehicles.csv", "hard.csv");

        await AssertRefusedAsync(
            output,
            "also the input",
            "solve",
            "link",
            "--mapping",
            "words.csv",
            "--output",
            output
        );
    }

    [Fact]
    public Task A_batch_replaces_no_summary_but_its_own()
    {
        sandbox.Copy("doubtful/base");
        sandbox.Write("out/summary.csv", "month,cost\nMarch,12");
        return AssertRefusedAsync("out/summary.csv", "would be lost", "batch", "base", "--output", "out");
    }

    [Fact]
    public Task A_table_that_only_a_code_page_reveals_is_an_input()
    {
        sandbox.Copy("doubtful/enc");
        const string Table = "enc/odběratelé.csv";
        return AssertRefusedAsync(
            Table,
            "also the input",
            "solve",
            "enc",
            "--encoding",
            "windows-1250",
            "--output",
            Table
        );
    }

    [Fact]
    public async Task Convert_replaces_other_data_only_when_told_to()
    {
        sandbox.Copy("doubtful/base");
        sandbox.Copy("doubtful/town");

        await AssertRefusedAsync("town/customers.csv", "--replace", "convert", "base", "--output", "town");
        Assert.Equal(0, (await sandbox.RunAsync("convert", "base", "--output", "town", "--replace")).ExitCode);
        Assert.Contains("North", File.ReadAllText(sandbox.PathOf("town/depots.csv")));
    }

    [Theory]
    [InlineData("network.json")]
    [InlineData("network.xlsx")]
    [InlineData("network")]
    public void A_network_may_be_saved_again_but_neither_another_nor_a_plan_takes_its_place(string name)
    {
        var (network, path) = (Fixtures.Load("doubtful/base"), sandbox.PathOf(name));
        InstanceSaver.Save(network, path);
        InstanceSaver.Save(network, path);

        Assert.Throws<BadInputException>(() => InstanceSaver.Save(Fixtures.Load("doubtful/town"), path));
        Assert.Throws<BadInputException>(() =>
            InstanceSaver.Save(network with { Customers = [network.Customers[0]] }, path)
        );
        Assert.Throws<BadInputException>(() =>
            ResultFile.Prepare(Directory.Exists(path) ? $"{path}/depots.csv" : path)
        );
        Assert.Equal(Fixtures.Json(network), Fixtures.Json(InstanceReader.ReadPath(path).Instance));
    }

    [Fact]
    public async Task Results_among_the_tables_are_written_again_and_outlast_a_solve_without_a_plan()
    {
        sandbox.Copy("doubtful/base");
        string[] files = ["base/plan.json", "base/plan.xlsx", "base/stops.csv"];
        string[] solve =
        [
            "solve",
            "base",
            "--report",
            "base/report.html",
            .. files.SelectMany(file => (string[])["--output", file]),
        ];
        string[] study =
        [
            "study",
            "base",
            "--depots",
            "1..2",
            "--output",
            "base/study.xlsx",
            "--output",
            "base/study.csv",
            "--output",
            "base/study.json",
        ];
        foreach (string[] command in (string[][])[solve, study, study, solve])
        {
            var again = await sandbox.RunAsync(command);
            Assert.True(again.ExitCode == 0, again.Error);
        }

        var before = files
            .Append("base/report.html")
            .ToDictionary(file => file, file => File.ReadAllBytes(sandbox.PathOf(file)));

        var result = await sandbox.RunAsync([.. solve, "--close", "North,South"]);

        Assert.Equal((1, "infeasible"), (result.ExitCode, (string)sandbox.Json("base/plan.unsolved.json")["status"]));
        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllBytes(sandbox.PathOf(file.Key))));
    }

    [LinuxTheory]
    [InlineData("/dev/full")]
    public async Task A_result_whose_file_cannot_be_written_is_kept_elsewhere(string output)
    {
        sandbox.Variables["TMPDIR"] = Directory.CreateDirectory(sandbox.PathOf("spare")).FullName;

        var result = await sandbox.RunAsync(
            "solve",
            Fixtures.Case("doubtful/base"),
            "--output",
            output,
            "--output",
            "plan.csv"
        );

        string kept = Assert.Single(
            Directory.GetFiles(sandbox.PathOf("spare"), "result-*.json", SearchOption.AllDirectories)
        );
        Assert.Equal((3, true), (result.ExitCode, File.Exists(sandbox.PathOf("plan.csv"))));
        Assert.Contains(kept, result.Error);
        Assert.Equal(173.502864, (double)sandbox.Json(kept)["objective"], 1e-6);
    }

    [Fact]
    public void Lines_are_added_to_a_mapping_around_the_users_own_rows_and_columns()
    {
        string path = sandbox.PathOf(
            sandbox.Write(
                "mapping.csv",
                "Agreed in March\nagreed by;table;heading;field\nfinance;customers;Zone;ignore\nsales;depots;Rent;"
            )
        );

        MappingSaver.Add(path, [new("depots", "Rent", ""), new("settings", "", "periodsPerYear", "", "250")]);

        Assert.Equal(
            [
                "Agreed in March",
                "agreed by,table,heading,field,unit,value,note",
                "finance,customers,Zone,ignore",
                "sales,depots,Rent,",
                ",settings,,periodsPerYear,,250,",
            ],
            File.ReadAllLines(path)
        );
    }

    [Fact]
    public void Two_paths_to_a_file_that_is_still_to_be_written_are_one()
    {
        Directory.CreateSymbolicLink(
            sandbox.PathOf("link"),
            Directory.CreateDirectory(sandbox.PathOf("plans")).FullName
        );

        Assert.True(OutputFile.Prepare(sandbox.PathOf("plans/a.json")).Is(sandbox.PathOf("link/a.json")));
    }

    private async Task AssertRefusedAsync(string file, string why, params string[] command)
    {
        byte[] before = File.ReadAllBytes(sandbox.PathOf(file));

        var result = await sandbox.RunAsync(command);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(why, result.Error);
        Assert.Equal(before, File.ReadAllBytes(sandbox.PathOf(file)));
    }
}
