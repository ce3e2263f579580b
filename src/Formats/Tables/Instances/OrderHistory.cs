using System.Globalization;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Instances.Habits;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Gives one day's orders to their customers, and makes those of several days the instance's days.</summary>
internal sealed class OrderHistory
{
    // A day with less than this share of the median day's goods is more likely a stray order than a working day.
    private const double ThinShare = 0.15;

    private readonly List<DayOrders> days;

    /// <param name="listed">The table of days.</param>
    /// <param name="hasPlace">Whether roads or coordinates reach a customer.</param>
    public OrderHistory(
        RecordTable lines,
        RecordTable customers,
        RecordTable? listed,
        Func<Record, bool> hasPlace,
        ReadingContext context
    )
    {
        var orders = new OrderLines(lines, customers, context.Asker);
        days = orders.ByDay(listed);
        if (listed is null)
        {
            // Dates and numbers are sorted. Other labels stay in the order in which they first appear.
            days =
                context.Days!.AreDates ? [.. days.OrderBy(day => day.Id, StringComparer.Ordinal)]
                : days.TrueForAll(day => double.IsFinite(NumberStyle.Roughly(day.Id)))
                    ? [.. days.OrderBy(day => NumberStyle.Roughly(day.Id))]
                : days;
            SettleThinDays(orders, lines.Blocks[0].Scope, lines["day"]?.Location, context.Asker);
        }

        if (days.TrueForAll(day => day.ByCustomer.Count == 0) && listed is null)
        {
            context.Asker.StopIfRefused();
            throw new BadInputException("It has no orders.", lines.Label);
        }

        bool isOneDay = listed is null && days.Count <= 1;
        var byCustomer = days.SelectMany(day => day.ByCustomer).ToLookup(order => order.Key, order => order.Value);
        var idle = customers.Records.FindAll(c =>
            c.Id is not null && !byCustomer.Contains(c.Id) && (isOneDay || c.Faults.Count > 0 || !hasPlace(c))
        );
        if (idle.Count > 0)
        {
            customers.Records.RemoveAll(idle.ToHashSet().Contains);
            string ids = Words.List(idle.Select(customer => Words.Quote(customer.Id!)));
            context.Asker.Note(
                customers.Label,
                $"Not read: {Words.Count(idle.Count, "customer")} without an order in {lines.Label}: {ids}."
            );
        }

        // What all of a customer's own rows say holds for the customer.
        foreach (
            var customer in customers.Records.Where(c =>
                (isOneDay || lines == customers) && byCustomer.Contains(c.Id ?? "")
            )
        )
        {
            var own = byCustomer[customer.Id!].ToList();
            var shared = own[0]
                .Fields.FindAll(f =>
                    isOneDay
                    || (
                        f.Key is not ("demand" or "demandCurve" or "pickup")
                        && own.TrueForAll(order => order.Agrees(own[0], f.Key))
                    )
                );
            shared.ForEach(field => customer[field.Key] = field.Value);
            own.ForEach(order => shared.ForEach(field => order[field.Key] = null));
        }

        days = isOneDay ? [] : days;
    }

    /// <summary>None if there is only one day.</summary>
    public IEnumerable<Record> Orders => days.SelectMany(day => day.ByCustomer.Values);

    public ListNode ToList() =>
        new(
            [
                .. days.Select(day => new ObjectNode(
                    [
                        new("id", new TextNode(day.Id, 0)),
                        .. day.Listed?.Fields.Where(field => field.Key != "day") ?? [],
                        new(
                            "orders",
                            new ListNode(
                                [
                                    .. day.ByCustomer.Select(order => new ObjectNode(
                                        [new("customer", new TextNode(order.Key, 0)), .. order.Value.Fields],
                                        0
                                    )),
                                ],
                                0
                            )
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
                .ByCustomer.GetAt(order)
                .Value.Locate(place.Field),
            _ => null,
        };

    private void SettleThinDays(OrderLines orders, string[] scope, string? location, Asker asker)
    {
        double[] goods = [.. days.Select(day => day.ByCustomer.Values.SelectMany(OrderLines.Quantities).Sum())];
        double usual = goods.Order().ElementAtOrDefault(goods.Length / 2);
        bool IsFull(int day) => goods[day] >= ThinShare * usual;
        int[] thin = [.. Enumerable.Range(0, days.Count).Where(day => days.Count > 2 && !IsFull(day))];
        string names = Words.List(thin.Select(day => days[day].Id));
        string text = $"Far less is ordered on {names} than on a usual day. Costs are those of the average day.";
        if (
            thin.Length == 0
            || asker.Choose(Topic.ThinDays, scope, location, text) is not (("join" or Topic.Skip) and var answer)
        )
        {
            return;
        }

        foreach (int day in answer == "join" ? thin : [])
        {
            var next = days[
                Enumerable.Range(day, days.Count - day).Concat(Enumerable.Range(0, day).Reverse()).First(IsFull)
            ].ByCustomer;
            days[day]
                .ByCustomer.Where(order => !next.TryAdd(order.Key, order.Value))
                .ToList()
                .ForEach(order => orders.Add(next[order.Key], order.Value));
        }

        thin.Reverse().ToList().ForEach(days.RemoveAt);
        asker.Note(location, $"No days of their own, as the mapping says: {names}.");
    }
}
