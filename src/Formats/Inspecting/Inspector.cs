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
            (instance, problems) = read(options with { Context = context, KeepsOrdersWhole = true });
            problems = [.. problems, .. Oversized(instance)];
        }
        catch (BadInputException bad)
        {
            var found = context.Problems.All.Where(problem => problem.IsWarning && problem.Place == Place.Top);
            problems = [.. bad.Problems, .. found];
        }

        return new Inspection(
            [.. new TableAccounts(context).All()],
            [.. LeftOutOf(context.Catalogue)],
            instance is null ? [] : [.. InstanceTotals.Of(instance, context.Converter.Goods?.Name ?? "")],
            Texts(isWarning: true),
            Texts(isWarning: false),
            [.. TableNames.All],
            context.Mapping.Lines
        );

        string[] Texts(bool isWarning) =>
            [.. problems.Where(problem => problem.IsWarning == isWarning).Select(problem => $"{problem}").Distinct()];
    }

    /// <summary>The commonest reason for no plan, which is better learnt before a solve.</summary>
    private static Problem[] Oversized(Instance instance)
    {
        if (instance.SplitOrders)
        {
            return [];
        }

        string[] ids =
        [
            .. OrderSplitter.Oversized(instance).Where(c => c.OutsourceCost is null).Select(c => Words.Quote(c.Id)),
        ];
        string message =
            $"No vehicle can carry the whole order of {Words.List(ids)}. For several loads, set splitOrders to yes.";
        return ids.Length == 0 ? [] : [new Problem(Place.Top, message, IsWarning: true)];
    }

    private static IEnumerable<LeftOut> LeftOutOf(Catalogue? catalogue) =>
        catalogue is null
            ? []
            :
            [
                .. catalogue.Unread.Select(sheet => new LeftOut(
                    sheet.Label,
                    Catalogue.NameOf(sheet),
                    Headings(sheet),
                    false
                )),
                .. catalogue.Ignored.Select(sheet => new LeftOut(sheet.Label, Catalogue.NameOf(sheet), [], true)),
                .. catalogue.OtherFiles.Select(file => new LeftOut(file.Label, null, [], false)),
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
