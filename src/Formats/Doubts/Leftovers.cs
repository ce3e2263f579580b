using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;

namespace Eelrp.Formats.Doubts;

/// <summary>Settles missing tables, and the columns, sheets, files and mapping lines that are not used.</summary>
internal static class Leftovers
{
    private const int MaxRows = 200;

    /// <summary>The tables of other files, which a study's workbook may hold too.</summary>
    private static readonly string[] OtherInputs = ["today", .. TableNames.WhatIfs];

    /// <param name="hasRouterTable">Whether roads are given apart, perhaps by a file among the tables.</param>
    public static void Settle(
        FoundTables found,
        ReadingContext context,
        bool hasRouterTable,
        Func<Sheet, bool> isForStudy
    )
    {
        foreach (var list in found.Roads.Select(table => table.List).OfType<HeadedTable>())
        {
            new UnreadColumns(list, ColumnContent.WithoutIds)
            {
                IsHarmless = (_, content) => content == Content.Text,
            }.Settle(list.Table.Rows);
        }

        var contents = new ColumnContent(text => IsIn("depots", text), text => IsIn("vehicles", text));
        found.Blocks.ForEach(block => new UnreadColumns(block, contents).Settle());
        SettleSheets(context.Catalogue!, contents, context.Asker, hasRouterTable, isForStudy);

        bool IsIn(string table, string text) => context.Records.GetValueOrDefault(table)?.Names.All(text).Count > 0;
    }

    private static void SettleSheets(
        Catalogue catalogue,
        ColumnContent contents,
        Asker asker,
        bool hasRouterTable,
        Func<Sheet, bool> isForStudy
    )
    {
        string[] missing = [.. catalogue.Missing];
        if (missing.Length > 0)
        {
            asker.Refuse(
                null,
                $"There is no table named {string.Join(" or ", missing.Select(Words.Quote))}. "
                    + "An instance needs customers, depots and vehicles, "
                    + "as files in a folder or as sheets of a workbook. "
                    + $"Found: {Words.List(catalogue.Sheets.Select(sheet => sheet.Label).DefaultIfEmpty("none"), 20)}."
            );
        }

        List<string> noted = [];
        foreach (var file in catalogue.Unread.DistinctBy(sheet => sheet.Scope[0]).GroupBy(sheet => sheet.File))
        {
            // A whole workbook beside the tables takes one answer.
            if (
                missing.Length == 0
                && file.Count() > 1
                && catalogue.Sheets.All(s => s.File != file.Key || file.Contains(s))
                && file.Any(CanMatter)
            )
            {
                AskAbout(
                    file.Key,
                    $"It is not read, and has the sheets {Words.List(file.Select(s => Words.Quote(s.Name)))}."
                );
                continue;
            }

            foreach (var sheet in file)
            {
                if (isForStudy(sheet) && catalogue.WorkbookOf(sheet) is not null)
                {
                    asker.Note(sheet.Label, "It is for a study, and is no part of the network.");
                    continue;
                }

                if (missing.Length == 0 && !CanMatter(sheet))
                {
                    noted.Add(sheet.Label);
                    continue;
                }

                var first = sheet.RowsIfReadable(10).Find(row => row.Note is null)?.Filled.ToList() ?? [];
                var fitting = ((string[])["orders", "customers", "depots", "vehicles"]).Where(table =>
                    2 * first.Select(Layout.VocabularyOf(table, []).Find).OfType<Meaning>().Count() > first.Count
                );
                string[] tables = [.. missing.Union(Namesakes(sheet)).Union(fitting.Take(1)), Mapping.Ignore];
                asker.Ask(
                    sheet.Label,
                    $"It is not read, and has {Words.List(first.Select(Sheet.Shown).DefaultIfEmpty("no headings"))}.",
                    tables.Select(table => Catalogue.As(sheet, table))
                );
            }
        }

        foreach (
            var file in catalogue.OtherFiles.Where(file =>
                file.MayHoldTable || (!hasRouterTable && TableNames.Of(file.Stem) is not null)
            )
        )
        {
            AskAbout(file.Name, "It may hold a table, but cannot be read. To have it count, save it as .xlsx or CSV.");
        }

        // The column or sheet that another line was meant for has its own question, if it is there.
        foreach (var line in asker.Mapping.Unused.Where(line => line.Table != "products").ToList())
        {
            if (line is { Heading: "", Value: not "" })
            {
                AskAbout(line.Table, $"{line.Location} gives it a value, but there is no such table.");
            }
            else
            {
                noted.Add(
                    $"{line.Location}, as the input has no "
                        + $"{Words.Quote(line.Heading.Length > 0 ? line.Heading : line.Table)}"
                );
            }
        }

        if (noted.Count > 0)
        {
            asker.Note(null, $"Not read: {Words.List(noted, 30)}.");
        }

        bool CanMatter(Sheet sheet) =>
            !OtherInputs.Contains(Sheet.Key(sheet.Name))
            && sheet.RowsIfReadable(MaxRows) is var rows
            && (
                (Namesakes(sheet).Any() && (rows.Count == 0 || TableNames.Of(sheet.Name) is null))
                || rows.Exists(row => row.Note is null && row.Filled.Any(cell => contents.Of(cell) != Content.Text))
            );

        static IEnumerable<string> Namesakes(Sheet sheet) =>
            TableNames.All.Where(table =>
                table != TableNames.Locations
                && (TableNames.Of(sheet.Name) == table || Words.Suggestion(sheet.Name, [table]).Length > 0)
            );

        void AskAbout(string name, string text)
        {
            if (!Mapping.Ignores(asker.Mapping.ForSheet([name, Path.GetFileNameWithoutExtension(name)])))
            {
                asker.Ask(Words.Printable(name), text, new Answer("Plan without it", new(name, "", Mapping.Ignore)));
            }
        }
    }
}
