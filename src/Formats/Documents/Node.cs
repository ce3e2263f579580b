using Eelrp.Model;

namespace Eelrp.Formats.Documents;

/// <summary>A value of a document, with the line on which it starts.</summary>
internal abstract record Node(int Line)
{
    public string Location => Words.LineName(Line);

    /// <summary>The value as a message shows it.</summary>
    public string Shown =>
        this switch
        {
            NumberNode number => Words.Number(number.Value),
            TextNode text => Words.Quote(text.Value),
            FlagNode flag => flag.Value ? "true" : "false",
            ObjectNode => "an object",
            NullNode => "null",
            _ => "a list",
        };

    /// <summary>The items, if this is a list of either kind.</summary>
    public IReadOnlyList<Node>? AsList() =>
        this switch
        {
            ListNode list => list.Items,
            NumbersNode numbers => [.. numbers.Values.Select(value => NumbersNode.Item(value, Line))],
            _ => null,
        };
}

internal sealed record NullNode(int Line) : Node(Line);

internal sealed record FlagNode(bool Value, int Line) : Node(Line);

internal sealed record NumberNode(double Value, int Line) : Node(Line);

internal sealed record TextNode(string Value, int Line) : Node(Line);

internal sealed record ListNode(IReadOnlyList<Node> Items, int Line) : Node(Line);

/// <summary>
/// A list of nothing but numbers and nulls (as NaN), kept flat because matrices hold millions of them.
/// </summary>
internal sealed record NumbersNode(double[] Values, int Line) : Node(Line)
{
    public static Node Item(double value, int line) =>
        double.IsNaN(value) ? new NullNode(line) : new NumberNode(value, line);
}

internal sealed record ObjectNode(IReadOnlyList<KeyValuePair<string, Node>> Fields, int Line) : Node(Line)
{
    public Node? this[string name]
    {
        get
        {
            for (int i = 0; i < Fields.Count; i++)
            {
                if (Fields[i].Key == name)
                {
                    return Fields[i].Value;
                }
            }

            return null;
        }
    }
}
