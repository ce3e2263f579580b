using System.Text.Json;
using System.Text.RegularExpressions;
using Eelrp.Formats.Documents;
using Eelrp.Model.Fields;

namespace Eelrp.Tests.Formats.Declared;

/// <summary>
/// Writes the manual's tables of fields. Each follows a mark such as "&lt;!-- declared: Depot --&gt;".
/// </summary>
internal static class FieldTables
{
    public static string FillIn(string page) =>
        Regex.Replace(page, @"(<!-- declared: (\w+) -->\n)(\|.*\n)*", mark =>
            mark.Groups[1].Value + Table(mark.Groups[2].Value)
        );

    private static string Table(string name) =>
        name switch
        {
            nameof(Instance) => Table(Field.Of<Instance>()),
            nameof(Product) => Table(Field.Of<Product>()),
            nameof(Site) => Table(Field.Of<Depot>().Where(IsShared)),
            nameof(Depot) => Table(Field.Of<Depot>().Where(field => !IsShared(field))),
            nameof(Customer) => Table(Field.Of<Customer>().Where(field => !IsShared(field))),
            nameof(Vehicle) => Table(Field.Of<Vehicle>()),
            nameof(Day) => Table(Field.Of<Day>()),
            nameof(Roads) => Table(Field.Of<Roads>()),
            nameof(CostBreakdown) => "| term | |\n|---|---|\n" + string.Concat(CostBreakdown.Terms.Select(Row)),
            _ => throw new ArgumentException($"No table is named {name}."),
        };

    private static bool IsShared(Field field) => field.Property.DeclaringType == typeof(Site);

    private static string Table(IEnumerable<Field> fields) =>
        "| field | unit | default | meaning |\n|---|---|---|---|\n" + string.Concat(fields.Select(Row));

    private static string Row(CostTerm term)
    {
        var property = typeof(CostBreakdown)
            .GetProperties()
            .Single(candidate => JsonNamingPolicy.CamelCase.ConvertName(candidate.Name) == term.Key);
        return $"| `{term.Key}` | {FieldHelp.Summary($"P:{typeof(CostBreakdown)}.{property.Name}")} |\n";
    }

    private static string Row(Field field)
    {
        string usual = field.IsRequired
            ? "required"
            : FieldHelp.DefaultOf(field) ?? (field.Default is double ? "no limit" : "");
        var choices = FieldHelp.Choices(field).Select(choice => $" `{Names.Of(choice)}`: {FieldHelp.Meaning(choice)}");
        string range = field.Declared.Range switch
        {
            ValueRange.Positive => " Above 0.",
            ValueRange.Share => " Above 0, and at most 1.",
            ValueRange.Any => " Of either sign.",
            _ => "",
        };
        string meaning = FieldHelp.Meaning(field) + range + string.Concat(choices);
        return $"| `{field.Name}` | {FieldHelp.UnitOf(field)} | {usual} | {meaning} |\n";
    }
}
