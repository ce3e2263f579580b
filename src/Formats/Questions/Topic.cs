namespace Eelrp.Formats.Questions;

/// <summary>
/// A kind of doubt that no tie between a column and a field settles. A line of a mapping answers it with the topic's
/// name as its field, and the answer as its value.
/// </summary>
/// <param name="Answers">The first takes the input as it is written. None if the value is the user's own.</param>
internal sealed record Topic(string Name, params (string Value, string Meaning)[] Answers)
{
    public const string Skip = "skip";

    public static readonly Topic HeadingRow = new("headingRow");
    public static readonly Topic Only = new("only");
    public static readonly Topic Except = new("except");
    public static readonly Topic UtcOffset = new("utcOffset");

    public static readonly Topic Accept = new("accept", ("yes", "It is right as it is"));

    public static readonly Topic Rows = new("rows", ("read", "They are data"), (Skip, "Leave them out"));

    public static readonly Topic HiddenRows = new(
        "hiddenRows",
        ("read", "They count like the others"),
        (Skip, "Leave them out")
    );

    public static readonly Topic Merged = new(
        "merged",
        ("each", "It holds for each of its cells"),
        ("share", "Its rows share it equally"),
        ("first", "It holds for its first cell alone")
    );

    public static readonly Topic RepeatedRows = new(
        "repeatedRows",
        ("add", "Each is an order line, and they add up"),
        ("once", "They are copies, and count once")
    );

    public static readonly Topic Blocks = new(
        "blocks",
        ("together", "They are all for one day"),
        ("days", "Each is a day of its own")
    );

    public static readonly Topic TwoPlaces = new(
        "twoPlaces",
        ("apart", "Each place is a stop of its own"),
        ("first", "It is one stop, at the first place")
    );

    public static readonly Topic DecimalMark = new(
        "decimalMark",
        ("point", "The decimal mark is a point"),
        ("comma", "The decimal mark is a comma")
    );

    public static readonly Topic DateOrder = new(
        "dateOrder",
        ("dayFirst", "The day comes first"),
        ("monthFirst", "The month comes first"),
        ("yearFirst", "The year comes first")
    );

    public static readonly Topic BareTimes = new(
        "bareTimes",
        ("minutes", "They are minutes from midnight"),
        ("hours", "They are hours, as 8.5 for 8:30"),
        ("clock", "They are hours and minutes, as 830 or 8.30 for 8:30"),
        ("seconds", "They are seconds from midnight")
    );

    public static readonly Topic DatedTimes = new(
        "datedTimes",
        ("overnight", "It is one period, which passes midnight"),
        ("days", "Each date is a day of its own")
    );

    public static readonly Topic SmallHours = new(
        "smallHours",
        ("sameDay", "They are on the day when the depots open"),
        ("nextDay", "They are on the next day")
    );

    public static readonly Topic ThinDays = new(
        "thinDays",
        ("keep", "Such a day counts as much as any other"),
        ("join", "Its orders go with those of the next full day"),
        (Skip, "Leave it out, with its orders")
    );

    public static readonly Topic ZeroLines = new(
        "zeroLines",
        ("visit", "A line of 0 is a visit"),
        (Skip, "A line of 0 is no order")
    );

    public static readonly Topic Place = new(
        "place",
        ("keep", "It is right as it is"),
        ("swap", "Latitude and longitude are swapped there"),
        (Skip, "Leave out the sites there")
    );

    public static readonly Topic Axes = new(
        "axes",
        ("asWritten", "It is right as it is"),
        ("swapped", "Latitude and longitude are swapped everywhere"),
        ("lonLat", "x is the longitude, and y the latitude"),
        ("latLon", "x is the latitude, and y the longitude"),
        ("metres", "x and y are metres"),
        ("miles", "x and y are miles")
    );

    public static readonly Topic Ton = new("ton", ("metric", "It is 1,000 kg"), ("short", "It is 2,000 lb"));

    public static readonly Topic Gallon = new("gallon", ("us", "It is 3.785 litres"), ("uk", "It is 4.546 litres"));

    public static readonly Topic ZeroRoads = new("zeroRoads", ("keep", "They are free"), (Skip, "There is no road"));

    public static readonly Topic BigRoads = new("bigRoads", ("keep", "They are that long"), (Skip, "There is no road"));

    public static readonly Topic Fallback = new(
        "fallback",
        ("keep", "The straight lines will do"),
        (Skip, "There is no road")
    );

    public static readonly Topic RouterUnit = new(
        "routerUnit",
        ("m", "Its distances are metres"),
        ("km", "Its distances are km"),
        ("miles", "Its distances are miles")
    );

    public static readonly Topic RouterOrder = new(
        "routerOrder",
        ("listed", "It has the depots and then the customers, as they are listed"),
        ("waypoints", "It is in the order of its waypoints"),
        ("depotsLast", "It has the customers and then the depots"),
        ("byId", "It has all sites in the order of their ids")
    );

    public static IReadOnlyList<Topic> All { get; } =
    [.. typeof(Topic).GetFields().Select(declared => declared.GetValue(null)).OfType<Topic>()];
}
