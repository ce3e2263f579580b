using System.CommandLine;
using Eelrp.Cli.Display;
using Eelrp.Formats.Routers;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Cli.Arguments;

/// <summary>The arguments that say which instance to read, and what to change in it.</summary>
internal sealed class InstanceArguments
{
    private readonly Session session;

    private readonly Argument<string> path = new("INSTANCE")
    {
        Description =
            "A folder of tables, a workbook, a JSON instance, or a Prodhon, "
            + "Schneider, Akca, Solomon, Cordeau or VRPLIB benchmark file.",
    };

    private readonly Option<string> roads = new("--roads")
    {
        HelpName = "FILE",
        Description =
            "Take distances and durations from a saved table of OSRM, openrouteservice, GraphHopper or Valhalla.",
    };
    private readonly Option<string[]> open = new("--open")
    {
        HelpName = "IDS",
        Description = "Keep these depots open, used or not. Put commas between ids.",
    };
    private readonly Option<string[]> close = new("--close")
    {
        HelpName = "IDS",
        Description = "Do without these depots.",
    };

    public InstanceArguments(Command command, Session session, bool allowsChanges = true, bool allowsWhatIf = true)
    {
        this.session = session;
        command.Add(path);
        Text = new TextArguments(command);
        Array.ForEach<Option>(allowsChanges ? [roads] : [], command.Add);
        Array.ForEach<Option>(allowsChanges && allowsWhatIf ? [open, close] : [], command.Add);
    }

    public TextArguments Text { get; }

    /// <summary>Whether an instance without a name takes that of its file.</summary>
    public bool GivesName { get; init; } = true;

    /// <summary>Whether it leaves <see cref="Instance.SplitOrders"/> unapplied.</summary>
    public bool KeepsOrdersWhole { get; init; }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(path);

    /// <summary>Where answers are kept.</summary>
    public string MappingPath(ParseResult parsed) =>
        Text.MappingPath(parsed) ?? TableFolder.MappingBeside(Path(parsed));

    public RouterTable? Roads(ParseResult parsed) =>
        parsed.GetValue(roads) is { } file ? InputFile.Read(file, RouterResponse.Read) : null;

    /// <summary>
    /// Reads the instance, and then the command's other files. On a terminal, it asks what they leave open.
    /// </summary>
    public T Read<T>(ParseResult parsed, Func<Input, T> readOthers, bool mayLackDepots = false)
    {
        var table = Roads(parsed);
        return new Interview(session, MappingPath(parsed), Text.CodePage(parsed)).Until(answers =>
        {
            var (asGiven, _, context) = Text.Read(parsed, Path(parsed), table, GivesName, options =>
                options with
                {
                    KeepsOrdersWhole = KeepsOrdersWhole,
                    MayLackDepots = mayLackDepots,
                    Answers = answers,
                }
            );
            context.Files.AddRange(parsed.GetValue(roads) is { } file ? [file] : []);
            return readOthers(new Input(WhatIf(parsed, asGiven), asGiven, context));
        });
    }

    public Input Read(ParseResult parsed) => Read(parsed, input => input);

    private Instance WhatIf(ParseResult parsed, Instance instance) =>
        DepotLists.Apply(
            instance,
            (open.Name, parsed.GetValue(open) ?? []),
            (close.Name, parsed.GetValue(close) ?? [])
        );
}
