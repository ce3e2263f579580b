using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Routers;
using Eelrp.Formats.Studies;

namespace Eelrp.Tests.Formats.Asking;

/// <summary>What a command of the doubtful cases reads, in this process.</summary>
internal sealed record DoubtfulCommand(Instance Instance, IReadOnlyList<PlannedRoute> Routes, StudyQuestions Study)
{
    public static DoubtfulCommand Read(string command, params MappingLine[] answers)
    {
        string[] words = command.Split(' ');
        byte[] After(string word) =>
            words.Contains(word) ? Fixtures.Bytes($"doubtful/{words[Array.IndexOf(words, word) + 1]}") : null;
        var options = new ReadOptions(Roads: After("--roads") is { } roads ? RouterResponse.Read(roads) : null)
        {
            Answers = answers,
        };
        var (instance, _, context) = InstanceReader.ReadPath(Fixtures.Case($"doubtful/{words[1]}"), options);
        return new(
            instance,
            words[0] == "check" ? PlanReader.Read(After(words[1]), context.Asker, instance).Routes : null,
            words[0] == "study"
                ? new StudyFiles(null, new("what-ifs", After("--scenarios")), context).Complete(
                    new(),
                    instance,
                    [],
                    _ => { }
                )
                : null
        );
    }

    public double Objective() => (
            Study is not null ? Studying.Run(Instance, Study).Scenarios[^1].Solution
            : Instance.Days.Count > 0 ? Fixtures.Solve(Instance)
            : Fixtures.Solve(Instance)
        ).Plan.Objective;
}
