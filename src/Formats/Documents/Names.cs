using System.Text.Json;

namespace Eelrp.Formats.Documents;

internal static class Names
{
    /// <summary>How files spell an enum value: <c>AsNeeded</c> is "asNeeded".</summary>
    public static string Of(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
