using System.CommandLine;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Cli;

/// <summary>The arguments that say which instance to read, and how.</summary>
internal sealed class InstanceArguments
{
    private readonly Argument<string> path = new("INSTANCE")
    {
        Description = "A JSON instance, or a Prodhon, Schneider, Akca or VRPLIB benchmark file.",
    };

    private readonly Option<string> rounding = new Option<string>("--rounding")
    {
        Description = "How the distances of a VRPLIB file are rounded. The default is nearest.",
    }.AcceptOnlyFromAmong("nearest", "none", "dimacs");

    public InstanceArguments(Command command)
    {
        command.Add(path);
        command.Add(rounding);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(path);

    public Instance Read(ParseResult parsed)
    {
        var loaded = InstanceReader.ReadFile(Path(parsed), parsed.GetValue(rounding) is { } rule ? Enum.Parse<Rounding>(rule, ignoreCase: true) : null);
        Messages.Problems(Path(parsed), loaded.Warnings);
        return loaded.Instance.Name.Length > 0 ? loaded.Instance : loaded.Instance with { Name = System.IO.Path.GetFileName(Path(parsed)) };
    }
}
