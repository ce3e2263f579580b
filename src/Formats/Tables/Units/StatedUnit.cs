using System.Globalization;

namespace Eelrp.Formats.Tables.Units;

/// <summary>A unit as a user states it: <see cref="Scale"/> × <see cref="Of"/> ÷ <see cref="Per"/> ÷ period.</summary>
internal sealed record StatedUnit
{
    private static readonly string[] Fillers = ["in", "of", "x", "optional", "required", "none", "approx"];

    /// <summary>What a heading without a unit states.</summary>
    public static StatedUnit None { get; } = new();

    public Measure? Of { get; init; }

    public Measure? Per { get; init; }

    /// <summary>The day, week, month or year that it is for.</summary>
    public Measure? Period { get; init; }

    /// <summary>The route or stop that it is for.</summary>
    public Measure? Occasion { get; init; }

    /// <summary>1,000 for "in thousands".</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Null if it is not understood.</summary>
    public static StatedUnit? Parse(string text) => None.With(UnitWords.Of(text));

    /// <summary>With what more words say of it. Null if they are not understood, or contradict it.</summary>
    public StatedUnit? With(IReadOnlyList<string> words)
    {
        var unit = this;
        bool isPer = false;
        double times = 1;
        foreach (string word in words.SelectMany(UnitNames.Expanded).Where(word => !Fillers.Contains(word)))
        {
            if (word is "co2" or "co2e" && (unit?.Per ?? unit?.Of)?.Dimension == Dimension.Mass)
            {
                continue;
            }

            if (word is "/" or "per" or "a")
            {
                isPer = true;
            }
            else if (isPer && word is "100" or "1000")
            {
                times = double.Parse(word, CultureInfo.InvariantCulture);
            }
            else if (!isPer && ScaleOf(word, words) is { } scale)
            {
                unit = unit?.Scale == 1 || unit?.Scale == scale ? unit with { Scale = scale } : null;
            }
            else
            {
                var measure = UnitNames.Of(word);
                unit = measure is null ? null : unit?.With(measure with { Size = times * measure.Size }, isPer);

                // In "per km €", the currency is no longer what it is per.
                (isPer, times) = (false, 1);
            }
        }

        return isPer ? null : unit;
    }

    /// <summary>For example: "1000 € per year".</summary>
    public override string ToString()
    {
        string? name =
            Of == UnitNames.Cent ? "cents"
            : Of is { Name: UnitNames.Any, Dimension: Dimension.Pieces } ? "units"
            : Of?.Name;
        string?[] parts =
        [
            Scale == 1 ? null : Model.Words.Number(Scale),
            name,
            .. ((Measure?[])[Per, Occasion, Period]).OfType<Measure>().Select(per => $"per {Shown(per)}"),
        ];
        return string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));

        static string Shown(Measure per) =>
            per.Name == UnitNames.Any ? "unit"
            : per.Size / UnitNames.Of(per.Name.ToLowerInvariant())?.Size is { } times and > 1.5
                ? $"{Model.Words.Number(times)} {per.Name}"
            : per.Name;
    }

    private static double? ScaleOf(string word, IReadOnlyList<string> words) =>
        word switch
        {
            "k" or "thousand" or "thousands" => 1e3,
            "million" or "millions" or "mio" or "mn" => 1e6,
            "m" when words.Any(other => UnitNames.Of(other)?.Dimension == Dimension.Money) => 1e6,
            _ => null,
        };

    private StatedUnit? With(Measure measure, bool isPer) =>
        (isPer, measure.Dimension) switch
        {
            (true, Dimension.Period) => (Period ?? measure) == measure ? this with { Period = measure } : null,
            (true, Dimension.Route or Dimension.Trip or Dimension.Stop) => this with { Occasion = measure },
            (true, _) => (Per ?? measure) == measure ? this with { Per = measure } : null,
            _ when (Of ?? measure) == measure => this with { Of = measure },

            // A cell's sign says no more than "EUR" or "cents" above it. Currencies are compared apart from this.
            (_, Dimension.Money) when Of!.Dimension == Dimension.Money => measure == UnitNames.Cent
                ? this with
                {
                    Of = measure,
                }
                : this,
            _ => null,
        };
}
