using System.Text.RegularExpressions;

namespace Eelrp.Formats.Tables.Units;

/// <summary>Splits headings and units into words: "rentPerYear (k€)" has rent, per, year, k and €.</summary>
internal static partial class UnitWords
{
    // Spellings that would fall apart, or whose words mean something else alone.
    private static readonly (Regex Pattern, string Word)[] Phrases =
    [
        (Energy(), " ${0} "),
        (PerAnnum(), " pa "),
        (Thousands(), " thousand "),
        (Gallons(), " ${1}gal "),
        (MilesPerGallon(), " mile / ${1}${2}gal "),
        (Joined(), "${1}${2}"),
    ];

    /// <summary>In lower case.</summary>
    public static string[] Of(string text)
    {
        text = text.Replace('²', '2').Replace('₂', '2').Replace('³', '3');
        foreach (var (pattern, word) in Phrases)
        {
            text = pattern.Replace(text, match => match.Result(word).ToLowerInvariant());
        }

        return
        [
            .. Word()
                .Matches(text)
                .Select(word => word.Value.ToLowerInvariant())
                .Select(word => word is "impgal" or "imperialgal" ? "ukgal" : word),
        ];
    }

    [GeneratedRegex(@"[kKM]Wh|\bkW\b|CO2e?(?![a-z])")]
    private static partial Regex Energy();

    [GeneratedRegex(@"\bp\.\s?a\b\.?", RegexOptions.IgnoreCase)]
    private static partial Regex PerAnnum();

    [GeneratedRegex(@"(?<![0-9,.])(?<!/\s?|per\s)(1[,. ]?)?000'?s?(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\b(us|uk|imp|imperial)\.?\s?gal(lons?)?\b", RegexOptions.IgnoreCase)]
    private static partial Regex Gallons();

    [GeneratedRegex(@"\b(us|uk|imp|imperial)\.?\s?mpg\b|\bmpg[ ,-]*(us|uk|imperial|imp)\b", RegexOptions.IgnoreCase)]
    private static partial Regex MilesPerGallon();

    [GeneratedRegex(
        @"\b(metric|short|us|cubic|cu|sq|roll|decimal|working)\.?\s"
            + @"(tons?|met(?:re|er)s|feet|ft|m|cages?|degrees|day)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Joined();

    [GeneratedRegex(
        @"(?i:h?h:mm(:ss)?|wgs84|24h)|R\$|(\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll}))([23](?!\d))?|\p{L}+|\d+|[\p{Sc}%/°#]"
    )]
    private static partial Regex Word();
}
