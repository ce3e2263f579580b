using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>A product, depot, customer or vehicle type as it was read, and the row that it came from.</summary>
internal sealed class Record(HeadedTable block, SheetRow row)
{
    public HeadedTable Block => block;

    public SheetRow Row => row;

    public List<KeyValuePair<string, Node>> Fields { get; } = [];

    /// <summary>The cells that could not be read.</summary>
    public List<(Binding Binding, string Message)> Faults { get; } = [];

    public string? Id => ((this["id"] ?? this[Layout.Orderer.Field]) as TextNode)?.Value;

    public Node? this[string field]
    {
        get => IndexOf(field) is >= 0 and var at ? Fields[at].Value : null;
        set
        {
            if (IndexOf(field) is >= 0 and var at)
            {
                Fields.RemoveAt(at);
            }

            if (value is not null)
            {
                Fields.Add(new(field, value));
            }
        }
    }

    /// <summary>Text that is the same for values that are the same.</summary>
    public static string Signature(Node node) =>
        node switch
        {
            NumberNode number => $"{BitConverter.DoubleToInt64Bits(number.Value)}",
            TextNode text => $"{text.Value.Length}:{text.Value}",
            ObjectNode byProduct => string.Concat(byProduct.Fields.Select(f => $"{f.Key}={Signature(f.Value)};")),
            _ => node.AsList() is { } items ? $"[{string.Join(',', items.Select(Signature))}]" : node.Shown,
        };

    public Record Copy()
    {
        var copy = new Record(block, row);
        copy.Fields.AddRange(Fields);
        return copy;
    }

    public bool Agrees(Record other, string field) =>
        (this[field], other[field]) is var (own, theirs)
        && (own is null || theirs is null ? own is null && theirs is null : Signature(own) == Signature(theirs));

    public IEnumerable<string>? Ids(string field) => this[field]?.AsList()?.Select(id => ((TextNode)id).Value);

    public void Set(string field, IEnumerable<string> ids) =>
        this[field] = new ListNode([.. ids.Select(id => new TextNode(id, row.Number))], row.Number);

    public double? Number(string field) => (this[field] as NumberNode)?.Value;

    public void Set(string field, double value) => this[field] = new NumberNode(value, row.Number);

    public string Locate(Binding binding) =>
        binding.Position < 0 ? binding.Location : block.Table.Locate(row.Number, binding.Position);

    /// <summary>With the column, if just one holds the field.</summary>
    public string Locate(string field) => block.Table.Locate(row.Number, block.PositionOf(field));

    // Without a closure, since it runs some twenty times for each of millions of rows.
    private int IndexOf(string field)
    {
        int at = Fields.Count - 1;
        while (at >= 0 && Fields[at].Key != field)
        {
            at--;
        }

        return at;
    }
}
