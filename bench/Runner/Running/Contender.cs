using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Eelrp.Bench.Peers;
using Eelrp.Model;

namespace Eelrp.Bench.Running;

/// <summary>A program that takes an instance and writes a plan file.</summary>
/// <param name="Cores">
/// How many cores one run uses. With fewer than the suite has, it runs longer, so that CPU time is equal.
/// </param>
/// <param name="Command">
/// The program and its arguments, with {instance}, {plan}, {seconds}, {seed} and {rounding} to be filled in.
/// </param>
internal sealed partial record Contender(string Name, int Cores, IReadOnlyList<string> Command)
{
    /// <param name="program">The path of an eelrp.dll.</param>
    public static Contender Eelrp(string name, string program, int cores, IEnumerable<string> extraArguments) =>
        new(
            name,
            cores,
            [
                "dotnet",
                program,
                "solve",
                "{instance}",
                "--output",
                "{plan}",
                "--time-limit",
                "{seconds}",
                "--seed",
                "{seed}",
                "--threads",
                cores.ToString(CultureInfo.InvariantCulture),
                "--rounding={rounding}",
                "--iterations={iterations}",
                .. extraArguments,
            ]
        );

    public static Contender OrToolsRouting() =>
        new(
            "ortools",
            1,
            [
                "dotnet",
                typeof(Contender).Assembly.Location,
                RoutingPeerCommand.Name,
                "{instance}",
                "{plan}",
                "{seconds}",
                "--rounding={rounding}",
            ]
        );

    /// <summary>
    /// From "NAME=PROGRAM ARGUMENT…". No shell is involved, so a path with spaces stays one argument.
    /// </summary>
    public static Contender Outside(string definition) =>
        definition.Split('=', 2) is [var name, var command]
            ? new Contender(name, 1, [.. System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(command)])
            : throw new BadInputException("Expected ortools, or NAME=COMMAND.") { File = definition };

    public ProcessStartInfo Start(SuiteEntry entry, double seconds, int seed, string planPath)
    {
        var arguments = Command
            .Skip(1)
            .Select(argument => Placeholder().Replace(argument, match => ValueOf(match.Groups[1].Value)));

        // An option for which the suite has no value is left out.
        return new ProcessStartInfo(Command[0], arguments.Where(argument => !argument.EndsWith('=')))
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };

        string ValueOf(string placeholder) =>
            placeholder switch
            {
                "instance" => entry.Path,
                "plan" => planPath,
                "seconds" => seconds.ToString(CultureInfo.InvariantCulture),
                "seed" => seed.ToString(CultureInfo.InvariantCulture),
                "iterations" => entry.Iterations?.ToString(CultureInfo.InvariantCulture) ?? "",
                _ => entry.Rounding,
            };
    }

    [GeneratedRegex("{(instance|plan|seconds|seed|rounding|iterations)}")]
    private static partial Regex Placeholder();
}
