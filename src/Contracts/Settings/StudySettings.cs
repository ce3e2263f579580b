using System.Text.Json;
using Eelrp.Model;
using Eelrp.Model.Studies;
using Eelrp.Model.Validation;

namespace Eelrp.Contracts.Settings;

/// <summary>One question of a study, as the command line and the API both know it.</summary>
/// <param name="Name">As in a query.</param>
/// <param name="ValueName">Stands for its value in the command's help; null for a switch.</param>
internal sealed record StudySetting(string Name, string? ValueName, string Help)
{
    public string Flag => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(Name)}";
}

/// <summary>The questions of a study that are typed, and do not come from a file.</summary>
internal static class StudySettings
{
    private static readonly StudySetting Depots = new(
        "depots",
        "A..B",
        "The best plan with exactly A depots, A + 1, and so on up to B."
    );

    private static readonly StudySetting Frontier = new(
        "frontier",
        "N",
        "Up to N plans from the cheapest to the cleanest, with the price of each tonne of CO₂ avoided."
    );

    private static readonly StudySetting EachDepot = new(
        "eachDepot",
        null,
        "The best plan with each candidate depot's choice reversed."
    );

    private static readonly StudySetting Sites = new(
        "newSites",
        "N",
        "Propose N places for new depots, and refine them against the routes. The input then needs no depots."
    );

    private static readonly StudySetting SiteCost = new(
        "siteCost",
        "COST",
        "The opening cost of each new site, for one period."
    );

    private static readonly StudySetting SiteCapacity = new(
        "siteCapacity",
        "SIZE",
        "What each new site can ship. The default is no limit."
    );

    public static IReadOnlyList<StudySetting> All { get; } =
    [Depots, Frontier, EachDepot, Sites, SiteCost, SiteCapacity];

    /// <param name="given">The text of a setting; null if it is left out.</param>
    /// <param name="named">How messages name it.</param>
    public static StudyQuestions Read(Func<StudySetting, string?> given, Func<StudySetting, string> named)
    {
        var (count, cost, capacity) = (
            Whole(Sites, StudyValidator.MaxNewSites),
            Value(SiteCost, "a cost of 0 or more", text => Within(OptionText.Number<double>(text), 0)),
            Value(SiteCapacity, "a size above 0", text => Within(OptionText.Number<double>(text), double.Epsilon))
        );
        return new StudyQuestions
        {
            DepotCounts = Value(Depots, "numbers of depots that rise, such as 1..5", Range) is var (fewest, most)
                ? new DepotCounts(fewest, most)
                : null,
            FrontierPoints = Whole(Frontier, StudyValidator.MaxFrontierPoints) ?? 0,
            EachDepot = Value(EachDepot, "true or false", text => bool.TryParse(text, out bool on) ? on : (bool?)null)
                ?? false,
            NewSites = (count, cost, capacity) switch
            {
                (null, null, null) => null,
                ({ } sites, { } each, _) => new(sites, each) { Capacity = capacity ?? double.PositiveInfinity },
                _ => throw new BadInputException($"New sites need both {named(Sites)} and {named(SiteCost)}."),
            },
        };

        int? Whole(StudySetting setting, int most) =>
            Value(setting, $"a whole number from 1 to {Words.Number(most)}", text =>
                OptionText.Number<int>(text) is >= 1 and var number && number <= most ? number : (int?)null
            );

        T? Value<T>(StudySetting setting, string expected, Func<string, T?> parse)
            where T : struct =>
            given(setting) is not { } text
                ? null
                : parse(text) ?? throw new BadInputException(OptionText.Mismatch(named(setting), expected, text));
    }

    private static double? Within(double? value, double least) =>
        value >= least && value <= Limits.Magnitude ? value : null;

    private static (int, int)? Range(string text) =>
        Array.ConvertAll(text.Split("..", 2), OptionText.Number<int>) is [>= 0 and var fewest, ..] ends
        && ends[^1] >= fewest
            ? (fewest, ends[^1]!.Value)
            : null;
}
