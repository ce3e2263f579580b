using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Settles the columns whose meaning depends on what they hold, or on which others a table has.</summary>
internal static class RecordHeadings
{
    public static void Settle(HeadedTable block, TableSource source, IReadOnlyList<string> products)
    {
        if (block["id"] is null && block["name"] is { Position: >= 0 } name)
        {
            block.Replace(name, name.As(block.Vocabulary["id"]));
        }

        foreach (var (column, first, second) in Layout.Pairs)
        {
            // "Opening hours" may as well be a number of hours.
            if (block[column.Field] is { } pair)
            {
                bool isNeeded =
                    block[first] is null
                    && block[second] is null
                    && (pair.IsMapped || block.Cells(column.Field).Any(cell => PairCell.Half(cell, 0) is string));
                block.Replace(
                    pair,
                    isNeeded
                        ? [pair.As(block.Vocabulary[first], half: 0), pair.As(block.Vocabulary[second], half: 1)]
                        : []
                );
            }
        }

        if (source.KindColumn is { } kind)
        {
            var other = Layout.VocabularyOf(block.Name == "depots" ? "customers" : "depots", products);
            bool IsOfOthers(int at) =>
                other.Find(block.Table.Header[at]) is not null
                && block.Rows.TrueForAll(row => row[at] is null || NumberStyle.Roughly(row[at]) == 0);
            block.Ignored.UnionWith(
                Enumerable.Range(0, block.Table.Header.Cells.Length).Where(at => at == kind || IsOfOthers(at))
            );
        }

        if (block.Name is "customers" or "orders")
        {
            SettleDay(block);
        }
    }

    private static void SettleDay(HeadedTable block)
    {
        static bool IsBareDate(object cell) =>
            cell is not double
            && !Sheet.Typed(cell).All(char.IsAsciiDigit)
            && DayStyle.IsDate(cell)
            && cell.Equals(DayStyle.WithoutTime(cell));
        static int Dates(IEnumerable<object> cells) => cells.Select(DayStyle.WithoutTime).Distinct().Take(3).Count();

        var dues = block.Cells("latest");
        if (block["latest"] is { IsMapped: false } due && dues.Any() && dues.All(IsBareDate))
        {
            block.Doubt(due, "Those are dates without times.");
        }

        var (day, time, areOrders) = (block["day"], block["earliest"] ?? block["latest"], block.Scope[0] == "orders");
        if (
            day is { IsMapped: false }
            && !areOrders
            && Dates(block.Cells("day")) > 1
            && block.Cells("id").Distinct().Count() == block.Rows.Count
        )
        {
            block.Doubt(day, "Each customer has one row, so it may or may not be the day of its order.");
        }

        var times = day is null && time is { Half: null } ? block.Cells(time.Column.Field).Distinct() : [];
        if (Dates(times.Where(ClockReader.HasDate)) is > 1 and var dates)
        {
            string text = $"Its times are on {(dates > 2 ? "several" : "two")} dates.";
            string[]? among = dates > 2 ? ["days"] : null;
            bool areDays =
                (dates > 2 && areOrders)
                || block.Asker.Choose(Topic.DatedTimes, block.Scope, time!.Location, text, among: among) != "overnight";
            block.Bindings.AddRange(areDays ? [time!.As(Layout.Day)] : []);
        }
    }
}
