using System.Security.Cryptography;
using Eelrp.Formats.Native;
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
    /// <param name="inputs">Paths that must not be overwritten.</param>
    public static void Save(Instance instance, string path, params string[] inputs) => InputFile.Naming(path, () =>
        {
            switch (
                Directory.Exists(path) || Path.EndsInDirectorySeparator(path)
                    ? ""
                    : Path.GetExtension(path).ToLowerInvariant()
            )
            {
                case ".json":
                    OutputFile.Prepare(path, inputs).Write(stream => InstanceWriter.Write(stream, instance));
                    break;
                case ".xlsx":
                    var file = OutputFile.Prepare(path, inputs);
                    var workbook = Bytes(stream =>
                        WorkbookOutput.Write(stream, InstanceGrids.Of(instance), showsRounded: false)
                    );
                    RequireSame(instance, () => InstanceReader.Read(workbook));
                    file.Write(stream => stream.Write(workbook.Span));
                    break;
                case "":
                    var tables = InstanceGrids
                        .Of(instance)
                        .ConvertAll(grid => ($"{grid.Name}.csv", Bytes(stream => CsvOutput.Write(stream, grid))));
                    RequireSame(instance, () => InstanceReader.Read(tables));
                    SaveFolder(path, tables, inputs);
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
        string[] inputs
    )
    {
        OutputFile.PrepareFolder(folder);
        var stale = TableFolder
            .Tables(folder)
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

    private static void RequireSame(Instance instance, Func<LoadedInstance> readBack)
    {
        const string Refusal =
            "Tables cannot hold this instance exactly, as when an id starts or ends with a space. Save it as JSON.";
        Instance copy;
        try
        {
            copy = readBack().Instance;
        }
        catch (BadInputException bad)
        {
            throw new BadInputException($"{Refusal} ({bad.Problems[0]})");
        }

        // Nodes mean nothing without a matrix, and a name is only a label.
        var roads = copy.Roads.Nodes.Count == 0 ? instance.Roads with { Nodes = [] } : instance.Roads;
        if (Fingerprint(copy) != Fingerprint(instance with { Roads = roads, Name = instance.Name.Trim() }))
        {
            throw new BadInputException(Refusal);
        }
    }
}
