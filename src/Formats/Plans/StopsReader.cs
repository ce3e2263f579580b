using System.Text.RegularExpressions;
using Eelrp.Formats.Doubts;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Plans;

/// <summary>Reads a plan from a table with a row for each stop.</summary>
internal static partial class StopsReader
{
    /// <summary>The heading of the column that a failed check adds.</summary>
    public const string BrokenRules = "brokenRules";

    private const int MaxDaysOffered = 10;

    public static Vocabulary Headings() =>
        new([
            new("route", CellKind.Text, "route id,route number,route no,tour"),
            new("trip", CellKind.Text, "trip number"),
            new("depot", CellKind.Text, "depot id,dc,warehouse") { IsRequired = true },
            new("vehicle", CellKind.Text, "vehicle id,vehicle type") { IsRequired = true },
            new("customer", CellKind.Text, "customer id,customer no,customer number,id") { IsRequired = true },
            new("stop", CellKind.Number, "stop number,sequence,seq,order,position"),
            new("day", CellKind.Day, "delivery date,date"),
        ]);

    public static HeadedTable Open(ReadOnlyMemory<byte> bytes, Asker asker, params string[] names) =>
        LoneTable.Open(bytes, Headings(), asker, names);

    /// <param name="instance">The one that it is for, if that is known.</param>
    /// <param name="isOfOtherDays">Whether only the depots and vehicles are the instance's.</param>
    public static IReadOnlyList<PlannedRoute> Read(HeadedTable block, Instance? instance, bool isOfOtherDays = false)
    {
        var (table, days) = (block.Table, isOfOtherDays ? null : instance?.Days);
        SettleColumns(block, instance, days);
        var (depots, vehicles, customers) = (
            IdIndex.Of(instance?.Depots ?? []),
            IdIndex.Of(instance?.Vehicles ?? []),
            IdIndex.Of(instance?.Customers ?? [])
        );
        var literal = isOfOtherDays ? block.Cells("day").OfType<string>() : days?.Select(day => day.Id) ?? [];
        var parts = block.Bindings.FindAll(binding => binding.Column.Field == "day");
        var dates = new DayStyle(
            block.Cells("day"),
            [],
            literal,
            block.Asker,
            block.Scope,
            block["day"]?.Location ?? ""
        );
        List<StopRow> stops = [];
        int rulesAt = Array.FindIndex(table.Header.Cells, heading => Sheet.Key(heading) == Sheet.Key(BrokenRules));
        foreach (
            var row in block.Rows.Where(row =>
                rulesAt < 0 || row[rulesAt] is null || block.Text(row, "customer") is not null
            )
        )
        {
            // Day, route, trip, depot and vehicle may be given on their first row alone.
            var above = stops.LastOrDefault();
            string? day = Cell(row, "day", _ =>
                string.Join(' ', parts.Select(part => part.Cell(row)).OfType<object>().Select(dates.Read))
            )
                is { Length: > 0 } own
                ? own
                : above.Day;
            above = day == above.Day ? above : default;
            string? route = block.Text(row, "route") ?? above.Route;
            above = route == above.Route ? above : default;
            stops.Add(
                new StopRow(
                    day,
                    route,
                    block.Text(row, "trip") ?? above.Trip,
                    Id(row, "depot", depots, above.Depot),
                    Id(row, "vehicle", vehicles, above.Vehicle),
                    Id(row, "customer", customers, null),
                    block["stop"] is null ? row.Number : Cell(row, "stop", cell => table.Numbers.Read(cell ?? "")),
                    row.Number
                )
            );
        }

        // Rows for leaving the depot and coming back are no stops.
        stops.RemoveAll(stop =>
            !customers.Ids.Contains(stop.Customer) && (depots.Only(stop.Customer) ?? stop.Customer) == stop.Depot
        );
        RouteNumbers.Settle(stops, block);
        return
        [
            .. stops
                .GroupBy(stop => (stop.Day, stop.Route, stop.Depot, stop.Vehicle))
                .Select(route =>
                    route.GroupBy(stop => (stop.Trip, stop.Position)).FirstOrDefault(same => same.Count() > 1)
                        is { } tie
                        ? throw new BadInputException(
                            $"Row {Words.Number(tie.First().Row)} has the same place in the same route. "
                                + "Number the routes in a column \"route\".",
                            table.Locate(tie.Last().Row, block.PositionOf("stop"))
                        )
                        : PlannedRoute.Of(route.Key.Depot, route.Key.Vehicle, Trips(route)) with
                        {
                            Day = route.Key.Day,
                        }
                ),
        ];

        string Id(SheetRow row, string field, IdIndex known, string? otherwise) =>
            block.Text(row, field) is { } typed
                ? known.Only(typed) ?? typed
                : otherwise
                    ?? throw new BadInputException(
                        "Expected an id, but found nothing.",
                        table.Locate(row.Number, block.PositionOf(field))
                    );

        T Cell<T>(SheetRow row, string field, Func<object?, T> read)
        {
            try
            {
                return read(block[field]?.Cell(row));
            }
            catch (FormatException e)
            {
                throw new BadInputException(e.Message, table.Locate(row.Number, block.PositionOf(field)));
            }
        }
    }

