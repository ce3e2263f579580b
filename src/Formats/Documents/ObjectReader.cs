using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Documents;

/// <summary>
/// Typed access to one object of a document. A value of the wrong kind is reported and read as absent, so that reading
/// goes on and finds every problem. A null is the same as a field left out.
/// </summary>
internal sealed class ObjectReader(ObjectNode node, Place place, ProblemList problems)
{
    private readonly List<string> known = [];

    public Node? Get(string name)
    {
        known.Add(name);
        return node[name] is NullNode ? null : node[name];
    }

    public bool Has(string name) => node[name] is not (null or NullNode);

    public ObjectReader Require(params string[] names)
    {
        foreach (string name in names.Where(name => !Has(name)))
        {
            Error(name, node, "It is required.");
        }

        return this;
    }

    public double? Number(string name) =>
        Get(name) switch
        {
            null => null,
            NumberNode number => number.Value,
            var other => Mismatch<double?>(
                name,
                other,
                other is TextNode text && Line.TryNumber(text.Value, out _) ? "a number without quotes" : "a number"
            ),
        };

    public int? Whole(string name) =>
        Number(name) switch
        {
            null => null,
            { } value when double.IsInteger(value) => (int)Math.Clamp(value, int.MinValue, int.MaxValue),
            _ => Mismatch<int?>(name, node[name]!, "a whole number"),
        };

    public bool? Flag(string name) =>
        Get(name) switch
        {
            null => null,
            FlagNode flag => flag.Value,
            var other => Mismatch<bool?>(name, other, "true or false"),
        };

    public string? Text(string name) => Get(name) is { } value ? Text(name, value) : null;

    public double? Clock(string name) => Get(name) is { } value ? Clock(name, value) : null;

    public double? Clock(string name, Node value) =>
        value switch
        {
            NumberNode number => number.Value,
            TextNode text when ClockText.Parse(text.Value) is { } minutes => minutes,
            _ => Mismatch<double?>(name, value, "minutes from midnight or \"HH:MM\""),
        };

    public T? Choice<T>(string name)
        where T : struct, Enum => (T?)Choice(name, typeof(T));

    public Enum? Choice(string name, Type type)
    {
        Enum[] choices = [.. Enum.GetValues(type).Cast<Enum>()];
        return Text(name) is not { } text
            ? null
            : Array.Find(choices, choice => Names.Of(choice).Equals(text, StringComparison.OrdinalIgnoreCase))
                ?? Mismatch<Enum>(name, node[name]!, string.Join(" or ", choices.Select(c => Quote(Names.Of(c)))));
    }

    public IReadOnlyList<Node>? List(string name) =>
        Get(name) is { } value ? value.AsList() ?? Mismatch<IReadOnlyList<Node>>(name, value, "a list") : null;

    public IReadOnlyList<string>? Texts(string name) => List(name) is { } items ? Texts(name, items) : null;

    public IReadOnlyList<IReadOnlyList<string>>? TextLists(string name) =>
        List(name)
            ?.Select(
                (item, i) =>
                    Texts(
                        $"{name}[{Words.Number(i)}]",
                        item.AsList()
                            ?? Mismatch<IReadOnlyList<Node>>($"{name}[{Words.Number(i)}]", item, "a list")
                            ?? []
                    )
            )
            .ToArray();

    public ObjectReader? Object(string name) =>
        Get(name) switch
        {
            null => null,
            ObjectNode child => new ObjectReader(child, new Place(name), problems),
            var other => Mismatch<ObjectReader>(name, other, "an object"),
        };

    /// <summary>Reads a list of objects. An item that is no object is reported once and read as an empty one.</summary>
    public IReadOnlyList<T>? Objects<T>(string name, Func<ObjectReader, T> read) =>
        List(name)
            ?.Select(
                (item, i) =>
                {
                    var child = item as ObjectNode ?? new ObjectNode([], item.Line);
                    var fields = new ObjectReader(
                        child,
                        new Place(name, i, (child["id"] as TextNode)?.Value),
                        problems
                    );
                    if (item is not ObjectNode)
                    {
                        fields.Mismatch<object>("", item, "an object");
                    }

                    return read(fields);
                }
            )
            .ToArray();

    /// <summary>Reports every field that was not asked for, and every one that is given twice.</summary>
    public T Finish<T>(T result)
    {
        foreach (var (name, value) in node.Fields)
        {
            if (!known.Contains(name))
            {
                Error(
                    name.Length > 0 ? name : "\"\"",
                    value,
                    $"Unknown field.{FieldSuggestion(name, known, mayBeCut: true)}"
                );
            }
            else if (!ReferenceEquals(node[name], value))
            {
                Error(name, value, "It is given twice.");
            }
        }

        return result;
    }

    public T? Mismatch<T>(string name, Node value, string expected)
    {
        Error(name, value, $"Expected {expected}, but found {value.Shown}.");
        return default;
    }

    public void Error(string name, Node value, string message) =>
        problems.Add(new Problem(place.At(name), message) { Line = value.Line });

    private string[] Texts(string name, IReadOnlyList<Node> items) =>
        [.. items.Select((item, i) => Text($"{name}[{Words.Number(i)}]", item)).OfType<string>()];

    private string? Text(string name, Node value) =>
        value is TextNode text ? text.Value : Mismatch<string>(name, value, "text in quotes");
}
