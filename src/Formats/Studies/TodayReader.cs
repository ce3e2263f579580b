using System.Text;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Studies;

/// <summary>
/// Reads today's network: a plan, a table of stops, a depot for each customer, or only the open depots.
/// </summary>
internal static class TodayReader
{
    private static readonly Column[] Known =
    [
        StopsReader.Depot,
        StopsReader.Customer,
        StopsReader.Vehicle,
        StopsReader.Route,
    ];

    public static Sheet SheetIn(ReadOnlyMemory<byte> bytes, Encoding? codePage) =>
        LoneTable.In(bytes, codePage, "today", "stops");

    /// <summary>Null if it has no column of depots.</summary>
    public static Table? TableIn(Sheet sheet) =>
        Table.Find(sheet, row => Columns.Score(row, [StopsReader.Depot]) * Columns.Score(row, Known));

    public static TodaysNetwork Read(
        ReadOnlyMemory<byte> bytes,
        Instance instance,
        Action<string> warn,
        Encoding? codePage = null
    )
    {
        if (PlanReader.AsJson(bytes, codePage) is not null)
        {
            return new TodaysNetwork { Routes = PlanReader.Read(bytes, codePage).Routes };
        }

        var sheet = SheetIn(bytes, codePage);
        var table = TableIn(sheet)
            ?? throw new BadInputException(
                "No header row was found. Expected \"depot\"; \"customer\" and \"depot\"; "
                    + "or \"route\", \"depot\", \"vehicle\" and \"customer\".",
                sheet.Label
            );
        var columns = Columns.Match(table, Known);
        if (columns.ContainsKey(StopsReader.Vehicle) && columns.ContainsKey(StopsReader.Customer))
        {
            return new TodaysNetwork { Routes = StopsReader.Read(sheet, instance.Days, warn) };
        }

        // A column "id" beside the depots would be a guess, and any other may be the one that says what is open.
        string[] unread =
        [
            .. table
                .Header.Cells.Where((_, at) => at != columns[StopsReader.Depot])
                .Where((cell, _) => StopsReader.Customer.Fit(cell) == 0)
                .Select(Sheet.Text)
                .OfType<string>()
                .Select(Words.Quote),
        ];
        bool hasCustomers = columns.ContainsKey(StopsReader.Customer);
        if (unread.Length > 0)
        {
            warn(
                $"Not read: {Words.List(unread)}. It was read as "
                    + (hasCustomers ? "each customer's depot. Routes need a column \"vehicle\"." : "the open depots.")
            );
        }

        return ReadList(
            table,
            columns[StopsReader.Depot],
            columns.GetValueOrDefault(StopsReader.Customer, -1),
            instance
        );
    }

    private static TodaysNetwork ReadList(Table table, int depotAt, int customerAt, Instance instance)
    {
        var depots = instance.Depots.Select(depot => depot.Id).ToHashSet();
        var customers = instance.Customers.Select(customer => customer.Id).ToHashSet();
        customers.UnionWith(OrderSplitter.Parts(instance).Values.SelectMany(parts => parts));
        List<Problem> problems = [];
        List<(string? Customer, string? Depot)> rows = [];
        foreach (var row in table.Rows.TakeWhile(_ => problems.Count < 20))
        {
            table.RequireWidth(row, table.Header.Cells.Length);
            rows.Add((IdAt(row, customerAt, "customer", customers), IdAt(row, depotAt, "depot", depots)));
        }

        // A depot without a customer is open. A customer without a depot is left to the notes of the study.
        var served = rows.FindAll(row => row.Depot is not null);
        return problems.Count > 0
            ? throw new BadInputException(problems)
            : new TodaysNetwork
            {
                Depots = [.. served.Select(row => row.Depot!).Distinct()],
                Assignments =
                [
                    .. served
                        .Where(r => r.Customer is not null)
                        .Select(r => new Assignment(r.Customer!, r.Depot!))
                        .Distinct(),
                ],
            };

        string? IdAt(SheetRow row, int column, string kind, HashSet<string> known)
        {
            string? id = Sheet.Text(row[column]);
            if (row[column] is not null && (id is null || !known.Contains(id)))
            {
                problems.Add(
                    Problem.ErrorAt(
                        table.Locate(row.Number, column),
                        $"There is no {kind} {Sheet.Shown(row[column])}.{Words.Suggestion(id ?? "", known)}"
                    )
                );
            }

            return id;
        }
    }
}
