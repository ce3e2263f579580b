using System.CommandLine;
using System.Numerics;
using Eelrp.Contracts.Settings;

namespace Eelrp.Cli.Arguments;

internal static class NumberOption
{
    /// <summary>An option whose error says what it expects.</summary>
    public static Option<T?> Create<T>(
        string name,
        string valueName,
        string description,
        string expected,
        Func<T, bool> isValid
    )
        where T : struct, INumber<T> =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (OptionText.Number<T>(text) is { } value && isValid(value))
                {
                    return value;
                }

                result.AddError(OptionText.Mismatch(name, expected, text));
                return null;
            },
        };
}
