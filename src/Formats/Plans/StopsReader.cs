using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>Reads a plan from a table with a row for each stop.</summary>
internal static class StopsReader
{
    public static readonly Column Route = new("route", CellKind.Text, "routeid routenumber routeno tour");
    public static readonly Column Depot = new("depot", CellKind.Text, "depotid dc warehouse");
    public static readonly Column Vehicle = new("vehicle", CellKind.Text, "vehicleid vehicletype");
    public static readonly Column Customer = new("customer", CellKind.Text, "customerid customerno customernumber id");

    private static readonly Column Trip = new("trip", CellKind.Text, "tripnumber");
    private static readonly Column Position = new("stop", CellKind.Number, "stopnumber sequence seq order position");
    private static readonly Column Date = new("day", CellKind.Day, "date deliverydate");
    private static readonly Column[] Known = [Route, Trip, Depot, Vehicle, Customer, Position];

    /// <param name="days">The instance's, if they are known. Without any, a column of days is not read.</param>
    public static IReadOnlyList<PlannedRoute> Read(
        Sheet sheet,
        IReadOnlyList<Day>? days = null,
        Action<string>? warn = null
    )
    {
        var table = Table.Open(
            sheet,
            row => Columns.Score(row, Known),
            "\"route\", \"depot\", \"vehicle\" and \"customer\", or else a JSON plan"
        );
        var columns = Columns.Match(table, days is [] ? Known : [.. Known, Date]);
        if (
            !columns.ContainsKey(Route)
            && columns.TryGetValue(Trip, out int alone)
            && Trip.Fit(table.Header[alone]) > 1
        )
        {
            // Without routes beside them, trips are what many planners call routes.
            columns.Add(Route, alone);
            columns.Remove(Trip);
        }

        if (Array.Find((Column[])[Depot, Vehicle, Customer], column => !columns.ContainsKey(column)) is { } missing)
        {
            throw new BadInputException(
                $"There is no column {Words.Quote(missing.Field)}.",
                table.Locate(table.Header.Number)
            );
        }

        var dates = new DayStyle(
            table.Rows.Select(row => row[columns.GetValueOrDefault(Date, -1)]).OfType<object>(),
            days?.Select(day => day.Id).ToHashSet()
        );
        List<StopRow> stops = [];
        foreach (var row in table.Rows)
        {
            table.RequireWidth(row, table.Header.Cells.Length);

            // Day, route, trip, depot and vehicle may be given on their first row alone.
            var above = stops.LastOrDefault();
            string? day = DayOf(row) ?? above.Day;
            above = day == above.Day ? above : default;
            string? route = Text(row, Route) ?? above.Route;
            above = route == above.Route ? above : default;
            string depot = Required(row, Depot, above.Depot),
                customer = Required(row, Customer, null);
            string vehicle = Required(row, Vehicle, above.Vehicle);
            stops.Add(
                new StopRow(day, route, Text(row, Trip) ?? above.Trip, depot, vehicle, customer, Order(row), row.Number)
            );
        }

        // Rows for leaving the depot and coming back are no stops.
        stops.RemoveAll(stop => stop.Customer == stop.Depot);
        RouteNumbers.Settle(stops, columns.ContainsKey(Position), row => table.Locate(row), warn);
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
                            table.Locate(tie.Last().Row, columns[Position])
                        )
                        : PlannedRoute.Of(route.Key.Depot, route.Key.Vehicle, Trips(route)) with
                        {
                            Day = route.Key.Day,
                        }
                ),
        ];

        string? Text(SheetRow row, Column column) => Sheet.Text(row[columns.GetValueOrDefault(column, -1)]);

        string? DayOf(SheetRow row)
        {
            try
            {
                return row[columns.GetValueOrDefault(Date, -1)] is { } cell ? dates.Read(cell) : null;
            }
            catch (FormatException e)
            {
                // Without the instance, it may be an id that only looks like a date.
                return days is null
                    ? Text(row, Date)
                    : throw new BadInputException(e.Message, table.Locate(row.Number, columns[Date]));
            }
        }

        string Required(SheetRow row, Column column, string? otherwise) =>
            Text(row, column)
            ?? otherwise
            ?? throw new BadInputException(
                $"Expected an id, but found {Sheet.Shown(row[columns[column]])}.",
                table.Locate(row.Number, columns[column])
            );

        double Order(SheetRow row)
        {
            try
            {
                return columns.TryGetValue(Position, out int at) ? table.Numbers.Read(row[at] ?? "") : row.Number;
            }
            catch (FormatException e)
            {
                throw new BadInputException(e.Message, table.Locate(row.Number, columns[Position]));
            }
        }
    }

    /// <summary>Numbered trips are in the order of their numbers, and others in that of their first stops.</summary>
    private static IEnumerable<IEnumerable<string>> Trips(IEnumerable<StopRow> route) =>
        route
            .OrderBy(stop => stop.Position)
            .ThenBy(stop => stop.Row)
            .GroupBy(stop => stop.Trip, stop => stop.Customer)
            .OrderBy(trip => Line.TryNumber(trip.Key ?? "", out double number) ? number : 0);
}
