using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// Names the tables that are missing, and the files, sheets and lines of a mapping that were not used.
/// </summary>
internal static class Leftovers
{
    public static void Name(Catalogue catalogue, ReadingContext context, bool hasRouterTable)
    {
        string[] missing = [.. catalogue.Missing];
        if (missing.Length > 0)
        {
            string[] found = [.. catalogue.Sheets.Select(sheet => sheet.Label)];
            context.Refuse([
                new Problem(
                    Place.Top,
                    $"There is no table named {string.Join(" or ", missing.Select(Words.Quote))}. "
                        + "An instance needs customers, depots and vehicles, "
                        + "as files in a folder or as sheets of a workbook. "
                        + $"Found: {(found.Length == 0 ? "none" : Words.List(found, 20))}. "
                        + "Rename them, or say which is which in a mapping, which \"eelrp inspect\" can draft."
                ),
            ]);
            return;
        }

        var files = catalogue.OtherFiles.Where(file =>
            file.MayHoldTable || (!hasRouterTable && TableNames.Of(file.Stem) is not null)
        );
        string[] unread =
        [
            .. catalogue.Unread.Select(sheet => sheet.Label).Distinct(),
            .. files.Select(file => file.Label),
        ];
        if (unread.Length > 0)
        {
            var free = TableNames.All.Where(table =>
                catalogue[table].Count == 0 && TableNames.Exact(table) is not null
            );
            string hint =
                catalogue.Unread is [var first, ..] && TableNames.Of(first.Name) is null
                    ? Words.Suggestion(first.Name, free)
                    : "";
            context.Problems.Add(Problem.NotRead($"{Words.List(unread, 30)}.{hint}"));
        }

        foreach (var line in context.Mapping.Unused)
        {
            string what = line.Heading.Length > 0 ? $"heading {Words.Quote(line.Heading)} in " : "table ";
            context.Problems.Add(Problem.NotRead($"the input has no {what}{Words.Quote(line.Table)}.", line.Location));
        }
    }
}
