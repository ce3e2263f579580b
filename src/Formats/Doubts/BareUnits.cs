using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Units;

namespace Eelrp.Formats.Doubts;

/// <summary>Asks about figures that name no unit, where others show that it may not be ours.</summary>
internal static class BareUnits
{
    /// <param name="distances">The table of them, if there is one.</param>
    /// <param name="usesCoordinates">Whether distances come from x and y.</param>
    public static void Settle(Binding? distances, bool usesCoordinates, ReadingContext context)
    {
        var (asker, bindings) = (context.Asker, context.Tables.SelectMany(block => block.Bindings).ToList());
        if (
            context.Audit.Where(unit => unit == UnitNames.Cent) is { } cents
            && context.Records["settings"]["currency"] is null
        )
        {
            foreach (
                var bare in bindings.Where(b =>
                    b is { Column.IsCost: true, Meaning.Unit.Of: null, Conversions.Count: 1 }
                )
            )
            {
                string per =
                    bare.Meaning.Unit == StatedUnit.None
                        ? bare.Column.Quantity.OwnUnit["money".Length..]
                        : $" {bare.Meaning.Unit}";
                asker.Ask(
                    bare.Location,
                    $"It names no unit, and {cents} is in cents (¢).",
                    bare.In($"money{per}", "whole units"),
                    bare.In($"cents{per}")
                );
            }
        }

        if (context.Audit.Where(unit => unit.Name == "mile") is { } miles)
        {
            string text = $"It names no unit, and {miles} goes by the mile.";
            if (distances is { Meaning.Unit.Of: null })
            {
                asker.Ask(distances.Location, text, distances.In("miles"), distances.In("km"));
            }
            else if (usesCoordinates && bindings.Find(b => b is { Column.Field: "x", Meaning.Unit.Of: null }) is { } x)
            {
                asker.Choose(Topic.Axes, ["customers"], x.Location, text, among: ["miles", "asWritten"]);
            }
        }
    }
}
