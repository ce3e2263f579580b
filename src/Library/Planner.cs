using Eelrp.Contracts;
using Eelrp.Master.Solve;
using Eelrp.Master.Studies;
using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Studies;
using Eelrp.Model.Validation;

namespace Eelrp;

/// <summary>
/// Solves and checks instances in this process, on threads of its own. Any number of calls may run at once.
/// </summary>
public static class Planner
{
    /// <summary>
    /// Finds the cheapest plan that it can in the time, and a bound on how much cheaper any plan can be.
    /// </summary>
    /// <param name="instance">It must not be changed until the solve has ended.</param>
    /// <param name="options">Null for a minute on all cores.</param>
    /// <param name="progress">
    /// Told of each better plan or bound, on the solver's threads. It should return quickly.
    /// </param>
    /// <param name="cancellation">Ends the solve early. The task still completes, with the best plan so far.</param>
    /// <returns>A plan that has passed the checker, or the reasons why there is none.</returns>
    /// <exception cref="BadInputException">The instance is not valid. The message lists every problem.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of its range.</exception>
    public static Task<Solution> SolveAsync(
        Instance instance,
        PlannerOptions? options = null,
        IProgress<PlannerProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        long started = TimeProvider.System.GetTimestamp();
        var settings = (options ?? new PlannerOptions()).ToSolveOptions();
        instance = Validate(instance);
        return Task.Run(
            () =>
                new Decomposition(instance, settings.Since(started), report: Telling(progress, started)).RunAsync(
                    cancellation
                ),
            CancellationToken.None
        );
    }

    /// <summary>Finds the best plan, and answers the questions about it. Each answer has its own bound.</summary>
    /// <param name="instance">
    /// It must not be changed until the study has ended. It needs no depots if the questions ask for new sites.
    /// </param>
    /// <param name="options">Null for a minute on all cores. The time limit is for the whole study.</param>
    /// <param name="progress">Told of each better plan or bound of the base, and of each scenario that is done.</param>
    /// <param name="cancellation">Ends the study early. The task still completes, with what has been found.</param>
    /// <exception cref="BadInputException">The instance or a question is not valid.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of its range.</exception>
    public static Task<Study> StudyAsync(
        Instance instance,
        StudyQuestions questions,
        PlannerOptions? options = null,
        IProgress<PlannerProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(questions);
        long started = TimeProvider.System.GetTimestamp();
        var settings = (options ?? new PlannerOptions()).ToSolveOptions();
        instance = questions.NewSites is null ? instance : NewSites.WithStandIn(instance);
        RequireValid(instance);
        StudyValidator.Require(instance, questions);
        var study = new StudySolve(
            new Variants(instance, questions),
            settings.Since(started),
            report: Telling(progress, started)
        );
        return Task.Run(RunAsync, CancellationToken.None);

        async Task<Study> RunAsync()
        {
            await study.RunAsync(cancellation);
            return study.Result();
        }
    }

    /// <summary>Prices a plan and lists every rule that it breaks.</summary>
    /// <exception cref="BadInputException">The instance is not valid.</exception>
    public static CheckResult Check(Instance instance, IReadOnlyList<PlannedRoute> routes) =>
        new PlanChecker(Validate(instance)).Check(routes);

    /// <summary>The instance with the settings that reading applies.</summary>
    internal static Instance Validate(Instance instance)
    {
        RequireValid(instance);
        return OrderSplitter.Apply(instance);
    }

    private static void RequireValid(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var problems = new ProblemList();
        new InstanceValidator(instance, problems).Validate();
        if (problems.HasErrors)
        {
            throw new BadInputException([.. problems.All.Where(problem => !problem.IsWarning)]);
        }
    }

    private static Action<Progress> Telling(IProgress<PlannerProgress>? progress, long started) =>
        now =>
            progress?.Report(
                new PlannerProgress(
                    TimeProvider.System.GetElapsedTime(started),
                    now.Objective,
                    now.LowerBound,
                    now.Gap,
                    now.OpenDepots
                )
                {
                    DaysDone = now.Days?.Done,
                    ScenariosDone = now.Scenarios?.Done,
                }
            );
}

/// <summary>Where a solve stands.</summary>
/// <param name="Elapsed">The time since the call.</param>
/// <param name="Objective">The cost of the best plan, if there is one yet.</param>
/// <param name="LowerBound">No plan costs less.</param>
/// <param name="Gap">As in <see cref="Solution.Gap"/>.</param>
/// <param name="OpenDepots">The ids of the best plan's depots.</param>
public sealed record PlannerProgress(
    TimeSpan Elapsed,
    double? Objective,
    double? LowerBound,
    double? Gap,
    IReadOnlyList<string> OpenDepots
)
{
    /// <summary>How many of the instance's days have routes; null if it has no days.</summary>
    public int? DaysDone { get; init; }

    /// <summary>How many scenarios have had their turn; null unless it is a study.</summary>
    public int? ScenariosDone { get; init; }
}
