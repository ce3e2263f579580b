using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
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
    private const int MaxNodes = 20_000;

    private readonly Dictionary<string, double[][]> matrices = [];
    private readonly Dictionary<string, string> sources = [];
    private readonly Asker asker;

    /// <param name="isSymmetric">The user's setting: whether a road that is given one way runs both ways.</param>
    public RoadMatrices(IReadOnlyList<RoadTable> tables, IReadOnlySet<string> sites, bool? isSymmetric, Asker asker)
    {
        this.asker = asker;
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

    private static Answer Symmetric(string meaning, string value) =>
        new(meaning, new("settings", "", Layout.Symmetric, "", value)) { IsAsWritten = value == "no" };

    private void Fill(RoadTable table, Dictionary<string, int> rowOf)
    {
        foreach (string name in table.Matrices)
        {
            if (!sources.TryAdd(name, table.Table.Label) || Nodes.Length > MaxNodes)
            {
                string why =
                    Nodes.Length > MaxNodes
                        ? Limits.TooMany("ids in road tables", MaxNodes)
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
        bool isMeasure = name is RoadHeadings.Distance or RoadHeadings.Duration;
        var bothWays = Symmetric("The roads run both ways", "yes");
        if (isMeasure && isSymmetric != false && HalfFilled.Is(matrix))
        {
            HalfFilled.Mirror(matrix);
            if (isSymmetric is null)
            {
                asker.Ask(sources[name], "One half of it is all 0.", bothWays, Symmetric("Those roads are free", "no"));
            }
        }

        long gaps = 0,
            oneWay = 0;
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

        string lack =
            gaps == 0
                ? ""
                : $"It has no {name} for {Words.Number(gaps)} of the trips, such as from "
                    + $"{Words.Quote(Nodes[example.From])} to {Words.Quote(Nodes[example.To])}.";
        if (isSymmetric is null && oneWay > 0)
        {
            asker.Ask(
                sources[name],
                $"{lack} Some roads are given one way only.",
                bothWays,
                Symmetric("They are one-way roads", "no")
            );
        }

        if (isMeasure && gaps > (isSymmetric is true ? 0 : oneWay))
        {
            asker.Confirm(["roads"], "gaps", sources[name], $"{lack} As it is, there is no road for those.");
        }
    }
}
