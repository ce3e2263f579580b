using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;

namespace Eelrp.Formats.Tables.Headings;

/// <summary>One way to take a heading apart.</summary>
/// <param name="Key">Of the words that name the thing.</param>
/// <param name="Unit">What the other words and the brackets state; null if that is not understood.</param>
/// <param name="IsMarked">
/// Whether brackets or "per" show that a unit is meant, which "day" in "Delivery day" is not.
/// </param>
internal sealed record HeadingReading(string Key, StatedUnit? Unit, string UnitText, bool IsMarked)
{
    /// <summary>The key with each word in the singular.</summary>
    public string Singular { get; init; } = Key;
}

/// <summary>A heading such as "Annual rent (k€)" or "service_time_sec", as a name and a unit.</summary>
internal sealed partial class Heading
{
    private const int Longest = 200;

    private readonly string text;
    private readonly string[] notes;
    private readonly string[] words;

    /// <summary>Those of a unit that stand before the name: "annual" rent, or "per minute" cost.</summary>
    private readonly string[] leading;

    public Heading(string heading)
    {
        text = heading.Length > Longest ? "" : heading;
        notes = [.. Note().Matches(text).Select(note => note.Groups[1].Value.Trim())];
        string[] all = UnitWords.Of(Note().Replace(text, " "));
        int count = all switch
        {
            ["per", _, _, ..] => 2,
            [var first, _, ..] when UnitNames.Expanded(first) is ["/", _] => 1,
            _ => 0,
        };
        (leading, words) = (all[..count], all[count..]);
    }

    /// <summary>Those with the shortest name come first.</summary>
    /// <param name="prefixes">Words before a name that add nothing to it, as in "depot latitude".</param>
    public IEnumerable<HeadingReading> Readings(IReadOnlySet<string> prefixes)
    {
        for (int start = 0; start == 0 || (start < words.Length && prefixes.Contains(words[start - 1])); start++)
        {
            for (int end = start == 0 ? 0 : start + 1; end <= words.Length; end++)
            {
                string[] rest = words[end..];
                if (StatedUnit.None.With(leading)?.With(rest) is { } unit)
                {
                    string[] parts = [string.Join(' ', [.. leading, .. rest]), .. notes];
                    yield return new HeadingReading(
                        Sheet.Key(string.Concat(words[start..end])),
                        notes.Aggregate((StatedUnit?)unit, (so, note) => so?.With(UnitWords.Of(note))),
                        string.Join(", ", parts.Where(part => part.Length > 0)),
                        notes.Length > 0 || (unit.Per ?? unit.Period ?? unit.Occasion) is not null
                    )
                    {
                        Singular = Sheet.Key(
                            string.Concat(words[start..end].Select(w => w is [_, _, .., not 's', 's'] ? w[..^1] : w))
                        ),
                    };
                }
            }
        }

        // "Latitude (y)" is a name as a whole. Only signs are left to be its unit.
        string[] signs = [.. UnitWords.Of(text).Where(word => Sheet.Key(word).Length == 0 && word is not ("/" or "#"))];
        yield return new HeadingReading(Sheet.Key(text), StatedUnit.None.With(signs), string.Concat(signs), true);
    }

    [GeneratedRegex(@"[(\[{]([^()\[\]{}]*)[)\]}]")]
    private static partial Regex Note();
}
