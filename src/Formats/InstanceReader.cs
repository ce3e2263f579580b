using System.Globalization;
using System.Text;
using Eelrp.Formats.Benchmarks;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Doubts;
using Eelrp.Formats.Native;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Routers;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Studies;
using Eelrp.Model.Validation;

namespace Eelrp.Formats;

/// <summary>A valid instance, what was noted of it, and how it was read.</summary>
internal sealed record LoadedInstance(Instance Instance, IReadOnlyList<Problem> Warnings, ReadingContext Context);

/// <param name="Rounding">
/// For the distances of a VRPLIB file, by default to the nearest whole number, or of Solomon's or Cordeau's, by default
/// none.
/// </param>
/// <param name="CodePage">Of text files, if the user names it.</param>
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

    /// <summary>Further lines, after those of all mappings.</summary>
    public IReadOnlyList<MappingLine> Answers { get; init; } = [];

    /// <summary>Is filled with how the tables were understood.</summary>
    public ReadingContext? Context { get; init; }
}

/// <summary>
/// Reads an instance in any supported form: a folder of tables, or a file whose format it recognises by content.
/// </summary>
internal static class InstanceReader
{
    // More would only bury the first, in every plan and report.
    private const int MaxKeptWarnings = 50;

    /// <exception cref="BadInputException">With every error and question.</exception>
    public static LoadedInstance ReadPath(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        if (Directory.Exists(path))
        {
            return InputFile.Naming(path, () =>
                ReadTables([.. InputFile.In(path).Where(File.Exists).Select(TableFile.At)], options)
            );
        }

        string beside = TableFolder.MappingBeside(path);
        options = options with
        {
            Mappings = [.. File.Exists(beside) ? [TableFile.At(beside)] : (TableFile[])[], .. options.Mappings],
        };
        var loaded = InputFile.Read(path, bytes => Read(bytes, options));
        loaded.Context.Files.Add(path);
        return loaded;
    }

    /// <summary>One file of any format, or several that are tables.</summary>
    public static LoadedInstance Read(
        IReadOnlyList<(string Name, ReadOnlyMemory<byte> Bytes)> files,
        ReadOptions? options = null
    ) =>
        files is [var only]
        && !(
            only.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && TableNames.Of(only.Name[..^4]) is not null
        )
            ? Read(only.Bytes, options)
            : ReadTables([.. files.Select(file => new TableFile(file.Name, () => file.Bytes))], options ?? new());

    /// <inheritdoc cref="ReadPath"/>
    public static LoadedInstance Read(ReadOnlyMemory<byte> bytes, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        return Workbook.Recognises(bytes.Span)
            ? ReadTables([new TableFile("", () => bytes)], options)
            : InContext(options, context => ReadText(TextDecoder.ToUtf8(bytes, options.CodePage), options, context));
    }

    /// <summary>An instance that Eelrp wrote itself, in UTF-8, with its orders whole.</summary>
    public static Instance ReadStored(ReadOnlyMemory<byte> utf8) =>
        ReadText(utf8, new ReadOptions { KeepsOrdersWhole = true }, new ReadingContext()).Instance;

    private static LoadedInstance InContext(ReadOptions options, Func<ReadingContext, LoadedInstance> read)
    {
        var context = options.Context ?? new ReadingContext();
        context.Asker.CodePage = options.CodePage;
        return context.Asker.Finish(() => read(context));
    }

    private static void AddMappings(ReadOptions options, ReadingContext context)
    {
        foreach (var file in options.Mappings)
        {
            context.Files.AddRange(file.From is null ? [] : [file.From]);
            if (!file.Sheets(options.CodePage).Exists(sheet => MappingFile.AddTo(context.Asker.Mapping, sheet)))
            {
                string headings = Words.List(MappingFile.Headings.Take(3).Select(Words.Quote));
                throw new BadInputException($"A mapping needs the headings {headings}.", file.Label);
            }
        }

        options.Answers.ToList().ForEach(context.Asker.Mapping.Add);
    }

