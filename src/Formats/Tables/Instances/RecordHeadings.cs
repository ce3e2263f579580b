using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Settles the columns whose meaning depends on which others a table has.</summary>
internal static class RecordHeadings
{
    public static void Settle(HeadedTable block, TableSource source, IReadOnlyList<string> products)
    {
        SettleId(block, source);
        foreach (var (column, first, second) in Layout.Pairs)
        {
            if (block[column.Field] is { } pair)
            {
                bool isNeeded = block[first] is null && block[second] is null && HoldsPairs(block, pair);
                block.Replace(
                    pair,
                    isNeeded ? [pair.As(Named(block, first), half: 0), pair.As(Named(block, second), half: 1)] : []
                );
            }
        }

        // Where goods are counted by weight, the payload is the capacity.
        if (block["capacity"] is null && block["payloadKg"] is { } payload && products.Count == 0)
        {
            bool isInKg = Sheet
                .Key(block.Heading(Math.Max(0, payload.Position)))
                .EndsWith("kg", StringComparison.Ordinal);
            var unit = payload.Meaning.Unit;
            block.Replace(
                payload,
                payload.As(Named(block, "capacity"), isInKg ? unit with { Of = UnitNames.Kilogram } : unit)
            );
        }

        if (source.KindColumn is { } kind)
        {
            var other = Layout.VocabularyOf(block.Name == "depots" ? "customers" : "depots", products);
            var header = block.Table.Header;
            block.Ignored.UnionWith(
                Enumerable
                    .Range(0, header.Cells.Length)
                    .Where(i =>
                        !block.IsRead(i) && (i == kind || (other.Find(header[i]) is not null && AreBlank(block, i)))
                    )
            );
        }

        if (block.Name is "customers" or "orders")
        {
            RefuseUnknownProducts(block, products);
        }
    }

    /// <summary>Says what was found and what is needed.</summary>
    public static IEnumerable<Problem> Lacks(HeadedTable block, params string[] excused)
    {
        string[] missing = [.. block.Missing.Except(excused)];
        string headings = Words.List(
            block.Table.Header.Cells.Select(Sheet.Text).OfType<string>().Select(Words.Quote),
            20
        );
        return missing.Length == 0
            ? []
            :
            [
                Problem.ErrorAt(
                    block.Table.Locate(block.Table.Header.Number),
                    $"There is no column {string.Join(" or ", missing.Select(Words.Quote))}. The "
                        + $"headings are {headings}. "
                        + "Rename them, or tie them to fields in a mapping, which \"eelrp inspect\" can draft."
                ),
            ];
    }

    private static Column Named(HeadedTable block, string field) =>
        block.Vocabulary.Columns.First(column => column.Field == field);

    private static bool AreBlank(HeadedTable block, int position) =>
        block.Rows.TrueForAll(row => row[position] is null || NumberStyle.Roughly(row[position]) == 0);

    // "Opening hours" may as well be a number of hours.
    private static bool HoldsPairs(HeadedTable block, Binding pair) =>
        pair.Meaning.Closeness == Closeness.Mapped
        || block.Rows.Exists(row => row[pair.Position] is { } cell && PairCell.Half(cell, 0) is string);

    /// <summary>
    /// A name serves as the id where there is none. It also does beside a loosely headed number, in a table that uses
    /// our own words otherwise, since plans and road tables refer to it.
    /// </summary>
    private static void SettleId(HeadedTable block, TableSource source)
    {
        if (block["name"] is not { Position: >= 0 } name)
        {
            return;
        }

        var id = block["id"];
        bool isNameFirst =
            id?.Meaning.Closeness < Closeness.Alias
            && TableNames.Exact(source.Sheet.Name) is not null
            && name.Meaning.Closeness is Closeness.Alias or Closeness.Name
            && block["demand"]?.Meaning.Closeness is null or Closeness.Alias or Closeness.Name
            && block.Rows.Select(row => Sheet.Text(name.Cell(row))).OfType<string>().Distinct().Count()
                == block.Rows.Count;
        if (id is null || isNameFirst)
        {
            block.Bindings.RemoveAll(binding => binding == id);
            block.Replace(name, name.As(Named(block, "id")));
        }
    }

    /// <summary>Leaving out an order because its product is misspelt would be a silent loss.</summary>
    private static void RefuseUnknownProducts(HeadedTable block, IReadOnlyList<string> products)
    {
        var unread = block.Table.Header.Cells.Index().Where(c => block.IsLeftOver(c.Index));
        foreach (var (position, heading) in unread)
        {
            bool namesProduct =
                products.Count > 1 || (heading as string)?.Contains(':', StringComparison.Ordinal) is true;
            if (namesProduct && Sheet.Key(heading).StartsWith("demand", StringComparison.Ordinal))
            {
                string known = Words.List(products.DefaultIfEmpty(Product.Goods.Id).Select(Words.Quote));
                block.Faults.Add(
                    Problem.ErrorAt(
                        block.Table.Locate(block.Table.Header.Number, position),
                        $"It names no product. The products are {known}."
                    )
                );
            }
        }
    }
}
