using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Inspecting;

/// <summary>Reads an input as far as it can be read, and tells what it made of it.</summary>
internal static class Inspector
{
    public static Inspection Inspect(ReadOptions options, Func<ReadOptions, LoadedInstance> read)
    {
        var context = new ReadingContext();
        Instance? instance = null;
        IReadOnlyList<Problem> problems;
        try
        {
            (instance, problems, _) = read(options with { Context = context, KeepsOrdersWhole = true });
        }
        catch (BadInputException bad)
        {
            problems = [.. bad.Problems, .. context.Asker.Notes];
        }

        return new Inspection(
            [.. new TableAccounts(context).All()],
            [.. LeftOutOf(context.Catalogue)],
            instance is null ? [] : [.. InstanceTotals.Of(instance, context.Converter.Goods?.Name ?? "")],
            Texts(isWarning: true),
            Texts(isWarning: false),
            [.. problems.Select(problem => problem.Question).OfType<Question>()],
            [.. TableNames.All],
            context.Asker.Mapping.Lines
        );

        string[] Texts(bool isWarning) =>
            [
                .. problems
                    .Where(problem => problem.IsWarning == isWarning && problem.Question is null)
                    .Select(problem => $"{problem}")
                    .Distinct(),
            ];
    }

    private static IEnumerable<LeftOut> LeftOutOf(Catalogue? catalogue) =>
        catalogue is null
            ? []
            :
            [
                .. catalogue.Unread.Select(sheet => new LeftOut(sheet.Label, sheet.Scope[0], Headings(sheet), false)),
                .. catalogue.Ignored.Select(sheet => new LeftOut(sheet.Label, sheet.Scope[0], [], true)),
                .. catalogue
                    .OtherFiles.Concat(catalogue.Results)
                    .Select(file => new LeftOut(file.Label, null, [], false)),
            ];

    private static string[] Headings(Sheet sheet) =>
        [
            .. sheet
                .RowsIfReadable(10)
                .MaxBy(row => row.Filled.Count(cell => !Sheet.IsFigure(cell)))
                ?.Filled.Take(30)
                .Select(TableAccounts.Shown)
                ?? [],
        ];
}
