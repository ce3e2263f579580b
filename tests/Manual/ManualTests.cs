using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Eelrp.Bench.Cluster;

namespace Eelrp.Tests.Manual;

/// <summary>
/// Follows the manual as a new user would: from a copy of the sources to installed packages, with the copy deleted.
/// </summary>
[Collection(nameof(Alone))]
public sealed class ManualTests : IDisposable
{
    private readonly Sandbox clone = new();
    private readonly Sandbox home = new();

    public void Dispose()
    {
        clone.Dispose();
        home.Dispose();
    }

    [Fact]
    public async Task The_commands_of_the_readme_and_the_walk_run_and_the_librarys_examples_compile_and_solve()
    {
        CopySources();

        // A version of its own keeps NuGet from taking an earlier run's package out of its cache.
        string version = $"0.0.0-test{DateTime.UtcNow.Ticks}",
            packages = home.PathOf("packages"),
            tool = home.PathOf("tool/eelrp");
        (
            clone.Variables["PackageVersion"],
            clone.Variables["MSBUILDDISABLENODEREUSE"],
            home.Variables["MSBUILDDISABLENODEREUSE"]
        ) = (version, "1", "1");

        // To save time, all commands share one build, without the analyzers that have passed these sources already.
        (clone.Variables["Configuration"], clone.Variables["RunAnalyzers"]) = ("Release", "false");
        string[][] dotnet =
        [
            .. Commands("README.md", "dotnet")
                .Concat(Commands("docs/library.md", "dotnet pack"))
                .Where(command => command[1] != "test"),
        ];
        Assert.Equal(["run", "pack", "tool", "pack"], dotnet.Select(command => command[1]));
        foreach (string[] command in dotnet)
        {
            await clone.ShellAsync(
                "dotnet",
                [
                    .. command[1..]
                        .SelectMany(word =>
                            word switch
                            {
                                "packages" => [packages],
                                "--global" => ["--tool-path", home.PathOf("tool"), "--version", version],
                                _ => (string[])[word],
                            }
                        ),
                ]
            );
        }

        File.Copy(clone.PathOf("examples/paper-network.json"), home.PathOf("paper-network.json"));
        Array.ForEach(Directory.GetDirectories(clone.Folder), folder => Directory.Delete(folder, recursive: true));

        // Lines that need a server of the reader's own are left out, and the solves are cut short.
        foreach (
            string[] command in Commands("README.md", "eelrp")
                .Concat(Commands("docs/walk.md", "eelrp"))
                .DistinctBy(command => string.Join(' ', command))
        )
        {
            if (command[1] is not ("serve" or "roads") && !command.Contains("--roads"))
            {
                await home.ShellAsync(
                    tool,
                    [.. command[1..].Select((word, i) => command[i] == "--time-limit" ? "4" : word)]
                );
            }
        }

        Assert.Contains("Starter network", File.ReadAllText(home.PathOf("report.html")));
        Assert.StartsWith("0.1.0", await home.ShellAsync(tool, "--version"));
        using (var server = await ServerProcess.StartAsync(home.Command(tool, "serve")))
        {
            Assert.Contains("class PlanView", await server.Http.GetStringAsync("page.js"));
            Assert.Equal(
                "optimal",
                (string)
                    (
                        await server.JobAsync(
                            await server.SubmitAsync(
                                await server.Http.GetByteArrayAsync("examples/paper-network.json"),
                                ""
                            )
                        )
                    )["status"]
            );
        }

        string[] snippets =
        [
            .. Regex
                .Matches(Page("docs/library.md"), "```csharp\n(.*?)```", RegexOptions.Singleline)
                .Select(match => match.Groups[1].Value),
        ];
        home.Write("app/Program.cs", string.Concat(snippets));
        home.Write(
            "app/app.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable>
                <WarningsAsErrors>nullable</WarningsAsErrors>
                <RestoreAdditionalProjectSources>{packages}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Eelrp" Version="{version}" /></ItemGroup>
            </Project>
            """
        );
        string output = await home.ShellAsync("dotnet", "run", "--project", "app");
        string cache = (await home.ShellAsync("dotnet", "nuget", "locals", "global-packages", "--list")).Split(": ", 2)[
            1
        ];
        Directory.Delete(Path.Combine(cache.Trim(), "eelrp", version), recursive: true);

        Assert.Empty(Directory.GetFiles(home.PathOf("app/bin"), "Orleans*", SearchOption.AllDirectories));
        Assert.Contains(
            $"Optimal: {Fixtures.Solve(Fixtures.Load("examples/paper-network.json")).Plan.Objective:F2}",
            output
        );
        using var package = System.IO.Compression.ZipFile.OpenRead(Path.Combine(packages, $"Eelrp.{version}.nupkg"));
        Assert.All(["Library", "Model"], assembly =>
            Assert.NotNull(package.GetEntry($"lib/net10.0/Eelrp.{assembly}.xml"))
        );
    }

    [Fact]
    public async Task Every_command_has_examples_and_every_option_is_in_the_manual()
    {
        string manual = Page("docs/commands.md") + Page("docs/server.md") + Page("docs/studies.md");
        foreach (
            string command in (string[])
                ["init", "solve", "study", "check", "compare", "convert", "roads", "batch", "serve"]
        )
        {
            string help = (await home.RunAsync(command, "--help")).Output;
            string[] options =
            [
                .. Regex.Matches(help, "^  (--[a-z-]+)", RegexOptions.Multiline).Select(match => match.Groups[1].Value),
            ];

            Assert.Matches($"Examples:\\s+eelrp {command}", help);
            Assert.Empty(
                Regex.Matches(help.Split("Examples:")[1], "--[a-z-]+").Select(match => match.Value).Except(options)
            );
            Assert.All(options, option => Assert.Contains($"`{option}", manual));
        }
    }

    private static string Page(string path) => File.ReadAllText(Fixtures.InRepository(path));

    private static IEnumerable<string[]> Commands(string page, string start) =>
        Page(page)
            .Split('\n')
            .Where(line => line.StartsWith($"    {start} ", StringComparison.Ordinal))
            .Select(line => CommandLineParser.SplitCommandLine(line.Trim()).ToArray());

    private void CopySources()
    {
        string root = Fixtures.InRepository("");
        var files = ((string[])["src", "examples", "schemas"]).SelectMany(folder =>
            Directory.GetFiles(Path.Combine(root, folder), "*", SearchOption.AllDirectories)
        );
        foreach (string file in files.Concat(Directory.GetFiles(root).Where(file => Path.GetFileName(file) != ".git")))
        {
            clone.Write(Path.GetRelativePath(root, file), File.ReadAllText(file));
        }
    }
}
