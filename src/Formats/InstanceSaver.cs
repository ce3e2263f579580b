using System.Security.Cryptography;
using Eelrp.Formats.Native;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats;

/// <summary>
/// Saves an instance as JSON, a workbook or a folder of CSV tables. Tables are read back first, so that nothing is lost
/// unnoticed.
/// </summary>
internal static class InstanceSaver
{
    private const string Refusal =
        "Tables cannot hold this instance exactly, as when an id starts or ends with a space. Save it as JSON.";

    /// <param name="inputs">Paths that must not be overwritten.</param>
    /// <param name="replaces">Whether it may replace a file that holds other data.</param>
    public static void Save(
        Instance instance,
        string path,
        IEnumerable<string>? inputs = null,
        bool replaces = false
    ) => InputFile.Naming(path, () =>
        {
            inputs ??= [];
            switch (
                Directory.Exists(path) || Path.EndsInDirectorySeparator(path)
                    ? ""
                    : Path.GetExtension(path).ToLowerInvariant()
            )
            {
                case ".json":
                    var json = OutputFile.Prepare(path, inputs);
                    RequireFree(json, replaces, old =>
                        Read(old) is { } other && Fingerprint(other) == Fingerprint(instance)
                    );
                    json.Write(stream => InstanceWriter.Write(stream, instance));
                    break;
                case ".xlsx":
                    var file = OutputFile.Prepare(path, inputs);
                    var workbook = Exactly(instance, grids =>
                        [("", Bytes(stream => WorkbookOutput.Write(stream, grids, showsRounded: false)))]
                    )[0].Bytes;
                    RequireFree(file, replaces, old => Cells(InputFile.Bytes(old)).SequenceEqual(Cells(workbook)));
                    file.Write(stream => stream.Write(workbook.Span));
                    break;
                case "":
                    var tables = Exactly(instance, grids =>
                        grids.ConvertAll(grid => ($"{grid.Name}.csv", Bytes(stream => CsvOutput.Write(stream, grid))))
                    );
                    SaveFolder(path, tables, inputs, replaces);
                    break;
                default:
                    throw new BadInputException(
                        "Expected a name that ends in .json or .xlsx, or a folder for CSV tables."
                    );
            }

            return true;
        });

    /// <summary>The same for two instances if and only if they are the same.</summary>
    public static string Fingerprint(Instance instance)
    {
        using var hash = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            InstanceWriter.Write(stream, instance);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    private static void SaveFolder(
        string folder,
        List<(string Name, ReadOnlyMemory<byte> Bytes)> tables,
        IEnumerable<string> inputs,
        bool replaces
    )
    {
        OutputFile.PrepareFolder(folder);
        var stale = TableFolder
            .Tables(folder)
            .Concat(((string[])[TableFolder.MappingBeside(folder)]).Where(File.Exists))
            .Select(Path.GetFileName)
            .Except(tables.Select(table => table.Name))
            .ToList();
        if (stale.Count > 0)
        {
            throw new BadInputException(
                $"It already holds {Words.List(stale!)}, which would become part of the instance. "
                    + "Choose an empty folder."
            );
        }

        var files = tables.ConvertAll(table => OutputFile.Prepare(Path.Combine(folder, table.Name), inputs));
        files
            .Zip(tables)
            .ToList()
            .ForEach(each =>
                RequireFree(each.First, replaces, old =>
                    InputFile.Bytes(old).Span.SequenceEqual(each.Second.Bytes.Span)
                )
            );
        foreach (var (file, table) in files.Zip(tables))
        {
            file.Write(stream => stream.Write(table.Bytes.Span));
        }
    }

    private static ReadOnlyMemory<byte> Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.GetBuffer().AsMemory(0, (int)stream.Length);
    }

    private static void RequireFree(OutputFile file, bool replaces, Func<string, bool> isExpendable)
    {
        if (!replaces && file.Replaced is { } old && !isExpendable(old))
        {
            throw new BadInputException(
                $"{Words.Printable(Path.GetFileName(old))} holds other data, which would be lost. "
                    + "Choose another name, or give --replace."
            );
        }
    }

    private static Instance? Read(string path)
    {
        try
        {
            return InstanceReader.ReadPath(path).Instance;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static IEnumerable<object?> Cells(ReadOnlyMemory<byte> workbook) =>
        Workbook.Recognises(workbook.Span)
            ? Workbook
                .Read(workbook)
                .SelectMany(sheet => sheet.RowsIfReadable().SelectMany(row => row.Cells).Prepend(sheet.Name))
            : [];

    /// <summary>
    /// The files of tables that read back as the instance. It is an exact statement, so whatever they would be asked is
    /// answered in a mapping among them.
    /// </summary>
    private static List<(string Name, ReadOnlyMemory<byte> Bytes)> Exactly(
        Instance instance,
        Func<List<Grid>, List<(string, ReadOnlyMemory<byte>)>> write
    )
    {
        bool hasZeros = instance.Days.Any(day =>
            day.Orders.Any(order => order.Demand.Values.Concat(order.Pickup.Values).All(quantity => quantity == 0))
        );
        List<MappingLine> answers = hasZeros ? [Asker.Offer(Topic.ZeroLines, "orders", "visit").Line] : [];
        while (true)
        {
            var files = write([
                .. InstanceGrids.Of(instance),
                .. answers.Count > 0 ? [MappingSaver.GridOf(answers)] : (Grid[])[],
            ]);
            try
            {
                RequireSame(instance, InstanceReader.Read(files).Instance);
                return files;
            }
            catch (BadInputException bad) when (bad.Message != Refusal)
            {
                var more = bad
                    .Questions.SelectMany(question => question.Readings)
                    .Where(r => r.IsAsWritten)
                    .Select(r => r.Line)
                    .Except(answers)
                    .ToList();
                answers.AddRange(more.Count > 0 ? more : throw new BadInputException($"{Refusal} ({bad.Problems[0]})"));
            }
        }
    }

    private static void RequireSame(Instance instance, Instance copy)
    {
        // Nodes mean nothing without a matrix, and a name is only a label.
        var roads = copy.Roads.Nodes.Count == 0 ? instance.Roads with { Nodes = [] } : instance.Roads;
        if (Fingerprint(copy) != Fingerprint(instance with { Roads = roads, Name = instance.Name.Trim() }))
        {
            throw new BadInputException(Refusal);
        }
    }
}
