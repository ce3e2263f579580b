using System.Numerics;
using Eelrp.Contracts.Settings;
using Eelrp.Formats.Documents;
using Eelrp.Model;
using Microsoft.AspNetCore.Http;

namespace Eelrp.Silo.Api;

/// <summary>
/// Typed access to a query string. A parameter that is empty counts as left out, and an unknown one is refused.
/// </summary>
internal sealed class Query(IQueryCollection query)
{
    private readonly List<string> known = [];

    public string? Text(string name)
    {
        known.Add(name);
        return query[name] is { Count: > 1 } ? throw new BadInputException($"{name}: it is given twice.")
            : query[name].ToString() is { Length: > 0 } text ? text
            : null;
    }

    /// <summary>Of a parameter that may be repeated.</summary>
    public string[] Texts(string name)
    {
        known.Add(name);
        return [.. query[name].OfType<string>().Where(text => text.Length > 0)];
    }

    public T? Number<T>(string name, string expected, Func<T, bool> isValid)
        where T : struct, INumber<T> =>
        Text(name) switch
        {
            null => null,
            var text when OptionText.Number<T>(text) is { } value && isValid(value) => value,
            var text => throw Mismatch(name, expected, text),
        };

    public T? Choice<T>(string name, params T[] choices)
        where T : struct, Enum =>
        Text(name) switch
        {
            null => null,
            var text when Array.FindIndex(choices, choice => Names.Of(choice) == text) is >= 0 and var match => choices[
                match
            ],
            var text => throw Mismatch(name, string.Join(" or ", choices.Select(choice => Names.Of(choice))), text),
        };

    public SolveSettings Request(IEnumerable<SolveSetting> settings) =>
        settings.Aggregate(new SolveSettings(), (request, setting) =>
            Text(setting.Name) is { } text
                ? setting.Apply(request, text) ?? throw Mismatch(setting.Name, setting.Expected, text)
                : request
        );

    public void Finish()
    {
        if (query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException($"Unknown parameter {Words.Quote(unknown)}.{Words.Suggestion(unknown, known)}");
        }
    }

    private static BadInputException Mismatch(string name, string expected, string text) =>
        new(OptionText.Mismatch(name, expected, text));
}
