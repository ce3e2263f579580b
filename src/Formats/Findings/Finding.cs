namespace Eelrp.Formats.Findings;

internal enum Tone
{
    Plain,
    Proved,

    /// <summary>There is an answer, but it is not one to act on as it stands.</summary>
    Doubt,

    /// <summary>There is none.</summary>
    Trouble,
}

/// <summary>A figure of the headline.</summary>
internal sealed record Tile(string Label, string Value, string Note);

/// <summary>
/// What a run has found, in the words that the terminal, the page, the report and the workbook all use.
/// </summary>
/// <param name="Headline">Without a full stop.</param>
internal sealed record Finding(string Headline)
{
    /// <summary>What it is a finding of.</summary>
    public string Subject { get; init; } = "Network plan";

    public Tone Tone { get; init; }

    public string? Lead { get; init; }

    public IReadOnlyList<Tile> Tiles { get; init; } = [];

    /// <summary>How well it is known, and what else bears on it.</summary>
    public IReadOnlyList<string> Statements { get; init; } = [];

    /// <summary>The broken rules, or why there is no plan.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];

    /// <summary>The lead and the statements.</summary>
    public IEnumerable<string> Sentences => Lead is null ? Statements : Statements.Prepend(Lead);
}
