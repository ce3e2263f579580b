using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;
using Xl = DocumentFormat.OpenXml.Spreadsheet;

namespace Eelrp.Formats.Tables.Writing;

/// <summary>
/// Writes a workbook with a sheet for each grid. Text is stored and formatted as text, and numbers at full precision.
/// </summary>
internal static partial class WorkbookOutput
{
    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public const int MaxRows = 1_048_576;

    private const int MaxColumns = 16_384;
    private const int MaxCharacters = 32_767;
    private const string CutMark = "… (cut: a cell holds no more)";
    private const uint Plain = 0,
        Heading = 1,
        Text = 2,
        Rounded = 3,
        Clock = 4;

    // The first id of a format that is not built in.
    private const uint ClockFormat = 164;

    /// <param name="showsRounded">Whether fractions are shown with two decimals.</param>
    public static void Write(Stream stream, IEnumerable<Grid> grids, bool showsRounded)
    {
        // The package needs a stream that it can seek in and read.
        using var package = new MemoryStream();
        using (var document = SpreadsheetDocument.Create(package, SpreadsheetDocumentType.Workbook))
        {
            var book = document.AddWorkbookPart();
            book.AddNewPart<WorkbookStylesPart>().Stylesheet = Styles();
            var sheets = new Xl.Sheets();
            var printedHeadings = new Xl.DefinedNames();
            foreach (var (i, grid) in grids.Index())
            {
                var part = book.AddNewPart<WorksheetPart>();
                WriteSheet(part, grid, showsRounded);
                sheets.Append(
                    new Xl.Sheet
                    {
                        Id = book.GetIdOfPart(part),
                        SheetId = (uint)i + 1,
                        Name = grid.Name,
                    }
                );
                string name = $"'{grid.Name.Replace("'", "''", StringComparison.Ordinal)}'";
                printedHeadings.Append(
                    new Xl.DefinedName($"{name}!$A:$A,{name}!$1:$1")
                    {
                        Name = "_xlnm.Print_Titles",
                        LocalSheetId = (uint)i,
                    }
                );
            }

            book.Workbook = new Xl.Workbook(new Xl.BookViews(new Xl.WorkbookView()), sheets, printedHeadings);
        }

        package.WriteTo(stream);
    }

    private static void WriteSheet(WorksheetPart part, Grid grid, bool showsRounded)
    {
        if (grid.Headings.Count > MaxColumns)
        {
            throw new BadInputException(Limits.TooMany("columns for a sheet", MaxColumns));
        }

        using var xml = OpenXmlWriter.Create(part);
        xml.WriteStartElement(new Xl.Worksheet());
        xml.WriteElement(new Xl.SheetProperties(new Xl.PageSetupProperties { FitToPage = true }));
        var frozenHeader = new Xl.Pane
        {
            VerticalSplit = 1,
            TopLeftCell = "A2",
            ActivePane = Xl.PaneValues.BottomLeft,
            State = Xl.PaneStateValues.Frozen,
        };
        xml.WriteElement(new Xl.SheetViews(new Xl.SheetView(frozenHeader) { WorkbookViewId = 0 }));
        var layout = new SheetLayout(grid);
        xml.WriteElement(
            new Xl.Columns(
                grid.Headings.Select(
                    (_, i) =>
                        new Xl.Column
                        {
                            Min = (uint)i + 1,
                            Max = (uint)i + 1,
                            CustomWidth = true,
                            Width = layout.Widths[i],
                        }
                )
            )
        );
        xml.WriteStartElement(new Xl.SheetData());
        foreach (var (r, row) in grid.Rows.Prepend(grid.Headings).Index())
        {
            if (r == MaxRows)
            {
                throw new BadInputException($"{Limits.TooMany("rows for a sheet", MaxRows)} Write CSV or JSON.");
            }

            var cells = row.Index()
                .Where(cell => cell.Item is not null)
                .Select(cell => Cell($"{Sheet.Letters(cell.Index)}{r + 1}", cell.Item!, r == 0, showsRounded));
            var line = new Xl.Row(cells) { RowIndex = (uint)r + 1 };
            if (layout.HeightOf(row) is { } height)
            {
                (line.Height, line.CustomHeight) = (height, true);
            }

            xml.WriteElement(line);
        }

        xml.WriteEndElement();

        xml.WriteElement(new Xl.PrintOptions { GridLines = true });

        // As many pages long as it takes.
        xml.WriteElement(
            new Xl.PageSetup
            {
                Orientation = Xl.OrientationValues.Landscape,
                FitToWidth = (uint)layout.PagesWide,
                FitToHeight = 0,
            }
        );
        xml.WriteElement(new Xl.HeaderFooter(new Xl.OddFooter("&A, page &P of &N")));
        xml.WriteEndElement();
    }

