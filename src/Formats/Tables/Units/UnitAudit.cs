using Eelrp.Formats.Questions;

namespace Eelrp.Formats.Tables.Units;

/// <summary>Keeps the units that the tables state, and sees that they have one currency.</summary>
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

    public void SeeCurrency(string label, string location) =>
        See(
            new()
            {
                Of = UnitNames.Of(label.ToLowerInvariant()) is { Dimension: Dimension.Money } known ? known : null,
            },
            location
        );

    /// <summary>Where a unit was first seen; null if it was not.</summary>
    public string? Where(Func<Measure, bool> isIt) => seen.FirstOrDefault(unit => isIt(unit.Key)).Value;

    public bool IsIn(string sign) => Currencies.Any(currency => AreOne(sign, currency.Key.Name));

    public void RequireOneCurrency(Asker asker)
    {
        var mixed =
            from later in Currencies.Index()
            from earlier in Currencies.Take(later.Index)
            where !AreOne(later.Item.Key.Name, earlier.Key.Name)
            select (Later: later.Item, Earlier: earlier);
        foreach (var ((currency, location), (other, earlier)) in mixed.Take(1))
        {
            asker.Refuse(
                location,
                $"It is in {currency.Name}, but {earlier} is in {other.Name}. Currencies are not converted: "
                    + "give all in one."
            );
        }
    }

    private static bool AreOne(string a, string b) =>
        a == b || Array.Exists(Signs, sign => (sign[0] == a && sign.Contains(b)) || (sign[0] == b && sign.Contains(a)));
}
