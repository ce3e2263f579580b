using System.Text;
using Eelrp.Formats.Inspecting;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats;

/// <summary>
/// Adds lines to a mapping in CSV. All that the file has stays, with the user's own rows and columns.
/// </summary>
internal static class MappingSaver
{
    public static Grid GridOf(IEnumerable<MappingLine> lines) =>
        new(MappingFile.Name, MappingFile.Headings, lines.Select(Cells));

    /// <summary>A line to fill in for each question, and for each other sheet and column that is not read.</summary>
    public static IEnumerable<MappingLine> Draft(Inspection inspection) =>
        (
            (MappingLine[])
                [
                    .. inspection.Questions.Select(Draft),
                    .. from sheet in inspection.LeftOut
                    where sheet is { Sheet: not null, IsIgnored: false }
                    select new MappingLine(sheet.Sheet!, "", "")
                    {
                        Note = $"Which table is it? It has {Words.List(sheet.Headings)}.",
                    },
                    .. from table in inspection.Tables
                    from column in table.Columns
                    where column is { Field: null, IsIgnored: false }
                    select new MappingLine(table.Scope, column.Heading, "")
                    {
                        Note = $"Which field is it, if any? It holds {column.Example}.",
                    },
                ]
        ).DistinctBy(line => line with { Note = "" });

    /// <exception cref="BadInputException">The file is there, and is no mapping in CSV.</exception>
    public static void Add(string path, IEnumerable<MappingLine> lines, Encoding? codePage = null)
    {
        var file = OutputFile.Prepare(path);
        var table = file.Replaced is null
            ? null
            : (TableFile.At(path) is { IsWorkbook: false } text ? MappingFile.Find(text.Sheets(codePage)[0]) : null)
                ?? throw new BadInputException("It is not a mapping in CSV, and was left as it is.") { File = path };
        var header = table?.Header ?? new SheetRow(0, []);
        object?[] headings = [.. header.Cells, .. MappingFile.Headings.Except(header.Cells.Select(Sheet.Key))];
        var drafted = (table is null ? [] : MappingFile.Lines(table))
            .Select(line => (line.Table, line.Heading, line.Field))
            .ToHashSet();
        var added = lines.Where(line => !IsOpen(line) || !drafted.Contains((line.Table, line.Heading, line.Field)));
        string[][] rows =
        [
            .. (table?.Splitting.Rows ?? [header]).Select(row =>
                Array.ConvertAll(row.Number == header.Number ? headings : row.Cells, Sheet.Typed)
            ),
            .. added.Select(line =>
                Array.ConvertAll(headings, name =>
                    Cells(line).ElementAtOrDefault(Array.IndexOf(MappingFile.Headings, Sheet.Key(name))) ?? ""
                )
            ),
        ];
        file.Write(stream => CsvOutput.Write(stream, new Grid(MappingFile.Name, rows[0], rows[1..])));
    }

    private static string[] Cells(MappingLine line) =>
        [line.Table, line.Heading, line.Field, line.Unit, line.Value, line.Note];

    private static bool IsOpen(MappingLine line) =>
        line.Value.Length == 0 && (line.Field.Length == 0 || Topic.All.Any(topic => topic.Name == line.Field));

    // What all readings share is filled in, as long as that alone says nothing.
    private static MappingLine Draft(Question question)
    {
        var first = question.Readings[0].Line;
        bool isTopic = question.Readings.All(r => r.Line.Field == first.Field) && IsOpen(first with { Value = "" });
        string readings = string.Join(
            " Or: ",
            question.Readings.Select(reading => $"{reading.Text} ({reading.Line}).")
        );
        return new(first.Table, first.Heading, isTopic ? first.Field : "") { Note = $"{question.Text} {readings}" };
    }
}
