using Eelrp.Formats.Documents;
using Eelrp.Model;
using Eelrp.Model.Plans;

namespace Eelrp.Formats.Findings;

/// <summary>Words each claim by its evidence: proved, best found, or too little time to say.</summary>
internal static class Claims
{
    public const string WithinNoise = "another run of the search could change that much";

    /// <summary>As files have it.</summary>
    public static string Status(Solution solution) =>
        solution.Violations.Count > 0 ? "breaksRules" : Names.Of(solution.Status);

    public static Tone ToneOf(Solution solution) =>
        solution.Evidence switch
        {
            Evidence.Proved => Tone.Proved,
            Evidence.TooLittleTime => Tone.Doubt,
            _ => Tone.Plain,
        };

    /// <param name="advice">Such as "open depot A".</param>
    public static string Headline(Solution solution, string advice) =>
        solution.Evidence == Evidence.TooLittleTime
            ? $"Too little time to say. Best so far: {advice}"
            : char.ToUpperInvariant(advice[0]) + advice[1..];

    /// <summary>Of a solution that has a plan.</summary>
    /// <param name="plan">The noun for the plans that its bound covers.</param>
    public static string Proof(Solution solution, Wording words, string plan = "plan")
    {
        if (solution.Evidence is null or Evidence.Proved)
        {
            return solution.Evidence is null
                ? "Nothing is proved about how much cheaper another plan could be."
                : $"It is proved that no {plan} costs less.";
        }

        string search =
            solution.Evidence == Evidence.TooLittleTime
                ? "The search had too little time, so this is no recommendation. Give it more."
                : "This is the best plan found.";
        return solution.LowerBound is { } bound
            ? $"{search} It is proved that no {plan} costs less than {words.Money(bound)}, "
                + $"so at most {words.Money(solution.Plan!.Objective - bound)} more can be saved"
                + (solution.Gap is { } gap ? $" (gap {Figures.Gap(gap)})." : ".")
            : $"{search} Not proved: no bound was found in time.";
    }

    public static Tile GapTile(Solution solution) =>
        solution switch
        {
            { Status: SolutionStatus.Optimal } => new("Certified gap", "Proved optimal", "no plan costs less"),
            { Gap: { } gap } => new("Certified gap", Figures.Gap(gap), "at most this far off"),
            { LowerBound: not null } => new("Certified gap", "No share", "the plan costs nothing"),
            _ => new("Certified gap", "Not proved", "no bound was found in time"),
        };

    /// <summary>The same for a cell of a table, which may be of a solution without a plan.</summary>
    public static string Brief(Solution solution) =>
        solution switch
        {
            { Violations.Count: > 0 } => "breaks rules",
            { Status: SolutionStatus.Infeasible } => "proved impossible",
            { Plan: null } => WasHardlyTried(solution) ? "too little time" : "no plan found",
            { Evidence: null } => "as given",
            { Evidence: Evidence.Proved } => "proved optimal",
            _ => (solution.Evidence == Evidence.BestFound ? "best found, " : "too little time, ")
                + (solution.Gap is { } gap ? $"gap {Figures.Gap(gap)}" : "not proved"),
        };

    /// <summary>Only the base is optimal outright.</summary>
    public static string Brief(Scenario scenario) =>
        scenario is { Kind: not ScenarioKind.Base, Solution.Evidence: Evidence.Proved }
            ? "proved for this case"
            : Brief(scenario.Solution);

    /// <summary>How a rival fares against the best plan, for a cell of a table. Both have plans.</summary>
    public static string Brief(Solution rival, Solution best) =>
        (Noise.Between(rival, best), rival.Plan!.Objective < best.Plan!.Objective ? "cheaper" : "dearer") switch
        {
            (Margin.Proved, var side) => $"proved {side}",
            (Margin.Found, var side) => $"{side} as found",
            (Margin.Tie, _) => "tie",
            _ => "too little time to say",
        };

    /// <summary>The same as a sentence, of a rival that costs no less.</summary>
    /// <param name="subject">What the rival is.</param>
    public static string Rivalry(string subject, Solution rival, Solution best, Wording words)
    {
        string more = $"{words.Money(rival.Plan!.Objective - best.Plan!.Objective)} more";
        return Noise.Between(rival, best) switch
        {
            Margin.Proved => $"{subject} costs {more}, and is proved to be dearer.",
            Margin.Found => $"{subject} costs {more} by the best plan found"
                + (best.Status == SolutionStatus.Optimal ? "." : ". It is not proved to be dearer."),
            Margin.Tie => Tie(subject, rival.Plan.Objective, best.Plan, words),
            _ => $"{subject} costs {more} so far. There was too little time to say which is better.",
        };
    }

    public static string Tie(string subject, double cost, PricedPlan best, Wording words) =>
        Tolerance.Agrees(cost, best.Objective)
            ? $"{subject} costs the same: the two tie."
            : $"{subject} costs {words.Money(cost - best.Objective)} more. The two tie, since {WithinNoise}.";

    /// <summary>Of a candidate depot, for a cell of a table.</summary>
    public static string Verdict(DepotVerdict verdict, Solution solution) =>
        verdict.Need switch
        {
            DepotNeed.Needed => "needed",
            DepotNeed.RuledOut => "ruled out",
            _ => Ties(verdict, solution) ? "tie" : "undecided",
        };

    /// <summary>Whether reversing the choice of a depot costs less than the search's noise.</summary>
    public static bool Ties(DepotVerdict verdict, Solution solution) =>
        verdict is { Need: DepotNeed.Undecided, OppositePlan.Objective: var cost }
        && solution.Evidence != Evidence.TooLittleTime
        && (cost - solution.Plan!.Objective <= Noise.In(solution) || Tolerance.Agrees(cost, solution.Plan.Objective));

    /// <summary>Whether a scenario without a plan had no search to speak of.</summary>
    public static bool WasHardlyTried(Solution solution) => solution.Search?.SearchIterations == 0;

    /// <summary>Nothing, unless it was stopped.</summary>
    public static string[] Stopped(Solution solution) =>
        solution.WasStopped ? ["The run was stopped before its time limit."] : [];
}
