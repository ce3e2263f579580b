using System.CommandLine;
using Eelrp.Formats.Routers;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Cli.Arguments;

/// <summary>The arguments that say which instance to read, and what to change in it.</summary>
internal sealed class InstanceArguments
{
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

    public InstanceArguments(Command command, bool allowsChanges = true, bool allowsWhatIf = true)
    {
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

    /// <summary>Every file that is read, so that no output replaces one.</summary>
    public string[] Inputs(ParseResult parsed) =>
        [.. ((string?[])[Path(parsed), parsed.GetValue(roads), Text.MappingPath(parsed)]).OfType<string>()];

    public RouterTable? Roads(ParseResult parsed) =>
        parsed.GetValue(roads) is { } file ? InputFile.Read(file, RouterResponse.Read) : null;

    public Instance Read(ParseResult parsed) => WhatIf(parsed, ReadAsGiven(parsed));

    /// <summary>Without <c>--open</c> and <c>--close</c>.</summary>
    public Instance ReadAsGiven(ParseResult parsed, bool mayLackDepots = false) =>
        Text.Read(parsed, Path(parsed), Roads(parsed), GivesName, options =>
            options with
            {
                KeepsOrdersWhole = KeepsOrdersWhole,
                MayLackDepots = mayLackDepots,
            }
        );

    public Instance WhatIf(ParseResult parsed, Instance instance) =>
        DepotLists.Apply(
            instance,
            (open.Name, parsed.GetValue(open) ?? []),
            (close.Name, parsed.GetValue(close) ?? [])
        );
}
