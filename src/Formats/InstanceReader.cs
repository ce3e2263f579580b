using System.Globalization;
using System.Text;
using Eelrp.Formats.Benchmarks;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Native;
using Eelrp.Formats.Routers;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Studies;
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
internal sealed record ReadOptions(Rounding? Rounding = null, Encoding? CodePage = null, RouterTable? Roads = null)
{
    /// <summary>
    /// Leaves <see cref="Instance.SplitOrders"/> unapplied: a road table has one row for each address.
    /// </summary>
    public bool KeepsOrdersWhole { get; init; }

    /// <summary>Whether an input without depots is given a closed one, for a study that proposes its own.</summary>
    public bool MayLackDepots { get; init; }

    /// <summary>Mappings that are not among the tables. The last has the last word.</summary>
    public IReadOnlyList<TableFile> Mappings { get; init; } = [];

    /// <summary>Is filled with how the tables were understood.</summary>
    public ReadingContext? Context { get; init; }
}

/// <summary>
/// Reads an instance in any supported form: a folder of tables, or a file whose format it recognises by content.
/// </summary>
internal static class InstanceReader
{
    // More would only bury the first, in every plan and report.
    private const int MostKeptWarnings = 50;

    /// <exception cref="BadInputException">With every problem that was found.</exception>
    public static LoadedInstance ReadPath(string path, ReadOptions? options = null)
    {
        if (Directory.Exists(path))
        {
            return InputFile.Naming(path, () =>
                ReadTables([.. InputFile.In(path).Where(File.Exists).Select(TableFile.At)], options)
            );
        }

        options ??= new ReadOptions();
        return InputFile.Read(path, bytes =>
            Read(
                bytes,
                Workbook.Recognises(bytes.Span) && File.Exists(TableFolder.MappingBeside(path))
                    ? options with
                    {
                        Mappings = [TableFile.At(TableFolder.MappingBeside(path)), .. options.Mappings],
                    }
                    : options
            )
        );
    }

    /// <summary>One file of any format, or several that are tables.</summary>
    public static LoadedInstance Read(
        IReadOnlyList<(string Name, ReadOnlyMemory<byte> Bytes)> files,
        ReadOptions? options = null
    ) =>
        files is [var only]
            ? Read(only.Bytes, options)
            : ReadTables([.. files.Select(file => new TableFile(file.Name, () => file.Bytes))], options);

    /// <inheritdoc cref="ReadPath"/>
    public static LoadedInstance Read(ReadOnlyMemory<byte> bytes, ReadOptions? options = null)
    {
        if (Workbook.Recognises(bytes.Span))
        {
            return ReadTables([new TableFile("", () => bytes)], options);
        }

        var problems = options?.Context?.Problems ?? new ProblemList();
        if (options?.Mappings.Count > 0)
        {
            problems.Warn(Place.Top, "The mapping has no effect: it applies only to workbooks and folders of tables.");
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
                    : InstanceBinder.Bind(root, problems, options?.MayLackDepots == true);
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

    private static LoadedInstance ReadTables(TableFile[] files, ReadOptions? options)
    {
        var context = options?.Context ?? new ReadingContext();
        var problems = context.Problems;
        var catalogue = new Catalogue(files, options?.Mappings ?? [], options?.CodePage, context.Mapping, problems);
        if (options?.MayLackDepots == true)
        {
            catalogue.DoWithoutDepots();
        }

        var tables = new InstanceTables(catalogue, context, hasRouterTable: options?.Roads is not null);
        var instance = InstanceBinder.Bind(tables.Root, problems) with { ExistingDepots = tables.ExistingDepots };
        return Finish(instance, options, problems, problem =>
            tables.Locate(
                problem.Kind == ProblemKind.OtherRoadUnit && tables.AssumesRoadUnit
                    ? problem with
                    {
                        IsWarning = false,
                        Message = $"{problem.Message} If they are right, name it {problem.Place.Field}.",
                    }
                    : problem
            )
        );
    }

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
            options?.Roads is { } roads && !problems.HasErrors
                ? RouterRoads.Apply(instance, roads, problems)
                : instance;
        instance = options?.MayLackDepots == true && !problems.HasErrors ? NewSites.WithStandIn(instance) : instance;
        new InstanceValidator(instance, problems).Validate();
        Problem[] located =
        [
            .. problems.All.Select(problem =>
                options?.Roads is not null && problem.Kind == ProblemKind.FreeRoads
                    ? problem with
                    {
                        IsWarning = false,
                    }
                    : locate(problem)
            ),
        ];
        if (!Array.TrueForAll(located, problem => problem.IsWarning))
        {
            throw new BadInputException([.. located.Where(p => !p.IsWarning || p.Kind == ProblemKind.NotRead)]);
        }

        int more = located.Length - MostKeptWarnings;
        instance = instance with
        {
            Warnings =
            [
                .. located.Take(MostKeptWarnings).Select(warning => warning.ToString()),
                .. more > 0
                    ? [$"There {(more == 1 ? "is" : "are")} {Words.Count(more, "more warning")}."]
                    : (string[])[],
            ],
        };
        return new LoadedInstance(
            options?.KeepsOrdersWhole == true ? instance : OrderSplitter.Apply(instance),
            located
        );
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
        var owner = section.Split('[', ']') switch
        {
            [""] => root,
            ["days", var day, ".orders"] => (
                root["days"]?.AsList()?[int.Parse(day, CultureInfo.InvariantCulture)] as ObjectNode
            )?["orders"],
            _ => root[section],
        };
        if (index is { } i && owner is ListNode list)
        {
            owner = list.Items[i];
        }

        var value = (owner as ObjectNode)?[field.Split('[')[0]];
        return problem with { Line = (value ?? owner)?.Line };
    }
}
