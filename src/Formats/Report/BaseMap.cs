using System.Text.Json;
using System.Text.RegularExpressions;
using Eelrp.Model;

namespace Eelrp.Formats.Report;

/// <summary>
/// Map tiles that a report shows under its routes. The reader's browser fetches them, and this program never.
/// </summary>
/// <param name="Address">With {z}, {x} and {y}, and perhaps {s} for one of the subdomains a, b and c.</param>
/// <param name="Origins">All that the report's policy lets it load from.</param>
internal sealed partial record BaseMap(string Address, string Origins, string Credit)
{
    public const string Help =
        "Show map tiles from this address, such as https://tiles.example.org/{z}/{x}/{y}.png. "
        + "The report holds the address, with any key in it. Without one, a report fetches nothing.";

    public const string CreditHelp = "The credit that the tiles' licence asks for. The default is their host's name.";

    /// <param name="name">Of the option, for the message.</param>
    public static BaseMap? Of(string? address, string? credit, string name)
    {
        if (address is null)
        {
            return null;
        }

        var match = Pattern().Match(address);
        if (!match.Success || !Array.TrueForAll(["{z}", "{x}", "{y}"], address.Contains))
        {
            throw new BadInputException(
                $"{name}: expected an address such as https://tiles.example.org/{{z}}/{{x}}/{{y}}.png, "
                    + $"but found {Words.Quote(address)}."
            );
        }

        return new BaseMap(
            address,
            string.Join(' ', "abc".Select(subdomain => With("origin", $"{subdomain}")).Distinct()),
            credit ?? $"Map: {With("host", "").TrimStart('.', '-')}"
        );

        string With(string part, string subdomain) =>
            match.Groups[part].Value.Replace("{s}", subdomain, StringComparison.Ordinal);
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("baseMap");
        json.WriteString("address", Address);
        json.WriteString("credit", Credit);
        json.WriteEndObject();
    }

    // The origin goes into the report's policy, so it may hold nothing that could end its directive.
    [GeneratedRegex(@"\A(?<origin>https?://(?<host>([A-Za-z0-9.-]|\{s\})+)(:[0-9]{1,5})?)/[^\s]*\z")]
    private static partial Regex Pattern();
}
