using System.Text;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Studies;

namespace Eelrp.Formats.Studies;

/// <summary>A file as a user gave it.</summary>
internal sealed record GivenFile(string Name, ReadOnlyMemory<byte> Bytes);

/// <summary>The questions of a study that come from files.</summary>
internal sealed record StudyFiles(GivenFile? Today, GivenFile? Scenarios, Encoding? CodePage = null)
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
        var today = Today is { } own
            ? InputFile.Naming(own.Name, () =>
                TodayReader.Read(own.Bytes, instance, text => warn($"{Words.Printable(own.Name)}: {text}"), CodePage)
            )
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
        return Scenarios is not { } table ? questions : InputFile.Naming(table.Name, () =>
            {
                var sited = StudyValidator.WithAnySites(instance, typed.NewSites);
                var whole = questions with
                {
                    WhatIfs = [.. typed.WhatIfs, .. WhatIfReader.Read(table.Bytes, sited, CodePage)],
                };
                StudyValidator.Require(instance, whole);
                return whole;
            });
    }
}
