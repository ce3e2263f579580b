using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Eelrp.Tests.Support;

internal sealed record CommandResult(int ExitCode, string Output, string Error);

/// <summary>A scratch folder in which the real command is run.</summary>
internal sealed class Sandbox : IDisposable
{
    /// <summary>The command's assembly, for `dotnet`.</summary>
    public static string Eelrp { get; } = Path.Combine(AppContext.BaseDirectory, "eelrp.dll");

    public string Folder { get; } = Directory.CreateTempSubdirectory("eelrp-test-").FullName;

    public Dictionary<string, string> Variables { get; } = [];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return name;
    }

    /// <summary>Copies the files of a folder of cases into one of the same name, and returns its path.</summary>
    public string Copy(string cases)
    {
        string folder = Directory.CreateDirectory(PathOf(Path.GetFileName(cases))).FullName;
        Array.ForEach(Directory.GetFiles(Fixtures.Case(cases)), file =>
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)))
        );
        return folder;
    }

    public JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(PathOf(name)));

    public Process Start(params string[] arguments) => StartProgram(Eelrp, arguments);

    public Process StartProgram(string assembly, params string[] arguments) =>
        Process.Start(Command("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly), .. arguments]));

    public ProcessStartInfo Command(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Variables.ToList().ForEach(start.Environment.Add);
        return start;
    }

    /// <summary>Runs any program, and fails the test if it fails.</summary>
    public async Task<string> ShellAsync(string program, params string[] arguments)
    {
        var result = await FinishAsync(Process.Start(Command(program, arguments)));
        Assert.True(result.ExitCode == 0, $"{program} {string.Join(' ', arguments)}\n{result.Output}{result.Error}");
        return result.Output;
    }

    public Task<CommandResult> RunAsync(params string[] arguments) => FinishAsync(Start(arguments));

    public static async Task<CommandResult> FinishAsync(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
            using var kill = patience.Token.Register(() => process.Kill(entireProcessTree: true));
            await process.WaitForExitAsync();
            return new CommandResult(process.ExitCode, await output, await error);
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
