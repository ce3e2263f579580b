using System.CommandLine;
using System.Text;
using Eelrp.Cli.Display;
using Eelrp.Formats;
using Eelrp.Formats.Routers;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Cli.Arguments;

/// <summary>The arguments that say what a file cannot say itself.</summary>
internal sealed class TextArguments
{
    private readonly Option<string> rounding = new Option<string>("--rounding")
    {
        Description =
            "How the distances of a VRPLIB, Solomon or Cordeau file are rounded. "
            + "The default is nearest for VRPLIB, and else none.",
    }.AcceptOnlyFromAmong("nearest", "none", "dimacs");

    private readonly Option<string> encoding = new("--encoding")
    {
        HelpName = "NAME",
        Description = "The code page of text that is not Unicode, such as windows-1250. The default is to detect it.",
    };

    private readonly Option<string> mapping = new("--mapping")
    {
        HelpName = "FILE",
        Description =
            "Ties your own sheets, headings and units to fields, and answers questions. "
            + "mapping.csv in a folder and NAME.mapping.csv beside a file are found without it.",
    };

    public TextArguments(Command command)
    {
        command.Add(rounding);
        command.Add(encoding);
        command.Add(mapping);
    }

    public string? MappingPath(ParseResult parsed) => parsed.GetValue(mapping);

    public ReadOptions Options(ParseResult parsed, RouterTable? roads)
    {
        Rounding? rule = parsed.GetValue(rounding) is { } name ? Enum.Parse<Rounding>(name, ignoreCase: true) : null;
        return new ReadOptions(rule, CodePage(parsed), roads)
        {
            Mappings = MappingPath(parsed) is { } file
                ? [InputFile.Read(file, bytes => TableFile.At(file) with { Bytes = () => bytes })]
                : [],
        };
    }

    public Encoding? CodePage(ParseResult parsed) =>
        parsed.GetValue(encoding) is not { } name
            ? null
            : TextDecoder.Named(name)
                ?? throw new BadInputException(
                    $"--encoding: expected a code page such as windows-1250, but found {Words.Quote(name)}."
                );

    /// <summary>Reads an instance, prints its notes, and names it after its file if it has no name.</summary>
    public LoadedInstance Read(
        ParseResult parsed,
        string path,
        RouterTable? roads = null,
        bool givesName = true,
        Func<ReadOptions, ReadOptions>? adjust = null
    )
    {
        var options = Options(parsed, roads);
        var loaded = InstanceReader.ReadPath(path, adjust?.Invoke(options) ?? options);
        Messages.Problems(path, loaded.Warnings);
        string fileName = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return loaded.Instance.Name.Length > 0 || !givesName
            ? loaded
            : loaded with
            {
                Instance = loaded.Instance with { Name = fileName },
            };
    }
}
