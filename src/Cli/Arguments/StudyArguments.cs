using System.CommandLine;
using Eelrp.Cli.Display;
using Eelrp.Contracts.Settings;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Studies;
using Eelrp.Model.Validation;

namespace Eelrp.Cli.Arguments;

/// <summary>The arguments that say what a study is to find out.</summary>
internal sealed class StudyArguments
{
    private readonly Dictionary<StudySetting, Option> settings = StudySettings.All.ToDictionary(
        setting => setting,
        Option (setting) =>
            setting.ValueName is null
                ? new Option<bool>(setting.Flag) { Description = setting.Help }
                : new Option<string>(setting.Flag) { HelpName = setting.ValueName, Description = setting.Help }
    );

    private readonly Option<string> scenarios = new("--scenarios")
    {
        HelpName = "TABLE",
        Description = "What-ifs, one to a row: other prices, demand or vehicles, or depots forced open or shut.",
    };

    private readonly Option<string> today = new("--today")
    {
        HelpName = "FILE",
        Description = "Compare with today: a plan, a table of stops, each customer's depot, or the open depots.",
    };

    private readonly Option<string[]> todaysDepots = new("--today-depots")
    {
        HelpName = "IDS",
        Description = "The depots that are open today. The default is those whose status is \"existing\".",
    };

    public StudyArguments(Command command) =>
        Array.ForEach([.. settings.Values, scenarios, today, todaysDepots], command.Add);

    public string[] Inputs(ParseResult parsed, string? start) =>
        [.. ((string?[])[parsed.GetValue(scenarios), parsed.GetValue(today), start]).OfType<string>()];

    public StudyQuestions Typed(ParseResult parsed) =>
        StudySettings.Read(
            setting =>
                settings[setting] is Option<bool> flag
                    ? $"{parsed.GetValue(flag)}"
                    : parsed.GetValue((Option<string>)settings[setting]),
            setting => setting.Flag
        );

    /// <param name="start">A plan to start from. It stands for today, unless something else does.</param>
    public Variants Read(ParseResult parsed, StudyQuestions typed, Input input, string? start)
    {
        var instance = input.Instance;
        string[] depots = DepotLists.Read(instance, todaysDepots.Name, parsed.GetValue(todaysDepots) ?? []);
        var files = new StudyFiles(
            FileAt(parsed.GetValue(today) ?? (depots.Length == 0 ? start : null)),
            FileAt(parsed.GetValue(scenarios)),
            input.Context
        );
        List<string> warnings = [];
        var questions = files.Complete(typed, instance, depots, warnings.Add);
        warnings.ForEach(warning => Messages.Note(null, warning));
        return new Variants(instance with { Warnings = [.. instance.Warnings, .. warnings] }, questions);

        static GivenFile? FileAt(string? path) =>
            path is null ? null : InputFile.Read(path, bytes => new GivenFile(path, bytes));
    }
}
