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

/// <summary>The problems that readers treat specially. They never go by the words of a message.</summary>
internal enum ProblemKind
{
    Other,

    /// <summary>A file, sheet, column or setting was left out. That is often why a field is missing.</summary>
    NotRead,

    /// <summary>The id is also that of <see cref="Problem.Earlier"/>.</summary>
    RepeatedId,

    /// <summary>A road table fits the coordinates only in another unit. It is refused if it states none.</summary>
    OtherRoadUnit,

    /// <summary>Sites that lie apart are joined at no cost. It is refused in a router's table.</summary>
    FreeRoads,

    /// <summary>A sheet has no row that could head the table that its name suggests.</summary>
    NoHeader,
}

/// <summary>Something wrong with the input, or, as a warning, something that is probably not what was meant.</summary>
internal sealed record Problem(Place Place, string Message, bool IsWarning = false)
{
    public ProblemKind Kind { get; init; }

    /// <summary>Where it stands in the file, such as "depots.csv, row 3", if that is known.</summary>
    public string? Location { get; init; }

    /// <summary>The line of its value in a document. It is shown if there is no <see cref="Location"/>.</summary>
    public int? Line { get; init; }

    public Place? Earlier { get; init; }

    /// <summary>An error that belongs to a place in a file, and to no field.</summary>
    public static Problem ErrorAt(string location, string message) => new(Place.Top, message) { Location = location };

    /// <summary>The same for a warning.</summary>
    public static Problem WarningAt(string location, string message) =>
        ErrorAt(location, message) with
        {
            IsWarning = true,
        };

    public static Problem NotRead(string what, string? location = null) =>
        new(Place.Top, $"Not read: {what}", IsWarning: true) { Kind = ProblemKind.NotRead, Location = location };

    /// <param name="earlierName">How to name the place that had the id first.</param>
    public static string RepeatedIdMessage(string id, string earlierName) =>
        $"{Words.Quote(id)} is already the id of {earlierName}.";

    public override string ToString()
    {
        string?[] parts = [Location ?? (Line is { } line ? Words.LineName(line) : null), Place.ToString(), Message];
        return string.Join(": ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }
}