    private static LoadedInstance ReadText(ReadOnlyMemory<byte> utf8, ReadOptions options, ReadingContext context)
    {
        AddMappings(options, context);
        if (context.Asker.Mapping.Unused.FirstOrDefault() is { } idle)
        {
            context.Asker.Note(
                idle.Location,
                "It has no effect: this input is no table, and is read as it is written."
            );
        }

        switch (utf8.Span.TrimStart(" \t\r\n"u8))
        {
            case []:
                throw new BadInputException("The file is empty.");
            case [(byte)'{' or (byte)'[' or (byte)'/', ..]:
                var root = JsonTree.ReadObject(utf8.Span);
                var instance = SchneiderReader.Recognises(root)
                    ? SchneiderReader.Read(root, context.Problems)
                    : InstanceBinder.Bind(root, context.Problems, options.MayLackDepots);
                return Finish(instance, options, context, problem => Locate(problem, root));
        }

        var first = new Lines(utf8).Expect("its first line");
        var rounded = options with { Rounding = null };
        if (first.IsNumeric ? first.Words().Length == 4 : SolomonReader.Recognises(new Lines(utf8)))
        {
            Func<Lines, Rounding, Instance> read = first.IsNumeric ? CordeauReader.Read : SolomonReader.Read;
            return Finish(read(new Lines(utf8), options.Rounding ?? Rounding.None), rounded, context, problem =>
                problem
            );
        }

        if (first.IsNumeric || (utf8.Span.IndexOf("_SECTION"u8) < 0 && utf8.Span.IndexOf("_section"u8) < 0))
        {
            return Finish(ReadClassic(first, new Lines(utf8)), options, context, problem => problem);
        }

        var vrplib = VrplibReader.Read(new Lines(utf8), options.Rounding ?? Rounding.Nearest);
        return Finish(vrplib, vrplib.Roads.DistanceKm is null ? rounded : options, context, problem => problem);
    }

    private static LoadedInstance ReadTables(TableFile[] files, ReadOptions options) => InContext(options, context =>
        {
            var catalogue = context.Catalogue = new Catalogue(files, context.Asker);
            AddMappings(options, context);
            catalogue.Sort(FileRoles.IsResult);
            context.Files.AddRange(
                files
                    .Except(catalogue.Results)
                    .Where(file => file.MayHoldTable || !catalogue.OtherFiles.Contains(file))
                    .Select(file => file.From)
                    .OfType<string>()
            );
            if (options.MayLackDepots)
            {
                catalogue.DoWithoutDepots();
            }

            var found = new FoundTables(catalogue, context);
            Titles.Settle(found);
            Leftovers.Settle(found, context, hasRouterTable: options.Roads is not null, isForStudy: sheet =>
                FileRoles.OfSheet(sheet) is not null
            );
            var tables = new InstanceTables(found, context);
            var distances = found.RoadBinding(RoadHeadings.Distance);
            BareUnits.Settle(distances, usesCoordinates: distances is null && options.Roads is null, context);
            var origins = new Origins(found, context.Records, tables.History);
            var instance = InstanceBinder.Bind(tables.Root, context.Problems) with
            {
                ExistingDepots = tables.ExistingDepots,
            };
            return Finish(instance, options, context, origins.Locate, origins);
        });

    /// <param name="tables">Null for an exact statement, whose slips are only pointed out.</param>
    private static LoadedInstance Finish(
        Instance instance,
        ReadOptions options,
        ReadingContext context,
        Func<Problem, Problem> locate,
        Origins? tables = null
    )
    {
        var (asker, problems) = (context.Asker, context.Problems);
        if (options.Rounding is not null)
        {
            asker.Note(
                null,
                "The rounding rule has no effect: it applies only to the coordinates of VRPLIB, "
                    + "Solomon and Cordeau files."
            );
        }

        instance =
            options.Roads is { } roads && !problems.HasErrors ? RouterRoads.Apply(instance, roads, asker) : instance;
        instance = options.MayLackDepots && !problems.HasErrors ? NewSites.WithStandIn(instance) : instance;
        new InstanceValidator(instance, problems).Validate();
        if (problems.HasErrors)
        {
            throw new BadInputException([.. problems.All.Where(problem => !problem.IsWarning).Select(locate)]);
        }

        bool IsRouters(string table, string field) => table == "roads" && options.Roads?.Gives(field) == true;
        var slips = new SlipQuestions(asker, (table, field) =>
            IsRouters(table, field) ? null : tables?.TieOf(table, field)
        );
        List<Problem> warnings = [];
        foreach (var found in problems.All)
        {
            bool isRouters = IsRouters(found.Place.Section, found.Place.Field);
            if (found.Slip is not null && (isRouters || tables is not null))
            {
                instance = slips.Settle(instance, found, isRouters ? RouterRoads.Label : locate(found).Location);
            }
            else
            {
                warnings.Add(locate(found));
            }
        }

        warnings.InsertRange(0, asker.Notes.Distinct());
        int more = warnings.Count - MaxKeptWarnings;
        instance = instance with
        {
            Warnings =
            [
                .. warnings.Take(MaxKeptWarnings).Select(warning => warning.ToString()),
                .. more > 0 ? [$"There {(more == 1 ? "is" : "are")} {Words.Count(more, "more note")}."] : (string[])[],
            ],
        };
        return new LoadedInstance(
            options.KeepsOrdersWhole ? instance : OrderSplitter.Apply(instance),
            warnings,
            context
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
