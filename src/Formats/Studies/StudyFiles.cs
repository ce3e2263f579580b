using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Studies;

namespace Eelrp.Formats.Studies;

/// <summary>A file as a user gave it.</summary>
internal sealed record GivenFile(string Name, ReadOnlyMemory<byte> Bytes);

/// <summary>The questions of a study that come from files, or else from sheets of the instance's workbook.</summary>
/// <param name="Context">How the instance was read.</param>
internal sealed record StudyFiles(GivenFile? Today, GivenFile? Scenarios, ReadingContext Context)
{
    /// <summary>The questions with these added, once all are known to make sense.</summary>
    /// <param name="todaysDepots">Open today, beside those in the file. Without either, the existing ones are.</param>
    public StudyQuestions Complete(
        StudyQuestions typed,
        Instance instance,
        IReadOnlyList<string> todaysDepots,
        Action<string> warn
    )
    {
        var today = (Today ?? (typed.Today is null && todaysDepots.Count == 0 ? AmongTables(FileRole.Today) : null))
            is { } own
            ? InputFile.Naming(own.Name, () => TodayReader.Read(own.Bytes, instance, Context.Asker, Noting(own)))
            : null;
        today ??= typed.Today;
        string[] depots = [.. today is null && todaysDepots.Count == 0 ? instance.ExistingDepots : todaysDepots];
        today =
            depots.Length == 0
                ? today
                : (today ?? new TodaysNetwork()) with
                {
                    Depots = [.. depots.Union(today?.Depots ?? [])],
                };
        var questions = typed with { Today = today };
        StudyValidator.Require(instance, questions);
        return (Scenarios ?? (typed.WhatIfs.Count == 0 ? AmongTables(FileRole.Scenarios) : null)) is not { } table
            ? questions
            : InputFile.Naming(table.Name, () =>
            {
                var sited = StudyValidator.WithAnySites(instance, typed.NewSites);
                var whole = questions with
                {
                    WhatIfs = [.. typed.WhatIfs, .. WhatIfReader.Read(table.Bytes, sited, Context, Noting(table))],
                };
                StudyValidator.Require(instance, whole);
                return whole;
            });

        Action<string> Noting(GivenFile file) => text => warn($"{Words.Printable(file.Name)}: {text}");
    }

    /// <summary>The instance's own workbook, if it has a sheet for that.</summary>
    private GivenFile? AmongTables(FileRole role) =>
        (
            from sheet in Context.Catalogue?.Unread ?? []
            where FileRoles.OfSheet(sheet) == role
            let file = Context.Catalogue!.WorkbookOf(sheet)
            where file is not null
            select new GivenFile(sheet.Label, file.Bytes())
        ).FirstOrDefault();
}
