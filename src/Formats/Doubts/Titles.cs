using System.Text.RegularExpressions;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;

namespace Eelrp.Formats.Doubts;

/// <summary>Asks about titles and footnotes that may give the day or the unit of the rows beside them.</summary>
internal static partial class Titles
{
    public static void Settle(FoundTables found)
    {
        found.Blocks.ForEach(AskAboutUnits);
        foreach (var sheet in found.Lines?.Blocks.GroupBy(block => block.Table.Label) ?? [])
        {
            SettleDays([.. sheet]);
        }
    }

    private static void SettleDays(HeadedTable[] blocks)
    {
        if (blocks.Length < 2 || blocks.Any(block => block["day"] is not null || block.Id is null))
        {
            return;
        }

        string[] titles = [.. blocks.Select((block, i) => block.Title ?? $"Block {Words.Number(i + 1)}")];
        object?[] ids = [.. blocks.SelectMany(block => block.Rows.Select(block.Id!.Cell).Distinct())];
        var first = blocks[0];
        if (
            (ids.Distinct().Count() < ids.Length || titles.Any(title => Day().IsMatch(title) || DayStyle.IsDate(title)))
            && first.Asker.Choose(
                Topic.Blocks,
                first.Scope,
                first.Table.Label,
                $"It has several blocks of orders: {Words.List(titles.Select(Words.Quote))}."
            )
                is null
                    or "days"
        )
        {
            foreach (var (block, title) in blocks.Zip(titles))
            {
                MappingLine line = new(block.Scope[0], "", Layout.Day.Field, "", title);
                block.Give(
                    new Binding(block.Vocabulary.Mapped(line), -1, block.Table.Label, line) { Constant = title }
                );
            }
        }
    }

    private static void AskAboutUnits(HeadedTable block)
    {
        foreach (string remark in block.Remarks)
        {
            if (UnitIn(remark) is not var (phrase, unit))
            {
                continue;
            }

            foreach (var bare in block.Bindings.Where(binding => IsChangedBy(unit, binding) && HasNumbers(binding)))
            {
                string text = $"It names no unit, and the table says {Words.Quote(remark)}.";
                block.Asker.Ask(bare.Location, text, bare.In(phrase), bare.In(bare.Column.Quantity.OwnUnit));
            }
        }

        bool HasNumbers(Binding binding) => block.Rows.Exists(row => NumberStyle.Roughly(binding.Cell(row)) > 0);
    }

    private static bool IsChangedBy(StatedUnit unit, Binding binding) =>
        binding is { Position: >= 0, Line.Unit: "", Column.IsMeasured: true }
        && binding.Meaning.Unit is { Scale: 1, Period: null, Of: null or { Dimension: Dimension.Money } }
        && binding.Column.Quantity.Accepts(unit)
        && (
            unit.Of is { Dimension: not (Dimension.Money or Dimension.Pieces) } of
                ? of.Size != Quantity.MeasureOf(binding.Column.Quantity.Of)?.Size
                : (unit.Scale != 1 || unit.Period is { Name: not "day" })
                    && (binding.Column.IsCost || (binding.Column.Field == "demand" && unit.Scale == 1))
        );

    private static (string Phrase, StatedUnit Unit)? UnitIn(string remark) =>
        Phrase()
            .Matches(remark)
            .Select(match => match.Groups[1].Value.Trim())
            .Where(phrase => (StatedUnit.Parse(phrase) ?? StatedUnit.None) != StatedUnit.None)
            .Select(phrase => ((string, StatedUnit)?)(phrase, StatedUnit.Parse(phrase)!))
            .FirstOrDefault();

    // What follows "in" or a bracket, or starts with "per", up to the end of the clause.
    [GeneratedRegex(@"(?:\bin |[(\[]|\b(?=per ))(?=([^,;.:)\]]{1,40}))", RegexOptions.IgnoreCase)]
    private static partial Regex Phrase();

    [GeneratedRegex(@"\b((mon|tues|wednes|thurs|fri|satur|sun)?day|week)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Day();
}
