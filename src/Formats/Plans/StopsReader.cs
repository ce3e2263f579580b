using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>Reads a plan from a table with a row for each stop.</summary>
internal static class StopsReader
{
    private static readonly Column Route = new("route", CellKind.Text, "routeid routenumber tour trip");
    private static readonly Column Depot = new("depot", CellKind.Text, "depotid");
    private static readonly Column Vehicle = new("vehicle", CellKind.Text, "vehicleid vehicletype");
    private static readonly Column Customer = new("customer", CellKind.Text, "customerid id");
    private static readonly Column Position = new("stop", CellKind.Number, "stopnumber sequence seq order position");
    private static readonly Column[] Known = [Route, Depot, Vehicle, Customer, Position];

    public static IReadOnlyList<PlannedRoute> Read(Sheet sheet)
    {
        var table = Table.Open(
            sheet,
            row => Columns.Score(row, Known),
            "\"route\", \"depot\", \"vehicle\" and \"customer\", or else a JSON plan"
        );
        var columns = Columns.Match(table, Known, warnings: null);
        if (Array.Find((Column[])[Depot, Vehicle, Customer], column => !columns.ContainsKey(column)) is { } missing)
        {
            throw new BadInputException(
                $"There is no column {Words.Quote(missing.Field)}.",
                table.Locate(table.Header.Number)
            );
        }

        List<(string? Route, string Depot, string Vehicle, string Customer, double Position, int Row)> stops = [];
        foreach (var row in table.Rows)
        {
            table.RequireWidth(row, table.Header.Cells.Length);

            // Route, depot and vehicle may be given on a route's first row alone.
            var above = stops.LastOrDefault();
            string? route = Text(row, Route) ?? above.Route;
            above = route == above.Route ? above : default;
            string depot = Required(row, Depot, above.Depot),
                customer = Required(row, Customer, null);
            stops.Add((route, depot, Required(row, Vehicle, above.Vehicle), customer, Order(row), row.Number));
        }

        // Rows for leaving the depot and coming back are no stops.
        return
        [
            .. stops
                .Where(stop => stop.Customer != stop.Depot)
                .GroupBy(stop => (stop.Route, stop.Depot, stop.Vehicle))
                .Select(route =>
                    route.GroupBy(stop => stop.Position).FirstOrDefault(same => same.Count() > 1) is { } tie
                        ? throw new BadInputException(
                            $"Row {Words.Number(tie.First().Row)} has the same place in the same route. "
                                + "Number the routes in a column \"route\".",
                            table.Locate(tie.Last().Row, columns[Position])
                        )
                        : new PlannedRoute(
                            route.Key.Depot,
                            route.Key.Vehicle,
                            [.. route.OrderBy(stop => stop.Position).Select(stop => stop.Customer)]
                        )
                ),
        ];

        string? Text(SheetRow row, Column column) => Sheet.Text(row[columns.GetValueOrDefault(column, -1)]);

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
}