    private static string Fitted(string text)
    {
        int kept = MaxCharacters - CutMark.Length;
        return text.Length <= MaxCharacters
            ? text
            : text[..(char.IsHighSurrogate(text[kept - 1]) ? kept - 1 : kept)] + CutMark;
    }

    private static Xl.Cell Cell(string name, object value, bool isHeading, bool showsRounded) =>
        value is string text
            ? new Xl.Cell(
                new Xl.InlineString(new Xl.Text(Escaped(Fitted(text))) { Space = SpaceProcessingModeValues.Preserve })
            )
            {
                CellReference = name,
                DataType = Xl.CellValues.InlineString,
                StyleIndex = isHeading ? Heading : Text,
            }
        : value is ClockCell time
            ? new Xl.Cell(new Xl.CellValue(Words.Minute(time.Minutes) / Words.MinutesPerDay))
            {
                CellReference = name,
                StyleIndex = Clock,
            }
        : new Xl.Cell(new Xl.CellValue(Convert.ToString(value, CultureInfo.InvariantCulture)!))
        {
            CellReference = name,
            StyleIndex =
                showsRounded && value is double number && (number == 0 || Math.Abs(number) >= 0.1) ? Rounded : Plain,
        };

    // XML cannot hold control characters, so the format writes them as _xHHHH_.
    private static string Escaped(string text) => Unwritable().Replace(text, match => $"_x{(int)match.Value[0]:X4}_");

    private static Xl.Stylesheet Styles() =>
        new(
            new Xl.NumberingFormats(new Xl.NumberingFormat { NumberFormatId = ClockFormat, FormatCode = "[hh]:mm" }),
            new Xl.Fonts(Font(), Font(new Xl.Bold())),
            new Xl.Fills(Fill(Xl.PatternValues.None), Fill(Xl.PatternValues.Gray125)),
            new Xl.Borders(new Xl.Border()),
            new Xl.CellStyleFormats(new Xl.CellFormat()),
            new Xl.CellFormats(
                Format(0, 0),
                Format(49, 1, wraps: true),
                Format(49, 0, wraps: true),
                Format(4, 0),
                Format(ClockFormat, 0)
            ),
            new Xl.CellStyles(
                new Xl.CellStyle
                {
                    Name = "Normal",
                    FormatId = 0,
                    BuiltinId = 0,
                }
            )
        );

    private static Xl.Fill Fill(Xl.PatternValues pattern) => new(new Xl.PatternFill { PatternType = pattern });

    private static Xl.Font Font(params OpenXmlElement[] traits) =>
        new([.. traits, new Xl.FontSize { Val = 11 }, new Xl.FontName { Val = "Calibri" }]);

    /// <param name="builtIn">0 is General, 4 is #,##0.00 and 49 is Text.</param>
    private static Xl.CellFormat Format(uint builtIn, uint font, bool wraps = false) =>
        new(new Xl.Alignment { Vertical = Xl.VerticalAlignmentValues.Top, WrapText = wraps })
        {
            ApplyAlignment = true,
            NumberFormatId = builtIn,
            FontId = font,
            ApplyNumberFormat = true,
            ApplyFont = true,
        };

    [GeneratedRegex(@"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();
}
