using Eelrp.Cli.Display;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Validation;

namespace Eelrp.Cli.Arguments;

/// <summary>An instance that a command has read.</summary>
/// <param name="AsGiven">Without <c>--open</c> and <c>--close</c>.</param>
internal sealed record Input(Instance Instance, Instance AsGiven, ReadingContext Context)
{
    /// <summary>Reads a plan for it, by the same mapping.</summary>
    public Claim Plan(string path, bool isOfOtherDays = false) =>
        InputFile.Read(path, bytes =>
            PlanReader.Read(
                bytes,
                Context.Asker,
                OrderSplitter.Apply(AsGiven),
                note => Messages.Note(path, note),
                isOfOtherDays
            )
        );
}
