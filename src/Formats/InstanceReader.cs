using System.Text;
using Eelrp.Formats.Benchmarks;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Native;
using Eelrp.Formats.Osrm;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats;

/// <summary>A valid instance, and what looked like a slip in it.</summary>
internal sealed record LoadedInstance(Instance Instance, IReadOnlyList<Problem> Warnings);

/// <param name="Rounding">
/// For the distances of a VRPLIB file, by default to the nearest whole number, or of Solomon's or Cordeau's, by default
/// none.
/// </param>
/// <param name="CodePage">Of text that is not Unicode.</param>
/// <param name="Roads">Replaces the instance's own distances and durations.</param>
internal sealed record ReadOptions(Rounding? Rounding = null, Encoding? CodePage = null, OsrmTable? Roads = null)
{
    /// <summary>
    /// Leaves <see cref="Instance.SplitOrders"/> unapplied: a road table has one row for each address.
    /// </summary>
    public bool KeepsOrdersWhole { get; init; }
}

/// <summary>
/// Reads an instance in any supported form: a folder of tables, or a file whose format it recognises by content.
/// </summary>
internal static class InstanceReader
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".txt"];

    /// <exception cref="BadInputException">With every problem that was found.</exception>
    public static LoadedInstance ReadPath(string path, ReadOptions? options = null) =>
        Directory.Exists(path)
            ? InputFile.Naming(path, () =>
                ReadTables([.. TableFiles(path).Select(file => (Path.GetFileName(file), Loader(file)))], options)
            )
            : InputFile.Read(path, bytes => Read(bytes, options));

    /// <summary>Whether a file is, by its name, one of an instance's tables.</summary>
    public static bool IsTableFile(string path) =>
        TableExtensions.Contains(Path.GetExtension(path).ToLowerInvariant())
        && Layout.TableOf(Path.GetFileNameWithoutExtension(path)) is not null;

    /// <summary>One file of any format, or several that are tables.</summary>
    public static LoadedInstance Read(
        IReadOnlyList<(string Name, ReadOnlyMemory<byte> Bytes)> files,
        ReadOptions? options = null
    ) =>
        files is [var only]
            ? Read(only.Bytes, options)
            : ReadTables(
                [.. files.Select(file => (file.Name, (Func<ReadOnlyMemory<byte>>)(() => file.Bytes)))],
                options
            );

    /// <inheritdoc cref="ReadPath"/>
    public static LoadedInstance Read(ReadOnlyMemory<byte> bytes, ReadOptions? options = null)
    {
        var problems = new ProblemList();
        if (Workbook.Recognises(bytes.Span))
        {
            return Read(new InstanceTables(Workbook.Read(bytes), problems), options, problems);
        }

        var utf8 = TextDecoder.ToUtf8(bytes, options?.CodePage, warning => problems.Warn(Place.Top, warning));
        switch (utf8.Span.TrimStart(" \t\r\n"u8))
        {
            case []:
                throw new BadInputException("The file is empty.");
            case [(byte)'{' or (byte)'[' or (byte)'/', ..]:
                var root = JsonTree.ReadObject(utf8.Span);
                var instance = SchneiderReader.Recognises(root)
                    ? SchneiderReader.Read(root, problems)
                    : InstanceBinder.Bind(root, problems);
                return Finish(instance, options, problems, problem => Locate(problem, root));
        }

        var first = new Lines(utf8).Expect("its first line");
        var rounded = options is null ? null : options with { Rounding = null };
        if (first.IsNumeric ? first.Words().Length == 4 : SolomonReader.Recognises(new Lines(utf8)))
        {
            Func<Lines, Rounding, Instance> read = first.IsNumeric ? CordeauReader.Read : SolomonReader.Read;
            return Finish(read(new Lines(utf8), options?.Rounding ?? Rounding.None), rounded, problems, problem =>
                problem
            );
        }

        if (first.IsNumeric || (utf8.Span.IndexOf("_SECTION"u8) < 0 && utf8.Span.IndexOf("_section"u8) < 0))
        {
            return Finish(ReadClassic(first, new Lines(utf8)), options, problems, problem => problem);
        }

        var vrplib = VrplibReader.Read(new Lines(utf8), options?.Rounding ?? Rounding.Nearest);
        return Finish(vrplib, vrplib.Roads.DistanceKm is null ? rounded : options, problems, problem => problem);
    }

    /// <summary>Any CSV file may be a table that a vehicle names, or one with a misspelt name.</summary>
    private static IEnumerable<string> TableFiles(string folder) =>
        InputFile
            .In(folder)
            .Where(path => IsTableFile(path) || path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));

    private static Func<ReadOnlyMemory<byte>> Loader(string file) => () => InputFile.Bytes(file);

    private static LoadedInstance ReadTables(
        (string Name, Func<ReadOnlyMemory<byte>> Bytes)[] files,
        ReadOptions? options
    )
    {
        var problems = new ProblemList();
        var sheets = Array.ConvertAll(files, file => CsvSheet.Of(file.Name, file.Bytes, options?.CodePage, problems));
        return Read(new InstanceTables(sheets, problems), options, problems);
    }

    private static LoadedInstance Read(InstanceTables tables, ReadOptions? options, ProblemList problems) =>
        Finish(InstanceBinder.Bind(tables.Root, problems), options, problems, tables.Locate);

    private static LoadedInstance Finish(
        Instance instance,
        ReadOptions? options,
        ProblemList problems,
        Func<Problem, Problem> locate
    )
    {
        if (options?.Rounding is not null)
        {
            problems.Warn(
                Place.Top,
                "The rounding rule has no effect: it applies only to the coordinates of "
                    + "VRPLIB, Solomon and Cordeau files."
            );
        }

        instance =
            options?.Roads is { } roads && !problems.HasErrors ? OsrmRoads.Apply(instance, roads, problems) : instance;
        new InstanceValidator(instance, problems).Validate();
        Problem[] located = [.. problems.All.Select(locate)];

        return problems.HasErrors
            ? throw new BadInputException([.. located.Where(p => !p.IsWarning || p.Kind == ProblemKind.NotRead)])
            : new LoadedInstance(options?.KeepsOrdersWhole == true ? instance : OrderSplitter.Apply(instance), located);
    }

    private static Instance ReadClassic(Line first, Lines lines) =>
        (first.IsNumeric ? first.Words().Length : 0) switch
        {
            1 => ProdhonReader.Read(lines),
            5 => AkcaReader.Read(lines),
            _ => throw first.Problem(
                $"The format is not recognised: it starts with {Words.Quote(first.Text)}. "
                    + "Expected a JSON instance, a workbook, "
                    + "or a Prodhon, Schneider, Akca, Solomon, Cordeau or VRPLIB benchmark file. For CSV tables, "
                    + "give the folder that holds them all."
            ),
        };

    /// <summary>Gives a problem that the validator found the line of the value that it is about.</summary>
    private static Problem Locate(Problem problem, ObjectNode root)
    {
        if (problem.Location is not null || problem.Line is not null || problem.Place == Place.Top)
        {
            return problem;
        }

        var (section, index, _, field) = problem.Place;
        var owner = section.Length == 0 ? root : root[section];
        if (index is { } i && owner is ListNode list)
        {
            owner = list.Items[i];
        }

        var value = (owner as ObjectNode)?[field.Split('[')[0]];
        return problem with { Line = (value ?? owner)?.Line };
    }
}
