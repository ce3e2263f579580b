using Eelrp.Model;

namespace Eelrp.Formats.Questions;

/// <summary>
/// The user's own words for our tables, fields and units, and their answers. Of two lines for one thing, the later
/// holds. A scope is all the names that a table goes by, with the one that new lines use first.
/// </summary>
internal sealed class Mapping
{
    public const string Ignore = "ignore";

    /// <summary>As a heading: all columns that are not read.</summary>
    public const string Others = "*";

    /// <summary>As the value of a column's line: it is one more part of a cost or a day.</summary>
    public const string Adds = "add";

    /// <summary>Likewise: it replaces the column that the headings would give.</summary>
    public const string Replaces = "instead";

    /// <summary>The tables that are read apart from the instance.</summary>
    private static readonly string[] OtherFiles = ["stops", "today", "scenarios"];

    private readonly List<MappingLine> lines = [];
    private readonly List<MappingLine> ties = [];
    private readonly HashSet<MappingLine> used = [];

    public IReadOnlyList<MappingLine> Lines => lines;

    /// <summary>The lines that tie or give something, to nothing that the input has.</summary>
    public IEnumerable<MappingLine> Unused =>
        ties.Where(line => !used.Contains(line) && !Ignores(line) && !OtherFiles.Contains(line.Table));

    public static bool Ignores(MappingLine? line) => IsSame(line?.Field ?? "", Ignore);

    // Signs count: "Cost (€)" is not "Cost ($)".
    public static bool IsSame(string a, string b) =>
        a.Length > 0
        && a.Where(c => !char.IsWhiteSpace(c))
            .Select(char.ToUpperInvariant)
            .SequenceEqual(b.Where(c => !char.IsWhiteSpace(c)).Select(char.ToUpperInvariant));

    /// <summary>The items of a heading or a value that lists several, and the whole as one more.</summary>
    public static HashSet<string> Items(string list) =>
        new([list, .. list.Split(';', StringSplitOptions.TrimEntries)], StringComparer.OrdinalIgnoreCase);

    /// <exception cref="BadInputException">It answers a topic with something that is no answer.</exception>
    public void Add(MappingLine line)
    {
        var topic = Topic.All.FirstOrDefault(known => IsSame(known.Name, line.Field));

        // A draft has lines that are still to be filled in.
        if (topic is null && line is not { Field: "", Unit: "", Value: "" })
        {
            ties.Add(line);
            lines.Add(line);
        }
        else if (topic is not null && line.Value.Length > 0)
        {
            string[] answers = [.. topic.Answers.Select(answer => answer.Value)];
            string value =
                answers.Length == 0
                    ? line.Value
                    : Array.Find(answers, answer => IsSame(answer, line.Value))
                        ?? throw new BadInputException(
                            $"{topic.Name} is {string.Join(" or ", answers)}, not {Words.Quote(line.Value)}.",
                            line.Location
                        );
            lines.Add(line with { Field = topic.Name, Value = value });
        }
    }

    /// <summary>What the user says that a sheet is.</summary>
    public MappingLine? ForSheet(string[] scope) =>
        Use(scope, line => line is { Heading: "", Value: "" }).LastOrDefault();

    public MappingLine? ForColumn(string[] scope, string heading) =>
        Use(scope, line => IsSame(line.Heading, heading)).LastOrDefault();

    /// <summary>The lines that give a field to every row.</summary>
    public IEnumerable<MappingLine> Values(string[] scope) =>
        Use(scope, line => line is { Heading: "", Value: not "" })
            .GroupBy(line => line.Field, (_, same) => same.Last(), StringComparer.OrdinalIgnoreCase);

    public IEnumerable<MappingLine> On(Topic topic, string[] scope) =>
        lines.Where(line => line.Field == topic.Name && line.Value.Length > 0 && IsIn(scope, line));

    /// <summary>By what each is about: a column, a row, a place, or "" for the whole table.</summary>
    public Dictionary<string, string> Answers(Topic topic, string[] scope) =>
        On(topic, scope)
            .SelectMany(line => Items(line.Heading).Select(subject => (Subject: subject, line.Value)))
            .GroupBy(answer => answer.Subject, answer => answer.Value, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(same => same.Key, same => same.Last(), StringComparer.OrdinalIgnoreCase);

    public string? Answer(Topic topic, string[] scope, string subject = "") =>
        Answers(topic, scope).GetValueOrDefault(subject);

    private static bool IsIn(string[] scope, MappingLine line) => Array.Exists(scope, name => IsSame(name, line.Table));

    private List<MappingLine> Use(string[] scope, Predicate<MappingLine> applies)
    {
        var found = ties.FindAll(line => applies(line) && IsIn(scope, line));
        used.UnionWith(found);
        return found;
    }
}
