using System.Text.Json.Serialization;
using Eelrp.Model.Costing;
using Eelrp.Model.Studies;

namespace Eelrp.Model.Plans;

/// <summary>A solution as it is stored or sent: its routes by id, not yet checked against the instance.</summary>
internal sealed record Claim
{
    public SolutionStatus Status { get; init; }

    /// <summary>Empty if there is no plan, or if it outsources every order.</summary>
    public IReadOnlyList<PlannedRoute> Routes { get; init; } = [];

    public double? Objective { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap { get; init; }

    public IReadOnlyList<string> Reasons { get; init; } = [];

    public IReadOnlyList<DepotVerdict> DepotVerdicts { get; init; } = [];

    public SolveStatistics Statistics { get; init; } = new();

    /// <summary>Set if it is the base of a study.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StudyState? Study { get; init; }

    public bool HasPlan => Routes.Count > 0 || Objective is not null;

    public static Claim Of(Solution solution) =>
        new()
        {
            Status = solution.Status,
            Routes = solution.Plan?.AsPlanned() ?? [],
            Objective = solution.Plan?.Objective,
            LowerBound = solution.LowerBound,
            Gap = solution.Gap,
            Reasons = solution.Reasons,
            DepotVerdicts = solution.DepotVerdicts,
            Statistics = solution.Statistics,
            Study = solution.Study,
        };

    /// <summary>The solution, with its plan checked and priced anew.</summary>
    /// <exception cref="InvalidDataException">The plan breaks a rule, or does not cost what is claimed.</exception>
    public Solution Verify(Instance instance)
    {
        var check = HasPlan ? new PlanChecker(instance).Check(Routes) : null;
        if (check is not null && !(check.IsFeasible && Tolerance.Agrees(Objective, check.Plan.Objective)))
        {
            throw new InvalidDataException(
                $"The plan fails its check. {(check.IsFeasible ? "Its cost is misstated." : check.Violations[0])}"
            );
        }

        return new Solution
        {
            Status = Status,
            Plan = check?.Plan,
            LowerBound = LowerBound,
            Gap = Gap,
            Reasons = Reasons,
            DepotVerdicts = DepotVerdicts,
            Statistics = Statistics,
        };
    }
}
