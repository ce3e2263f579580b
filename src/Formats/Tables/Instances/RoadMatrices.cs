using Eelrp.Formats.Documents;
using Eelrp.Model;
using Eelrp.Model.Validation;
using Eelrp.Model.Validation.Plausibility;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// Puts the road tables together into matrices over one list of nodes. A road that no table mentions does not exist.
/// </summary>
internal sealed class RoadMatrices
{
    // Stands for a cell that no table has filled, where NaN is one that says "no road".
    private const double Unset = double.NegativeInfinity;

    // Two matrices of this size take 6 GB.
    private const int MostNodes = 20_000;

    private readonly Dictionary<string, double[][]> matrices = [];
    private readonly Dictionary<string, string> sources = [];
    private readonly ProblemList problems;

    /// <param name="isSymmetric">The user's setting: whether a road that is given one way runs both ways.</param>
    public RoadMatrices(
        IReadOnlyList<RoadTable> tables,
        IReadOnlySet<string> sites,
        bool? isSymmetric,
        ProblemList problems
    )
    {
        this.problems = problems;
        Nodes = [.. tables.SelectMany(table => table.Ids).Distinct()];
        var rowOf = Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        foreach (var table in tables)
        {
            if (sites.Where(site => site.Length > 0 && !table.Listed.Contains(site)).ToList() is { Count: > 0 } missing)
            {
                throw new BadInputException(
                    "Every depot and customer must be in it, "
                        + $"but it lacks {Words.List(missing.Select(Words.Quote), 20)}.",
                    table.Table.Label
                );
            }

            Fill(table, rowOf);
        }

        foreach (var (name, matrix) in matrices)
        {
            Complete(name, matrix, isSymmetric);
        }
    }

    public string[] Nodes { get; }

    public ListNode? this[string name] =>
        matrices.TryGetValue(name, out double[][]? rows)
            ? new ListNode([.. rows.Select(row => new NumbersNode(row, 0))], 0)
            : null;

    public string? SourceOf(string name) => sources.GetValueOrDefault(name);

    private void Fill(RoadTable table, Dictionary<string, int> rowOf)
    {
        foreach (string name in table.Matrices)
        {
            if (!sources.TryAdd(name, table.Table.Label) || Nodes.Length > MostNodes)
            {
                string why =
                    Nodes.Length > MostNodes
                        ? Limits.TooMany("ids in road tables", MostNodes)
                        : $"{sources[name]} already gives {name}.";
                throw new BadInputException(why, table.Table.Label);
            }

            matrices[name] = [.. Nodes.Select(_ => Enumerable.Repeat(Unset, Nodes.Length).ToArray())];
        }

        foreach (var entry in table.Entries())
        {
            ref double cell = ref matrices[entry.Matrix][rowOf[entry.From]][rowOf[entry.To]];
            cell =
                cell == Unset || cell.Equals(entry.Value)
                    ? entry.Value
                    : throw new BadInputException(
                        $"The road from {Words.Quote(entry.From)} to {Words.Quote(entry.To)} is given twice, "
                            + "with different values.",
                        table.Table.Locate(entry.Row, entry.Column)
                    );
        }
    }

    private void Complete(string name, double[][] matrix, bool? isSymmetric)
    {
        if (name is RoadHeadings.Distance or RoadHeadings.Duration && isSymmetric != false && HalfFilled.Is(matrix))
        {
            HalfFilled.Mirror(
                isSymmetric is true
                    ? matrix
                    : throw new BadInputException(
                        "One half of it is all 0, which would make those roads free. If they run both ways, "
                            + $"add the setting \"{Layout.Symmetric}\" as yes; if they are free, as no.",
                        sources[name]
                    )
            );
        }

        long gaps = 0,
            oneWay = 0,
            pairs = (long)Nodes.Length * (Nodes.Length - 1) / 2;
        (int From, int To) example = default;
        for (int from = 0; from < matrix.Length; from++)
        {
            matrix[from][from] = matrix[from][from] == Unset ? 0 : matrix[from][from];
            for (int to = 0; to < from; to++)
            {
                ref double there = ref matrix[from][to],
                    back = ref matrix[to][from];
                oneWay += there == Unset != (back == Unset) ? 1 : 0;
                (there, back) = isSymmetric is true
                    ? (there == Unset ? back : there, back == Unset ? there : back)
                    : (there, back);
                example =
                    gaps > 0 ? example
                    : there == Unset ? (from, to)
                    : (to, from);
                gaps += (there == Unset ? 1 : 0) + (back == Unset ? 1 : 0);
                (there, back) = (there == Unset ? double.NaN : there, back == Unset ? double.NaN : back);
            }
        }

        if (isSymmetric is null && oneWay == pairs && pairs > 0)
        {
            throw new BadInputException(
                "It gives every road in one direction only. If they run both ways, "
                    + $"add the setting \"{Layout.Symmetric}\" as yes; if not, as no.",
                sources[name]
            );
        }

        if (gaps > 0 && name is "distanceKm" or "durationMin")
        {
            string first = $"from {Words.Quote(Nodes[example.From])} to {Words.Quote(Nodes[example.To])}";
            problems.Warn(
                Place.Top,
                $"It has no {name} for {Words.Number(gaps)} of the trips, "
                    + $"such as {first}. They count as having no road.",
                sources[name]
            );
        }
    }
}
