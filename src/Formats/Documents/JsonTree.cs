using System.Runtime.InteropServices;
using System.Text.Json;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Documents;

/// <summary>Turns JSON into <see cref="Node"/>s, and stops at the first sign that it is past a limit.</summary>
internal ref struct JsonTree
{
    private const int MaxFields = 1000;

    // Outside matrices, even the largest instance needs only a fraction of this.
    private const int MaxNodes = 20_000_000;

    private readonly ReadOnlySpan<byte> utf8;
    private readonly List<double> numbers = [];
    private readonly Dictionary<string, string> names = [];
    private readonly string? skipped;
    private Utf8JsonReader reader;
    private int line = 1;
    private int counted;
    private int nodes;
    private int orders;

    private JsonTree(ReadOnlySpan<byte> utf8, string? skipped)
    {
        this.utf8 = utf8;
        this.skipped = skipped;
        reader = new Utf8JsonReader(
            utf8,
            new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
    }

    /// <param name="skipped">Fields of this name are left out, however large they are.</param>
    public static ObjectNode ReadObject(ReadOnlySpan<byte> utf8, string? skipped = null)
    {
        var tree = new JsonTree(utf8, skipped);
        try
        {
            tree.reader.Read();
            var root = tree.Value("");
            tree.reader.Read();
            return root as ObjectNode
                ?? throw new BadInputException($"Expected a JSON object, but found {root.Shown}.", root.Location);
        }
        catch (JsonException e)
        {
            string cause = e
                .Message.Split(" LineNumber:")[0]
                .Replace(" Change the reader options.", "", StringComparison.Ordinal);
            string location =
                $"{Words.LineName((int)(e.LineNumber ?? 0) + 1)}, "
                + $"column {Words.Number((e.BytePositionInLine ?? 0) + 1)}";
            throw new BadInputException(
                $"This is not valid JSON. {Words.Printable(cause[..Math.Min(cause.Length, 200)])}",
                location
            );
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException(
                "This is not valid JSON. A text has a broken \\u escape.",
                Words.LineName(tree.CurrentLine())
            );
        }
    }

    private static (string What, int Limit) ListLimit(string field) =>
        field switch
        {
            "customers" => (field, Limits.Customers),
            "depots" => (field, Limits.Depots),
            "vehicles" => ("vehicle types", Limits.VehicleTypes),
            "products" => (field, Limits.Products),
            "days" => (field, Limits.Days),
            "routes" or "outsourced" => (field, Limits.Orders),
            _ => ($"items in {Words.Quote(field)}", Limits.Sites),
        };

    private Node Value(string field)
    {
        int start = CurrentLine();
        Require(++nodes <= MaxNodes, "values outside matrices", MaxNodes);
        Require(reader.CurrentDepth <= Limits.NestingDepth, "levels of nesting", Limits.NestingDepth);
        return reader.TokenType switch
        {
            JsonTokenType.StartObject => Object(start),
            JsonTokenType.StartArray => List(field, start),
            JsonTokenType.String => new TextNode(reader.GetString()!, start),
            JsonTokenType.Number => new NumberNode(Number(), start),
            JsonTokenType.Null => new NullNode(start),
            _ => new FlagNode(reader.GetBoolean(), start),
        };
    }

    private ObjectNode Object(int start)
    {
        var fields = new List<KeyValuePair<string, Node>>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            Require(fields.Count < MaxFields, "fields in one object", MaxFields);
            string name = SharedName();
            reader.Read();
            if (name == skipped)
            {
                reader.Skip();
                continue;
            }

            fields.Add(new(name, Value(name)));
        }

        return new ObjectNode(fields, start);
    }

    // Millions of orders repeat a few names.
    private readonly string SharedName()
    {
        Span<char> buffer = stackalloc char[32];
        if (reader.ValueSpan.Length > buffer.Length || names.Count > MaxFields)
        {
            return reader.GetString()!;
        }

        var name = buffer[..reader.CopyString(buffer)];
        var known = names.GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(name, out string? shared) ? shared : known[name] = name.ToString();
    }

    private Node List(string field, int start)
    {
        var (what, limit) = ListLimit(field);
        numbers.Clear();
        while (reader.Read() && reader.TokenType is JsonTokenType.Number or JsonTokenType.Null)
        {
            Require(numbers.Count < limit, what, limit);
            numbers.Add(reader.TokenType == JsonTokenType.Null ? double.NaN : Number());
        }

        if (reader.TokenType == JsonTokenType.EndArray)
        {
            return new NumbersNode(CollectionsMarshal.AsSpan(numbers).ToArray(), start);
        }

        List<Node> items = [.. numbers.Select(value => NumbersNode.Item(value, start))];
        for (; reader.TokenType != JsonTokenType.EndArray; reader.Read())
        {
            Require(items.Count < limit, what, limit);
            Require(field != "orders" || ++orders <= Limits.Orders, "orders", Limits.Orders);
            items.Add(Value(field));
        }

        return new ListNode(items, start);
    }

    // An overflow must not pass for "no limit", which is what infinity means in an instance.
    private double Number() =>
        reader.TryGetDouble(out double value) && double.IsFinite(value)
            ? value
            : throw new BadInputException("A number is too large.", Words.LineName(CurrentLine()));

    private void Require(bool withinLimit, string what, int limit)
    {
        if (!withinLimit)
        {
            throw new BadInputException(Limits.TooMany(what, limit), Words.LineName(CurrentLine()));
        }
    }

    private int CurrentLine()
    {
        int position = (int)reader.TokenStartIndex;
        line += utf8[counted..position].Count((byte)'\n');
        counted = position;
        return line;
    }
}
