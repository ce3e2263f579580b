using System.Globalization;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Instances.Habits;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Reads order lines of several dates as the instance's days. A customer's lines of one day add up.</summary>
internal sealed class OrderHistory
{
    private const int MostFaults = 100;

    private readonly RecordTable lines;
    private readonly RecordTable? listed;
    private readonly ReadingContext context;
    private readonly DayStyle style;
    private readonly List<Problem> faults = [];
    private List<DayLines> days = [];

    private OrderHistory(RecordTable lines, RecordTable? listed, ReadingContext context, DayStyle style) =>
        (this.lines, this.listed, this.context, this.style) = (lines, listed, context, style);

    /// <summary>
    /// Null if the lines are for a single day. They then lose the columns that only many days have. Call it before the
    /// tables are prepared.
    /// </summary>
    /// <param name="listed">The table of days, with their weights and those that have no orders.</param>
    public static OrderHistory? Open(RecordTable lines, RecordTable? listed, ReadingContext context)
    {
        // Days that are listed by id are taken at their word.
        var ids = (listed?.Blocks ?? [])
            .Where(block => block[Layout.Day.Field] is { Position: >= 0 } day && block.Heading(day.Position) == "id")
            .SelectMany(block => block.Rows.Select(row => Sheet.Text(block[Layout.Day.Field]!.Cell(row))));
        var cells = lines.Cells(Layout.Day.Field).Concat(listed?.Cells(Layout.Day.Field) ?? []);
        var style = context.Days = new DayStyle(cells, ids.OfType<string>().ToHashSet());
        if (style.Count > Limits.Days)
        {
            var column = lines.Blocks.Select(block => block[Layout.Day.Field]).First(day => day is not null)!;
            throw new BadInputException(Limits.TooMany("days", Limits.Days), column.Location);
        }

        if (style.Count > 1 || listed is not null)
        {
            return new OrderHistory(lines, listed, context, style);
        }

        lines.Blocks.ForEach(block => block.Bindings.RemoveAll(binding => !Layout.IsOfOneDaysOrder(binding.Column)));
        return null;
    }

    /// <summary>Sorts the lines, which have been read, into days and orders.</summary>
    public void Settle(RecordTable customers, SiteIds sites)
    {
        Dictionary<string, DayLines> byId = [];
        foreach (var day in listed?.Records.Where(IsSound) ?? [])
        {
            if (!byId.TryAdd(DayOf(day), new DayLines(DayOf(day), day)))
            {
                Refuse(
                    day,
                    Layout.Day.Field,
                    $"Day {Words.Quote(DayOf(day))} is already in {Table.RowName(byId[DayOf(day)].Listed!.Row.Number)}."
                );
            }
        }

        var known = customers.Ids.Distinct().ToDictionary(id => id, id => new TextNode(id, 0));
        int orders = 0;
        foreach (var line in lines.Records.TakeWhile(_ => faults.Count < MostFaults).Where(IsSound))
        {
            if (!byId.TryGetValue(DayOf(line), out var day) && listed is not null)
            {
                Refuse(line, Layout.Day.Field, $"{listed.Label} has no day {Words.Quote(DayOf(line))}.");
            }
            else if (!known.TryGetValue(sites.Resolve(line.Id ?? "", lines.Label), out var customer))
            {
                Refuse(
                    line,
                    line.Block.Id?.Column.Field ?? "",
                    line.Id is null
                        ? "It names no customer."
                        : $"{customers.Label} has no customer {Words.Quote(line.Id)}."
                );
            }
            else if (
                Add(day ?? (byId[DayOf(line)] = new DayLines(DayOf(line), null)), line, customer)
                && ++orders > Limits.Orders
            )
            {
                throw new BadInputException(
                    Limits.TooMany("orders", Limits.Orders),
                    line.Block.Table.Locate(line.Row.Number)
                );
            }
        }

        context.Refuse(faults);
        days = [.. listed is not null ? byId.Values : InOrder(byId.Values)];
        lines.Records.Clear();
        lines.Records.AddRange(days.SelectMany(day => day.Orders));
    }

    public ListNode ToList() =>
        new(
            [
                .. days.Select(day => new ObjectNode(
                    [
                        new("id", new TextNode(day.Id, 0)),
                        .. day.Listed?.Fields.Where(field => field.Key != Layout.Day.Field) ?? [],
                        new(
                            "orders",
                            new ListNode([.. day.Orders.Select(order => new ObjectNode(order.Fields, 0))], 0)
                        ),
                    ],
                    0
                )),
            ],
            0
        );

    /// <summary>The row and column of a day or an order; null for any other place.</summary>
    public string? Locate(Place place) =>
        (place.Section.Split('[', ']'), place.Index) switch
        {
            (["days"], { } day) => days[day].Listed?.Locate(place.Field),
            (["days", var day, _], { } order) => days[int.Parse(day, CultureInfo.InvariantCulture)]
                .Orders[order]
                .Locate(place.Field),
            _ => null,
        };

    private static string DayOf(Record line) => ((TextNode)line[Layout.Day.Field]!).Value;

    /// <summary>Dates and numbers are sorted. Other labels stay in the order in which they first appear.</summary>
    private IEnumerable<DayLines> InOrder(IEnumerable<DayLines> all) =>
        style.AreDates ? all.OrderBy(day => day.Id, StringComparer.Ordinal)
        : all.All(day => double.IsFinite(NumberStyle.Roughly(day.Id))) ? all.OrderBy(day => NumberStyle.Roughly(day.Id))
        : all;

    private bool IsSound(Record line)
    {
        if (line.Faults is [var (binding, message), ..])
        {
            Refuse(line, binding.Column.Field, message);
        }
        else if (line[Layout.Day.Field] is null)
        {
            Refuse(line, Layout.Day.Field, "It names no day.");
        }

        return line.Faults.Count == 0 && line[Layout.Day.Field] is not null;
    }

    /// <summary>True if the line begins an order.</summary>
    private bool Add(DayLines day, Record line, TextNode customer)
    {
        OrderLines.FileUnderProduct(line);
        (line[Layout.Day.Field], line["id"], line[Layout.Orderer.Field]) = (null, null, customer);
        if (day.ByCustomer.TryAdd(customer.Value, line))
        {
            day.Orders.Add(line);
            return true;
        }

        var first = day.ByCustomer[customer.Value];
        if (!OrderLines.HasQuantity(first))
        {
            Refuse(first, "demand", OrderLines.BadQuantity);
        }
        else if (!OrderLines.Agree(first, line))
        {
            Refuse(
                line,
                "",
                $"{Words.Quote(customer.Value)} has one order on {Words.Quote(day.Id)}, but this line and "
                    + $"{Table.RowName(first.Row.Number)} differ in more than the quantity, or "
                    + "have a curve or a carrier's price."
            );
        }
        else if (!OrderLines.TryAdd(first, line))
        {
            Refuse(line, "demand", OrderLines.BadQuantity);
        }

        return false;
    }

    private void Refuse(Record line, string field, string message) =>
        faults.Add(Problem.ErrorAt(line.Locate(field), message));

    /// <param name="Listed">Its row in the table of days.</param>
    private sealed record DayLines(string Id, Record? Listed)
    {
        /// <summary>The first line of each, with the sum of all.</summary>
        public List<Record> Orders { get; } = [];

        public Dictionary<string, Record> ByCustomer { get; } = [];
    }
}
