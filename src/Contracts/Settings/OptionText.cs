using System.Globalization;
using System.Numerics;
using Eelrp.Model;

namespace Eelrp.Contracts.Settings;

/// <summary>Values as they are typed on a command line or in a query.</summary>
internal static class OptionText
{
    /// <summary>Null unless it is a finite number of that type.</summary>
    public static T? Number<T>(string text)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && T.IsFinite(value)
            ? value
            : null;

    public static string Mismatch(string name, string expected, string text) =>
        $"{name}: expected {expected}, but found {Words.Quote(text)}.";
}
