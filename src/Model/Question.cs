namespace Eelrp.Model;

/// <summary>Something in an input that could change the answer, and that only the user can settle.</summary>
/// <param name="Place">The file or sheet, with the row and column where it has them.</param>
/// <param name="Text">What was found there.</param>
/// <param name="Readings">What it may mean. Any one of them settles it.</param>
public sealed record Question(string Place, string Text, IReadOnlyList<Answer> Readings)
{
    /// <summary>With a further line for each reading, and the line of a mapping that gives it.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            Readings
                .Select((reading, i) => Words.Printable($"  {i + 1}. {reading.Text}:  {reading.Line}"))
                .Prepend(Place.Length > 0 ? $"{Place}: {Text}" : Text)
        );
}

/// <summary>One answer to a <see cref="Question"/>.</summary>
/// <param name="Text">What it means.</param>
/// <param name="Line">The line of a mapping that says so.</param>
public sealed record Answer(string Text, MappingLine Line)
{
    /// <summary>Whether the line's value is only an example, for the user to replace with their own.</summary>
    public bool NeedsValue { get; init; }

    /// <summary>Whether it takes the tables as an exact statement, as those are that Eelrp writes.</summary>
    internal bool IsAsWritten { get; init; }
}
