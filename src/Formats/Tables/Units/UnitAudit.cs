using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Units;

/// <summary>
/// Compares the units of all tables: that there is one currency, and what those with two meanings are taken for.
/// </summary>
internal sealed class UnitAudit
{
    // A sign, and the codes that it may stand for.
    private static readonly string[][] Signs =
    [
        ["€", "EUR"],
        ["£", "GBP", "EGP"],
        ["$", "USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP"],
        ["R$", "BRL"],
        ["¥", "JPY", "CNY", "RMB"],
        ["₹", "INR"],
        ["RS", "INR", "₹", "PKR", "LKR"],
        ["kr", "SEK", "NOK", "DKK"],
        ["zł", "PLN"],
    ];

    /// <summary>Where each was first seen.</summary>
    private readonly OrderedDictionary<Measure, string> seen = [];

    /// <summary>The first column of money that names no currency.</summary>
    public string? BareMoney { get; set; }

    /// <summary>The first table of distances, or column of x, that names no unit.</summary>
    public string? BareLength { get; set; }

    public string Currency => Currencies.FirstOrDefault().Key?.Name ?? "";

    private IEnumerable<KeyValuePair<Measure, string>> Currencies =>
        seen.Where(unit => unit.Key is { Dimension: Dimension.Money, Name: not UnitNames.Any });

    public void See(StatedUnit unit, string location)
    {
        foreach (var measure in ((Measure?[])[unit.Of, unit.Per]).OfType<Measure>())
        {
            seen.TryAdd(measure, location);
        }
    }

    /// <param name="stated">The setting, or empty.</param>
    public IEnumerable<Problem> Problems(string stated)
    {
        string own = UnitNames.Of(stated.ToLowerInvariant()) is { Dimension: Dimension.Money } known ? known.Name : "";
        (string Name, string Location)[] all =
        [
            .. own.Length > 0 ? [(own, "the setting currency")] : ((string, string)[])[],
            .. Currencies.Select(currency => (currency.Key.Name, currency.Value)),
        ];
        foreach (var (i, (name, location)) in all.Index())
        {
            if (all.Take(i).FirstOrDefault(other => !AreOne(name, other.Name)) is ({ } other, var earlier))
            {
                yield return Problem.ErrorAt(
                    location,
                    $"It is in {name}, but {earlier} is in {other}. Currencies are not converted: give all in one."
                );
                break;
            }
        }

        if (seen.TryGetValue(UnitNames.Cent, out string? cents) && BareMoney is not null && stated.Length == 0)
        {
            yield return Problem.ErrorAt(
                cents,
                $"It is in cents (¢), but {BareMoney} names no unit, and could be in cents too. "
                    + "Add its unit to its heading, or add the setting currency if it is in whole units."
            );
        }

        if (BareLength is not null && seen.FirstOrDefault(unit => unit.Key.Name == "mile").Value is { } miles)
        {
            yield return Problem.ErrorAt(
                BareLength,
                $"It names no unit, and {miles} goes by the mile. Add \"(km)\" or \"(miles)\" to its name, "
                    + "or give its unit in a mapping."
            );
        }

        bool IsIn(string sign) => all.Any(currency => AreOne(sign, currency.Name));
        if (seen.TryGetValue(UnitNames.Gallon, out string? gallons) && !IsIn("$"))
        {
            const string Cure = "Write \"US gal\" or \"UK gal\", and \"US mpg\" or \"UK mpg\".";
            yield return IsIn("£")
                ? Problem.ErrorAt(gallons, $"A gallon could be 3.785 or 4.546 litres. {Cure}")
                : Problem.WarningAt(gallons, $"A gallon was read as the US one, of 3.785 litres. {Cure}");
        }

        if (seen.TryGetValue(UnitNames.Ton, out string? tons))
        {
            yield return Problem.WarningAt(
                tons,
                "A ton was read as 1,000 kg. Write \"t\" or \"short ton\" to be sure."
            );
        }
    }

    private static bool AreOne(string a, string b) =>
        a == b || Array.Exists(Signs, sign => (sign[0] == a && sign.Contains(b)) || (sign[0] == b && sign.Contains(a)));
}
