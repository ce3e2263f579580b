using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Eelrp.Model;

namespace Eelrp.Cli;

internal static class NumberOption
{
    /// <summary>An option whose error says what it expects.</summary>
    public static Option<T?> Create<T>(string name, string valueName, string description, string expected, Func<T, bool> isValid)
        where T : struct, INumber<T> => new(name)
        {
            HelpName = valueName,
            Description = description,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && T.IsFinite(value) && isValid(value))
                {
                    return value;
                }

                result.AddError($"{name}: expected {expected}, but found {Words.Quote(text)}.");
                return null;
            },
        };
}
