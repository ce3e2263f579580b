namespace Eelrp.Model.Fields;

/// <summary>
/// Makes a property a field of the instance formats. Its name, type, default and <c>required</c> are the property's
/// own, and its summary is the help that the schema and the manual show.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FieldAttribute(Unit unit = Unit.None) : Attribute
{
    public Unit Unit => unit;

    /// <summary>For a rate, the unit that it is per.</summary>
    public Unit Per { get; init; }

    public ValueRange Range { get; init; }

    /// <summary>Its name in files, where that is not the property's.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it is never in the thousands, so that "1,234" in a table has only one meaning.</summary>
    public bool IsSmall { get; init; }
}
