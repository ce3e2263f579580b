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
