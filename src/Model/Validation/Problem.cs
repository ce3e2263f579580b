namespace Eelrp.Model;

/// <summary>A field of an instance or plan: <c>customers[3].demand</c> is section "customers", index 3, field "demand".</summary>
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

/// <summary>Something wrong with the input, or, as a warning, something that is probably not what was meant.</summary>
internal sealed record Problem(Place Place, string Message, bool IsWarning = false)
{
    /// <summary>Where it stands in the file, such as "line 12", if that is known.</summary>
    public string? Location { get; init; }

    public override string ToString() => string.Join(": ", new[] { Location, Place.ToString(), Message }.Where(s => !string.IsNullOrEmpty(s)));
}

/// <summary>The input cannot be used. Carries every problem that was found.</summary>
internal sealed class BadInputException(IReadOnlyList<Problem> problems) : Exception(string.Join(Environment.NewLine, problems))
{
    public BadInputException(string message, string? location = null)
        : this([new Problem(Place.Top, message) { Location = location }])
    {
    }

    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>The file that the problems are in, if they come from one.</summary>
    public string? File { get; init; }
}
