using Eelrp.Model.Validation.Plausibility;

namespace Eelrp.Model.Validation;

/// <summary>
/// A field of an instance or plan: <c>customers[3].demand</c> is section "customers", index 3, field "demand".
/// </summary>
internal readonly record struct Place(string Section, int? Index = null, string? Id = null, string Field = "")
{
    public static Place Top { get; } = new("");

    public Place At(string field) => this with { Field = field };

    public override string ToString()
    {
        string item = Index is { } index ? $"{Section}[{Words.Number(index)}]" : Section;
        string path = item.Length > 0 && Field.Length > 0 ? $"{item}.{Field}" : item + Field;
        return Words.Printable(path) + (string.IsNullOrEmpty(Id) ? "" : $" (id {Words.Quote(Id)})");
    }
}

/// <summary>An error in the input, a question about it, or, as a warning, a note or a likely slip.</summary>
internal sealed record Problem(Place Place, string Message, bool IsWarning = false)
{
    public Slip? Slip { get; init; }

    /// <summary>With any, it is a question.</summary>
    public IReadOnlyList<Answer> Readings { get; init; } = [];

    public Question? Question => Readings.Count == 0 ? null : new(Location ?? "", Message, Readings);

    /// <summary>Where it stands in the file, such as "depots.csv, row 3", if that is known.</summary>
    public string? Location { get; init; }

    /// <summary>The line of its value in a document. It is shown if there is no <see cref="Location"/>.</summary>
    public int? Line { get; init; }

    /// <summary>What had the id first, if it is repeated.</summary>
    public Place? Earlier { get; init; }

    /// <param name="earlierName">How to name the place that had the id first.</param>
    public static string RepeatedIdMessage(string id, string earlierName) =>
        $"{Words.Quote(id)} is already the id of {earlierName}.";

    public override string ToString()
    {
        string?[] parts = [Location ?? (Line is { } line ? Words.LineName(line) : null), Place.ToString(), Message];
        return string.Join(": ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }
}
