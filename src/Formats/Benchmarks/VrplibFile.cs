using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Benchmarks;

/// <summary>The keys and sections of a VRPLIB file, before they are given meaning.</summary>
internal sealed class VrplibFile
{
    public const int MaxVehicles = 1_000_000;

    private static readonly string[] KnownKeys =
    [
        "NAME",
        "TYPE",
        "DIMENSION",
        "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_FORMAT",
        "NODE_COORD_TYPE",
        "DISPLAY_DATA_TYPE",
        "CAPACITY",
        "SERVICE_TIME",
        "VEHICLES",
        "VEHICLES_MAX_DURATION",
        "DISTANCE",
    ];

    // They describe the file, and change nothing: weights cost 1 each, whatever their unit.
    private static readonly string[] Remarks =
    [
        "COMMENT",
        "EDGE_WEIGHT_UNIT_OF_MEASUREMENT",
        "AUTHOR",
        "AUTHORS",
        "SOURCE",
        "DATE",
        "VERSION",
        "LICENSE",
        "LICENCE",
        "DESCRIPTION",
        "BEST_KNOWN",
        "BEST_KNOWN_VALUE",
        "OPTIMAL_VALUE",
    ];

    private static readonly string[] KnownSections =
    [
        "NODE_COORD",
        "DEMAND",
        "DEPOT",
        "TIME_WINDOW",
        "SERVICE_TIME",
        "CAPACITY",
        "VEHICLES_DEPOT",
        "VEHICLES_FIXED_COST",
        "VEHICLES_UNIT_DISTANCE_COST",
        "VEHICLES_RELOAD_DEPOT",
        "VEHICLES_ALLOWED_CLIENTS",
        "PRIZE",
        "RELEASE_TIME",
        "EDGE_WEIGHT",
        "DISPLAY_DATA",
    ];

    private readonly Dictionary<string, Line> keys = [];
    private readonly Dictionary<string, List<Line>> sections = [];

    public VrplibFile(Lines lines)
    {
        var problems = new ProblemList();
        List<Line>? section = null;
        while (
            lines.Next() is { } line && !line.Text.Equals("EOF", StringComparison.OrdinalIgnoreCase) && !problems.IsFull
        )
        {
            string[] parts = line.Text.Split(':', 2, StringSplitOptions.TrimEntries);
            string name = parts[0].ToUpperInvariant();
            if (name.EndsWith("_SECTION", StringComparison.Ordinal))
            {
                section = [];
                Accept(
                    KnownSections.Contains(name[..^"_SECTION".Length]),
                    sections.TryAdd(name[..^"_SECTION".Length], section)
                );
            }
            else if (parts.Length == 2 && !(section is not null && char.IsAsciiDigit(line.Text[0])))
            {
                bool isRemark = Remarks.Contains(name);
                Accept(
                    isRemark || KnownKeys.Contains(name),
                    isRemark || keys.TryAdd(name, line with { Text = parts[1] })
                );
                RefuseIfPastLimits(name);
            }
            else if (section is null)
            {
                throw line.Problem($"Expected KEY : VALUE or a section, but found {Quote(line.Text)}.");
            }
            else if (line.Text != "-1" && section == sections.GetValueOrDefault("NODE_COORD"))
            {
                section.Add(WithoutName(line));
            }
            else if (line.Text != "-1")
            {
                section.Add(line);
            }

            void Accept(bool supported, bool first)
            {
                if (!supported || !first)
                {
                    string why = supported
                        ? "It is given twice."
                        : "It is not supported, and ignoring it could change the problem.";
                    problems.Error(Place.Top.At(name), why, Words.LineName(line.Number));
                }
            }
        }

        if (problems.HasErrors)
        {
            throw new BadInputException(problems.All);
        }
    }

    /// <summary>The names that follow the coordinates of some nodes, by their numbers.</summary>
    public Dictionary<int, string> NodeNames { get; } = [];

    public Line? Key(string name) => keys.TryGetValue(name, out var value) ? value : null;

    public double? Number(string name) => Key(name) is { } value ? value.ToNumber(value.Text) : null;

    public int? Count(string name, string what, int limit) =>
        Key(name) is { } value ? value.ToCount(value.ToNumber(value.Text), what, limit) : null;

    public IReadOnlyList<Line>? Section(string name) => sections.GetValueOrDefault(name);

    /// <summary>
    /// A section with one line for each of the given nodes or vehicles: the values after its number, by number.
    /// </summary>
    /// <param name="values">How many there are on a line; null for any number.</param>
    public Dictionary<int, double[]>? Table(string name, int? values, IReadOnlyCollection<int>? required = null)
    {
        if (Section(name) is not { } lines)
        {
            return null;
        }

        Dictionary<int, double[]> table = [];
        foreach (var line in lines)
        {
            double[] row = line.Numbers();
            if ((values is { } count && row.Length != count + 1) || !double.IsInteger(row[0]))
            {
                string rest = values is { } n ? Words.Count(n, "value") : "a list";
                throw line.Problem(
                    $"{name}_SECTION takes a whole number and {rest} on a line, " + $"but found {Quote(line.Text)}."
                );
            }

            if (!table.TryAdd((int)row[0], row[1..]))
            {
                throw line.Problem($"{name}_SECTION lists {Words.Number(row[0])} twice.");
            }
        }

        int[] missing = [.. (required ?? []).Except(table.Keys)];
        return missing.Length == 0
            ? table
            : throw new BadInputException(
                $"{name}_SECTION has no line for {List(missing.Select(n => Words.Number(n)))}."
            );
    }

    private Line WithoutName(Line line)
    {
        string[] words = line.Words();
        if (words.Length <= 3 || !words[3].Any(char.IsLetter) || Line.TryNumber(words[3], out _))
        {
            return line;
        }

        NodeNames[(int)line.ToNumber(words[0])] = string.Join(' ', words[3..]);
        return line with { Text = string.Join(' ', words[..3]) };
    }

    private void RefuseIfPastLimits(string key) =>
        _ = key switch
        {
            "DIMENSION" => Count(key, "nodes", Limits.Sites),
            "VEHICLES" => Count(key, "vehicles", MaxVehicles),
            _ => null,
        };
}
