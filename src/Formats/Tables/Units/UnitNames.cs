namespace Eelrp.Formats.Tables.Units;

internal enum Dimension
{
    Money,
    Length,
    Time,
    Mass,
    Energy,
    Volume,
    Area,
    Share,
    Degrees,

    /// <summary>Crates, pallets and the like, which cannot be converted into each other.</summary>
    Pieces,

    /// <summary>A way of writing times, such as hh:mm.</summary>
    ClockFormat,

    /// <summary>A day, week, month or year, whose size is how many a year has.</summary>
    Period,
    Route,
    Trip,
    Stop,
}

/// <summary>One unit.</summary>
/// <param name="Size">In metres, seconds, grams, Wh, litres or m², so that most are whole and convert exactly.</param>
internal sealed record Measure(Dimension Dimension, double Size, string Name);

/// <summary>The units that headings may state, by their spellings in lower case.</summary>
internal static class UnitNames
{
    /// <summary>As a <see cref="Measure.Name"/>: any piece, or any currency.</summary>
    public const string Any = "";

    public static readonly Measure Day = new(Dimension.Period, 1, "day");
    public static readonly Measure Metre = new(Dimension.Length, 1, "m");
    public static readonly Measure Kilogram = new(Dimension.Mass, 1000, "kg");
    public static readonly Measure Ton = new(Dimension.Mass, 1e6, "ton");
    public static readonly Measure Gallon = new(Dimension.Volume, 3.785411784, "gallon");
    public static readonly Measure Cent = new(Dimension.Money, 0.01, Any);

    /// <summary>830 for 8:30.</summary>
    public static readonly Measure BareClock = new(Dimension.ClockFormat, 1, "hhmm");

    private const string PieceNames =
        "bag barrel bin bottle box cage can carton case container crate cylinder drum keg ldm pack package pallet "
        + "parcel rollcage sack teu tote tray trolley";

    private const string CurrencyCodes =
        "aed ars aud bgn brl byn cad chf clp cny cop czk dkk egp eur gbp hkd huf idr ils inr jpy kes krw lkr mad mxn "
        + "myr ngn nok nzd php pkr pln rmb ron rs rub sar sek sgd thb try uah usd vnd zar kr zł $ € £ ¥ ₹ r$";

    private static readonly Dictionary<string, Measure> Known = All()
        .SelectMany(unit => unit.Spellings.Split(' ').Select(spelling => (spelling, unit.Measure)))
        .ToDictionary();

    /// <summary>Words that stand for several.</summary>
    private static readonly Dictionary<string, string> Compounds = new()
    {
        ["mph"] = "mile / h",
        ["kmh"] = "km / h",
        ["kph"] = "km / h",
        ["kmph"] = "km / h",
        ["mpg"] = "mile / gallon",
        ["kmpl"] = "km / l",
        ["kw"] = "kwh / h",
        ["keur"] = "k eur",
        ["teur"] = "k eur",
        ["kusd"] = "k usd",
        ["pa"] = "/ year",
        ["annual"] = "/ year",
        ["annually"] = "/ year",
        ["yearly"] = "/ year",
        ["monthly"] = "/ month",
        ["weekly"] = "/ week",
        ["daily"] = "/ day",
        ["hourly"] = "/ hour",
    };

    public static Measure? Of(string word) => Known.GetValueOrDefault(word);

    public static string[] Expanded(string word) => Compounds.GetValueOrDefault(word)?.Split(' ') ?? [word];

    private static (string Spellings, Measure Measure)[] All() =>
        [
            ("m metre metres meter meters", Metre),
            ("km kms kilometre kilometres kilometer kilometers", new(Dimension.Length, 1000, "km")),
            ("mi mile miles", new(Dimension.Length, 1609.344, "mile")),
            ("ms millisecond milliseconds", new(Dimension.Time, 0.001, "ms")),
            ("s sec secs second seconds epoch unix", new(Dimension.Time, 1, "s")),
            ("min mins minute minutes", new(Dimension.Time, 60, "min")),
            ("h hr hrs hour hours", new(Dimension.Time, 3600, "h")),
            ("g gram grams", new(Dimension.Mass, 1, "g")),
            ("kg kgs kilo kilos kilogram kilograms", Kilogram),
            ("t tonne tonnes metricton metrictons", new(Dimension.Mass, 1e6, "t")),
            ("ton tons", Ton),
            ("shortton shorttons uston ustons", new(Dimension.Mass, 907_184.74, "short ton")),
            ("lb lbs pound pounds", new(Dimension.Mass, 453.59237, "lb")),
            ("wh", new(Dimension.Energy, 1, "Wh")),
            ("kwh", new(Dimension.Energy, 1000, "kWh")),
            ("mwh", new(Dimension.Energy, 1e6, "MWh")),
            ("mj", new(Dimension.Energy, 1000 / 3.6, "MJ")),
            ("l lt ltr litre litres liter liters", new(Dimension.Volume, 1, "l")),
            ("hl", new(Dimension.Volume, 100, "hl")),
            ("m3 cbm cubicmetres cubicmeters", new(Dimension.Volume, 1000, "m³")),
            ("ft3 cuft cubicfeet", new(Dimension.Volume, 28.316846592, "ft³")),
            ("gal gallon gallons", Gallon),
            ("usgal usgallon usgallons", Gallon with { Name = "US gallon" }),
            ("ukgal ukgallon ukgallons", new(Dimension.Volume, 4.54609, "UK gallon")),
            ("m2 sqm", new(Dimension.Area, 1, "m²")),
            ("ft2 sqft", new(Dimension.Area, 0.09290304, "ft²")),
            ("% percent pct", new(Dimension.Share, 0.01, "%")),
            ("° deg degree degrees decimaldegrees wgs84", new(Dimension.Degrees, 1, "degrees")),
            ("hh:mm h:mm hh:mm:ss h:mm:ss 24h", new(Dimension.ClockFormat, 1, "hh:mm")),
            ("hhmm", BareClock),
            ("day d workingday workday period", Day),
            ("week wk", new(Dimension.Period, 52, "week")),
            ("month mo mth", new(Dimension.Period, 12, "month")),
            ("quarter", new(Dimension.Period, 4, "quarter")),
            ("year yr annum", new(Dimension.Period, 1, "year")),
            ("route tour shift vehicle vehicles", new(Dimension.Route, 1, "route")),
            ("trip trips departure", new(Dimension.Trip, 1, "trip")),
            ("stop visit drop delivery order", new(Dimension.Stop, 1, "stop")),
            ("unit units pc pcs piece pieces item items qty count no #", new(Dimension.Pieces, 1, Any)),
            .. PieceNames
                .Split(' ')
                .Select(name => ($"{name} {name}s {name}es", new Measure(Dimension.Pieces, 1, name))),
            ("¢ c ct cent cents pence", Cent),
            ("money currency", new(Dimension.Money, 1, Any)),
            ("euro euros", new(Dimension.Money, 1, "EUR")),
            ("dollar dollars", new(Dimension.Money, 1, "$")),
            .. CurrencyCodes.Split(' ').Select(code => (code, new Measure(Dimension.Money, 1, CurrencyName(code)))),
        ];

    private static string CurrencyName(string code) => code is "kr" or "zł" ? code : code.ToUpperInvariant();
}
