using System.Globalization;
using System.Text.RegularExpressions;

namespace Eelrp.Model;

/// <summary>Numbers, times and lists as they appear in messages.</summary>
internal static partial class Words
{
    public const double MinutesPerDay = 1440;

    private const int LongestQuote = 80;
    private const int LongestList = 20;

    public static string Number(double value) => value.ToString("G10", CultureInfo.InvariantCulture);

    /// <summary>A measured amount: two decimals, or three digits where it is too small for them.</summary>
    public static string Amount(double value) =>
        value.ToString(Math.Abs(value) >= 1 ? "0.##" : "G3", CultureInfo.InvariantCulture);

    /// <summary>With thousands marks, and up to two decimals.</summary>
    public static string Quantity(double value) => value.ToString("#,0.##", CultureInfo.InvariantCulture);

    /// <summary>Every output shows a time to this minute. Halves go up, as they do in a browser.</summary>
    public static double Minute(double minutes) => Math.Round(minutes, MidpointRounding.AwayFromZero);

    public static string Clock(double minutes)
    {
        double whole = Minute(minutes);
        return string.Create(CultureInfo.InvariantCulture, $"{Math.Floor(whole / 60):00}:{whole % 60:00}");
    }

    /// <summary>A user's text with nothing in it that a terminal would act on.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? $"\\u{(int)c:x4}" : c.ToString()));

    public static string Quote(string text) =>
        $"\"{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}\"";

    /// <summary>Its id, and its name if it has one.</summary>
    public static string Quote(Site site) =>
        Quote(site.Id) + (site.Name.Length == 0 || site.Name == site.TypedId ? "" : $" ({Printable(site.Name)})");

    /// <summary>Says which day a sentence is about.</summary>
    public static string OnDay(string day, string sentence) => $"Day {Quote(day)}: {sentence}";

    public static string LineName(int number) => $"line {Number(number)}";

    public static string Count(int count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 8)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {Number(all.Length - most)} more" : "");
    }

    /// <summary>All the items, in lists that are each short enough for a sentence.</summary>
    public static IEnumerable<string> Lists(IEnumerable<string> items) =>
        items.Chunk(LongestList).Select(some => string.Join(", ", some));

    /// <summary>"A, B and C".</summary>
    public static string All(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length > 1 ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : string.Concat(all);
    }

    /// <summary>" Did you mean …?" for the closest known name, or nothing if none is close.</summary>
    public static string Suggestion(string unknown, IEnumerable<string> known)
    {
        if (unknown.Length > LongestQuote)
        {
            return "";
        }

        var closest = known
            .Select(name => (Name: name, Edits: Edits(unknown.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(c => c.Edits <= Math.Max(1, unknown.Length / 3) || SharesStem(unknown, c.Name))
            .OrderBy(c => c.Edits)
            .FirstOrDefault();
        return closest.Name is null ? "" : $" Did you mean {Quote(closest.Name)}?";
    }

    /// <summary>
    /// A suggestion among names that are alike word by word, since "CO2 per km" is near "costPerKm" and means another
    /// thing.
    /// </summary>
    /// <param name="mayBeCut">Whether a name's first words, as "speed" of "speedKmh", stand for it.</param>
    public static string FieldSuggestion(string unknown, IEnumerable<string> known, bool mayBeCut = false)
    {
        string[] given = WordsOf(unknown);
        string? meant = unknown.Length > LongestQuote ? null : known.FirstOrDefault(name => IsAlike(WordsOf(name)));
        return meant is null ? "" : $" Did you mean {Quote(meant)}?";

        bool IsAlike(string[] words) =>
            given.Length == 1 && IsSlip(given[0], string.Concat(words))
            || (
                (given.Length == words.Length || (mayBeCut && given.Length > 0 && given.Length < words.Length))
                && given.Zip(words, IsSlip).All(isSlip => isSlip)
            )
            || (mayBeCut && given.Length == 1 && words.Length == 1 && SharesStem(given[0], words[0]));
    }

    private static string[] WordsOf(string name) =>
        [.. Word().Matches(name).Select(word => word.Value.ToUpperInvariant())];

    // One letter wrong, or two swapped. In a long word, two wrong.
    private static bool IsSlip(string typed, string word) =>
        typed == word
        || (
            word.Length >= 4
            && typed[0] == word[0]
            && Edits(typed, word) <= (word.Length >= 12 || typed.Order().SequenceEqual(word.Order()) ? 2 : 1)
        );

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\d]+|[\p{Lu}\d]+(?!\p{Ll})|\p{L}+")]
    private static partial Regex Word();

    // "speed" for "speedKmh", "latitude" for "lat".
    private static bool SharesStem(string a, string b) =>
        Math.Min(a.Length, b.Length) >= 3
        && (a.StartsWith(b, StringComparison.OrdinalIgnoreCase) || b.StartsWith(a, StringComparison.OrdinalIgnoreCase));

    // Levenshtein distance, one row at a time.
    private static int Edits(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int replace = diagonal + (a[i - 1] == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
