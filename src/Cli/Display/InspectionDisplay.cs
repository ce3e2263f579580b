using Eelrp.Formats.Inspecting;
using Eelrp.Model;

namespace Eelrp.Cli.Display;

/// <summary>How an input was understood. What needs attention comes last, where a terminal leaves it in view.</summary>
internal static class InspectionDisplay
{
    public static void Print(Inspection inspection)
    {
        foreach (var table in inspection.Tables)
        {
            Console.WriteLine($"{Words.Printable(table.Table)}: {Words.Count(table.Rows, "row")} from {table.Source}");
            var columns = new TextTable(0, "", "", "heading", "example", "field", "unit", "");
            foreach (var column in table.Columns)
            {
                string field = column.Field ?? (column.IsIgnored ? "(ignored)" : "(not read)");
                columns.Add("", column.Place, column.Heading, column.Example, field, column.Unit, column.Note);
            }

            columns.Print(isSetApart: false);
            Console.WriteLine();
        }

        PrintList("Left out", inspection.LeftOut.Select(Described));
        PrintList("Totals", inspection.Totals.Select(total => $"{total.Label}: {total.Value}"));
        PrintList("Notes", inspection.Warnings);
        PrintList("Errors", inspection.Errors);
        foreach (var question in inspection.Questions)
        {
            Console.WriteLine($"Question: {question}{Environment.NewLine}");
        }

        Console.WriteLine(
            inspection.Errors.Count > 0 ? "It cannot be solved as it is."
            : inspection.Questions.Count > 0 ? "It can be solved once each question has its line in the mapping."
            : "It can be solved."
        );
    }

    private static string Described(LeftOut sheet) =>
        sheet.Source
        + (sheet.IsIgnored ? ", as the mapping says" : "")
        + (sheet.Headings.Count > 0 ? $", with {Words.List(sheet.Headings)}" : "");

    private static void PrintList(string heading, IEnumerable<string> items)
    {
        if (items.Any())
        {
            Summary.PrintList(heading, items);
            Console.WriteLine();
        }
    }
}
