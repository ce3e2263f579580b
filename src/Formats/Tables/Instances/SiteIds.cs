using Eelrp.Formats.Tables.Reading;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Finds the site that another table means: by its id, its id without leading zeros, or its name.</summary>
internal sealed class SiteIds
{
    private readonly Dictionary<string, string?> others = [];
    private readonly HashSet<string> warned = [];
    private readonly ProblemList problems;

    public SiteIds(RecordTable depots, RecordTable customers, ProblemList problems)
    {
        this.problems = problems;
        Depots = [.. depots.Ids];
        All = [.. depots.Ids, .. customers.Ids];
        foreach (var block in depots.Blocks.Concat(customers.Blocks))
        {
            foreach (var row in block.Rows)
            {
                string id = Sheet.Text(block["id"]?.Cell(row)) ?? "";
                foreach (
                    string other in ((string?[])[Unpadded(id), Sheet.Text(block["name"]?.Cell(row))]).OfType<string>()
                )
                {
                    // What could be either of two sites is neither.
                    others[other] = others.GetValueOrDefault(other, id) == id ? id : null;
                }
            }
        }
    }

    public HashSet<string> All { get; }

    public HashSet<string> Depots { get; }

    public bool Knows(string text) => All.Contains(Find(text));

    /// <summary>The text itself if it is no site's.</summary>
    /// <param name="table">Where it stands, for the warning.</param>
    public string Resolve(string text, string table)
    {
        string id = Find(text);
        if (id != text && Unpadded(text) == Unpadded(id) && Unpadded(id) is not null && warned.Add(table))
        {
            problems.Warn(
                Place.Top,
                $"Its ids differ from the sites' in leading zeros. {Words.Quote(text)} was read as {Words.Quote(id)}, "
                    + "and the others alike. Format the cells as text to keep the zeros.",
                table
            );
        }

        return id;
    }

    private static string? Unpadded(string id) =>
        id.Length > 0 && !id.AsSpan().ContainsAnyExceptInRange('0', '9') ? id[..^1].TrimStart('0') + id[^1] : null;

    private string Find(string text) =>
        All.Contains(text) ? text : others.GetValueOrDefault(Unpadded(text) ?? text) ?? text;
}