    private static void SettleColumns(HeadedTable block, Instance? instance, IReadOnlyList<Day>? days)
    {
        // Without routes beside them, trips are what many planners call routes.
        if (block["route"] is null && block["trip"] is { IsMapped: false } trip)
        {
            block.Replace(trip, trip.As(block.Vocabulary["route"]));
            if (instance?.Vehicles.Any(vehicle => vehicle.MaxTrips > 1) == true)
            {
                block.Asker.Ask(
                    trip.Location,
                    "There is no column of routes.",
                    new("Each trip is a route, with a vehicle of its own", trip.Line with { Field = "route" }),
                    new("They are the trips of one vehicle's day", trip.Line)
                );
            }
        }

        if (days is [] && block["day"] is { } day)
        {
            string[] named = [.. block.Cells("day").Select(Sheet.Typed).Distinct()];
            block.Bindings.Remove(day);
            block.Ignored.Add(day.Position);
            if (named.Length > 1)
            {
                block.Asker.Ask(
                    day.Location,
                    $"The routes are of {Words.Number(named.Length)} days, and the instance has one.",
                    [
                        .. named
                            .Take(MaxDaysOffered)
                            .Select(id => new Answer(
                                $"Only those of {Words.Quote(id)} count",
                                day.Line with
                                {
                                    Field = Topic.Only.Name,
                                    Value = id,
                                }
                            )),
                        new("They are all driven on one day", day.Line with { Field = Mapping.Ignore }),
                    ]
                );
            }
        }

        // The checker works out times and loads itself. What matters is which stops make a route, and in what order.
        bool isOrdered = (block["route"], block["stop"]) is (not null, not null);
        block.Ignored.UnionWith(
            Enumerable
                .Range(0, block.Table.Header.Cells.Length)
                .Where(at => isOrdered && block.IsLeftOver(at) && WorkedOut().IsMatch(block.Heading(at)))
        );
        var described = Layout.VocabularyOf("customers", []);
        new UnreadColumns(block, ColumnContent.WithoutIds)
        {
            IsHarmless = (heading, content) =>
                content switch
                {
                    Content.Numbers => !((string[])["week", "day", "trip"]).Any(Sheet.Key(heading).Contains)
                        && (
                            isOrdered
                            || described.Find(heading) is { Column.IsMeasured: true }
                            || Sheet.Key(heading) is "km" or "kwh"
                        ),
                    Content.Text => block["route"] is not null,
                    _ => content is Content.Times or Content.Units,
                },
        }.Settle();
        block.Asker.Stop();
    }

    // The further columns of our own tables, which need no note.
    [GeneratedRegex(
        @"\A(arrival|start|(quantity|pickup).*|(arrival|wait|start)Min|cargoKg|km|kwh|penalty|lat|lon|x|y"
            + $@"|name|depotName|{BrokenRules})\z"
    )]
    private static partial Regex WorkedOut();

    /// <summary>Numbered trips are in the order of their numbers, and others in that of their first stops.</summary>
    private static IEnumerable<IEnumerable<string>> Trips(IEnumerable<StopRow> route) =>
        route
            .OrderBy(stop => stop.Position)
            .ThenBy(stop => stop.Row)
            .GroupBy(stop => stop.Trip, stop => stop.Customer)
            .OrderBy(trip => Line.TryNumber(trip.Key ?? "", out double number) ? number : 0);
}
