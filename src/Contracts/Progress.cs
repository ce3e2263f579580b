using System.Text.Json.Serialization;
using Eelrp.Model;
using Eelrp.Model.Studies;

namespace Eelrp.Contracts;

/// <summary>Where a solve stands. Sent whenever the plan or the bound improves.</summary>
internal sealed record Progress(double? Objective, double? LowerBound, double? Gap, IReadOnlyList<string> OpenDepots)
{
    /// <summary>Null in an instance without days.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DayCount? Days { get; init; }

    /// <summary>Null unless it is a study.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ScenarioCount? Scenarios { get; init; }

    public static Progress Of(Solution solution) =>
        new(
            solution.Plan?.Objective,
            solution.LowerBound,
            solution.Gap,
            [.. solution.Plan?.OpenDepots.Select(depot => depot.Id) ?? []]
        )
        {
            Days = solution.Plan?.Days.Count is > 0 and var days ? new DayCount(days, days) : null,
            Scenarios = solution.Study?.Count,
        };
}

/// <param name="Done">How many of the days have routes that passed the checker.</param>
internal sealed record DayCount(int Done, int Total);
