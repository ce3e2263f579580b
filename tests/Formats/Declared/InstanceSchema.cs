using System.Text.Encodings.Web;
using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Model.Fields;
using Eelrp.Model.Validation;

namespace Eelrp.Tests.Formats.Declared;

/// <summary>Writes the JSON Schema of an instance from the declared fields.</summary>
internal static class InstanceSchema
{
    private const string About =
        "A null is the same as a field left out. The reader also checks what a schema cannot: "
        + "that ids are unique and known, and that matrices fit roads.nodes.";

    private const string Orders = """
        ,
                "orders": {"type": "array", "items": {"$ref": "#/$defs/order"}}
        """;

    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text() =>
        $$$"""
            {
              "$schema": "https://json-schema.org/draft/2020-12/schema",
              "title": "Eelrp instance, version 1",
              "description": "{{{About}}}",
              "type": "object",
              "required": ["depots", "customers", "vehicles"],
              "additionalProperties": false,
              "properties": {
                "$schema": {"type": ["string", "null"]},
                "version": {"enum": [1, null]},
            {{{Properties(Field.Of<Instance>(), indent: 4)}}},
                "products": {"type": ["array", "null"], {{{Items("product", Limits.Products)}}}},
                "depots": {"type": "array", {{{Items("depot", Limits.Depots)}}}},
                "customers": {"type": "array", {{{Items("customer", Limits.Customers)}}}},
                "vehicles": {"type": "array", {{{Items("vehicle", Limits.VehicleTypes)}}}},
                "roads": {"$ref": "#/$defs/roads"},
                "days": {"type": ["array", "null"], "maxItems": {{{Limits.Days}}}, "items": {"$ref": "#/$defs/day"}}
              },
              "if": {"required": ["days"], "properties": {"days": {"type": "array", "minItems": 1} } },
              "else": {"properties": {"customers": {"items": {"required": ["demand"]} } } },
              "$defs": {
                "id": {"type": "string", "pattern": "\\S"},
                "amount": {"type": ["number", "null"], "minimum": 0, "maximum": {{{Words.Number(Limits.Magnitude)}}}},
                "time": {
                  "description": "Minutes from midnight, or \"HH:MM\".",
                  "type": ["number", "string", "null"],
                  "minimum": 0,
                  "pattern": "^\\s*[0-9]{1,4}:[0-5][0-9](\\.[0-9]+)?\\s*$"
                },
                "matrix": {
                  "type": ["array", "null"],
                  "items": {"type": "array", "items": {"$ref": "#/$defs/amount"}},
                  "description": "The row is the origin; null is no road."
                },
                "roadValue": {"anyOf": [{"$ref": "#/$defs/amount"}, {"$ref": "#/$defs/matrix"}]},
                "quantity": {"type": "number", "minimum": 0},
                "orders": {
                  "anyOf": [
                    {"$ref": "#/$defs/quantity"},
                    {"type": "object", "additionalProperties": {"$ref": "#/$defs/quantity"}}
                  ]
                },
                "curve": {
                  "description": "[time, quantity] points in time order.",
                  "type": "array",
                  "minItems": 1,
                  "items": {
                    "type": "array",
                    "minItems": 2,
                    "maxItems": 2,
                    "prefixItems": [{"$ref": "#/$defs/time"}, {"$ref": "#/$defs/quantity"}]
                  }
                },
                "curves": {
                  "anyOf": [
                    {"$ref": "#/$defs/curve"},
                    {"type": ["object", "null"], "additionalProperties": {"$ref": "#/$defs/curve"}}
                  ]
                },
            {{{Definition("product", Field.Of<Product>())}}},
            {{{Definition("depot", Field.Of<Depot>())}}},
            {{{Definition("customer", Field.Of<Customer>(), required: ["id"])}}},
            {{{Definition("vehicle", Field.Of<Vehicle>())}}},
            {{{Definition("day", Field.Of<Day>(), required: ["id", "orders"], more: Orders)}}},
            {{{Definition("order", [.. Field.Of<Order>(), .. Order.TermFields])}}},
            {{{Definition("roads", Field.Of<Roads>(), type: "[\"object\", \"null\"]")}}}
              }
            }

            """;

    private static string Items(string name, int most) =>
        $$"""
            "minItems": 1, "maxItems": {{most}}, "items": {"$ref": "#/$defs/{{name}}"}
            """;

    private static string Definition(
        string name,
        IReadOnlyList<Field> fields,
        string type = "\"object\"",
        string[] required = null,
        string more = ""
    ) =>
        $$"""
                "{{name}}": {
                  "type": {{type}},
                  "required": [{{string.Join(", ", (required ?? Required(fields)).Select(Quoted))}}],
                  "additionalProperties": false,
                  "properties": {
            {{Properties(fields, indent: 8)}}{{more}}
                  }
                }
            """;

    private static IEnumerable<string> Required(IEnumerable<Field> fields) =>
        fields.Where(field => field.IsRequired).Select(field => field.Name);

    private static string Properties(IEnumerable<Field> fields, int indent) =>
        string.Join(",\n", fields.Select(field => new string(' ', indent) + Property(field)));

    private static string Property(Field field)
    {
        string usual = FieldHelp.DefaultOf(field) is { } value and not "0" ? $", \"default\": {value}" : "";
        return $"{Quoted(field.Name)}: {{{Shape(field)}{usual}, \"description\": {Quoted(FieldHelp.Meaning(field))}}}";
    }

    private static string Shape(Field field) =>
        field.Kind switch
        {
            FieldKind.Text => field.IsRequired ? Reference("id") : Type(field, "string"),
            FieldKind.Flag => Type(field, "boolean"),
            FieldKind.Choice =>
                $"\"enum\": [{string.Join(", ", FieldHelp.Choices(field).Select(Names.Of).Select(Quoted))}, null]",
            FieldKind.Ids => Type(field, "array") + ", \"items\": {\"type\": \"string\"}",
            FieldKind.Number when field.IsClock => Reference("time"),
            FieldKind.Number or FieldKind.Whole => NumberShape(field),
            var kind => Reference(Names.Of(kind)),
        };

    private static string NumberShape(Field field)
    {
        var (least, most) = field.Declared.Range.Ends();
        string floor = least > 0 ? "\"exclusiveMinimum\": 0" : $"\"minimum\": {Words.Number(least)}";
        string type = Type(field, field.Kind == FieldKind.Whole ? "integer" : "number");
        return least == 0 && field is { Kind: FieldKind.Number, IsRequired: false }
            ? Reference("amount")
            : $"{type}, {floor}, \"maximum\": {Words.Number(most)}";
    }

    private static string Type(Field field, string type) =>
        field.IsRequired ? $"\"type\": \"{type}\"" : $"\"type\": [\"{type}\", \"null\"]";

    private static string Reference(string name) => $"\"$ref\": \"#/$defs/{name}\"";

    private static string Quoted(string text) => JsonSerializer.Serialize(text, Readable);
}
