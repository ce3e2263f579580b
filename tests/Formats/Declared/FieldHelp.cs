using System.Text.RegularExpressions;
using System.Xml.Linq;
using Eelrp.Formats.Documents;
using Eelrp.Model.Fields;

namespace Eelrp.Tests.Formats.Declared;

/// <summary>What a field's declaration says, in words.</summary>
internal static class FieldHelp
{
    private static readonly Dictionary<string, XElement> Summaries = XDocument
        .Load(Path.ChangeExtension(typeof(Instance).Assembly.Location, ".xml"))
        .Descendants("member")
        .ToDictionary(member => (string)member.Attribute("name"), member => member.Element("summary"));

    public static string Meaning(Field field) => Summary($"P:{field.Property.DeclaringType}.{field.Property.Name}");

    public static string Meaning(Enum choice) => Summary($"F:{choice.GetType()}.{choice}");

    public static string Summary(string member) =>
        Regex.Replace(string.Concat(Summaries[member].Nodes().Select(Text)), @"\s+", " ").Trim();

    public static Enum[] Choices(Field field) =>
        field.Kind == FieldKind.Choice ? [.. Enum.GetValues(field.Property.PropertyType).Cast<Enum>()] : [];

    public static string UnitOf(Field field) =>
        Name(field.Declared.Unit) + (field.Declared.Per == Unit.None ? "" : $" per {Name(field.Declared.Per)}");

    /// <summary>As a file would give it; null if leaving the field out means none, or no limit.</summary>
    public static string DefaultOf(Field field) =>
        field.Default switch
        {
            double number when double.IsFinite(number) => Words.Number(number),
            int whole => Words.Number(whole),
            RoadValue road => Words.Number(road.Everywhere),
            bool flag => flag ? "true" : "false",
            Enum choice => $"\"{Names.Of(choice)}\"",
            _ => null,
        };

    private static string Text(XNode node) =>
        node is XElement { Name.LocalName: "see" } see
            ? System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(((string)see.Attribute("cref")).Split('.')[^1])
            : ((XText)node).Value;

    private static string Name(Unit unit) =>
        unit switch
        {
            Unit.None => "",
            Unit.Quantity => "unit",
            Unit.HundredKm => "100 km",
            Unit.Kwh => "kWh",
            Unit.Minutes => "min",
            Unit.Hours => "hour",
            Unit.Clock => "clock time",
            Unit.SquareMetres => "m²",
            Unit.CubicMetres => "m³",
            _ => Names.Of(unit),
        };
}
