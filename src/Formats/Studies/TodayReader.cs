using Eelrp.Formats.Doubts;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Questions;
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
    public static TodaysNetwork Read(
        ReadOnlyMemory<byte> bytes,
        Instance instance,
        Asker? asker = null,
        Action<string>? note = null
    ) =>
        PlanReader.AsJson(bytes, asker?.CodePage) is not null
            ? new TodaysNetwork { Routes = PlanReader.Read(bytes, asker).Routes }
            : (asker ?? new()).Beside(own => Read(StopsReader.Open(bytes, own, "today", "stops"), instance), note);

    private static TodaysNetwork Read(HeadedTable block, Instance instance)
    {
        if (block["vehicle"] is not null && block["customer"] is not null)
        {
            return new TodaysNetwork { Routes = StopsReader.Read(block, instance) };
        }

        var (depots, customers) = (IdIndex.Of(instance.Depots), IdIndex.Of(instance.Customers));
        OrderSplitter.Parts(instance).Values.SelectMany(parts => parts).ToList().ForEach(part => customers.Add(part));
        if (block["route"] is { } route && block["customer"] is not null)
        {
            block.Asker.Confirm(
                block.Scope,
                "route",
                route.Location,
                "Routes need a column \"vehicle\". As it is, only each customer's depot is read."
            );
        }

        // Any other column may be the one that says what is open, or which customer a row is.
        block.Excused.UnionWith(["vehicle", "customer"]);
        var contents = new ColumnContent(
            text => depots.Only(text) is not null,
            text => IdIndex.Of(instance.Vehicles).Only(text) is not null
        );
        if (
            block["customer"] is null
            && Enumerable
                .Range(0, block.Table.Header.Cells.Length)
                .Any(at =>
                    block.IsLeftOver(at)
                    && block.Rows.Exists(row =>
                        customers.Ids.Contains(Sheet.Typed(row[at])) && depots.Only(Sheet.Typed(row[at])) is null
                    )
                )
        )
        {
            block.Excused.Remove("customer");
        }

        new UnreadColumns(block, contents)
        {
            IsHarmless = (_, content) => content is Content.Numbers or Content.Times && block["customer"] is not null,
        }.Settle();
        block.Asker.Stop();

        // A depot without a customer is open. A customer without a depot is left to the notes of the study.
        var served = block
            .Rows.TakeWhile(_ => !block.Asker.IsFull)
            .Select(row => (Customer: IdIn(row, "customer", customers), Depot: IdIn(row, "depot", depots)))
            .Where(row => row.Depot is not null)
            .ToList();
        return new TodaysNetwork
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

        string? IdIn(SheetRow row, string kind, IdIndex known)
        {
            string? typed = block.Text(row, kind);
            if (typed is not null && known.Only(typed) is null)
            {
                block.Asker.Refuse(
                    block.Table.Locate(row.Number, block.PositionOf(kind)),
                    $"There is no {kind} {Words.Quote(typed)}.{Words.Suggestion(typed, known.Ids)}"
                );
            }

            return typed is null ? null : known.Only(typed);
        }
    }
}
