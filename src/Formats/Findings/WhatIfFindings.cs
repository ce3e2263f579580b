using Eelrp.Model;

namespace Eelrp.Formats.Findings;

/// <summary>How the recommended network, as it would be bought, fares in each what-if.</summary>
internal sealed class WhatIfFindings(Study study, Wording words)
{
    private const string AsBought = "The network as bought";

    /// <summary>For the head of the study: the what-ifs that it does not serve, or is not known to.</summary>
    public IEnumerable<string> Failures() =>
        from whatIf in study.Scenarios
        where whatIf.WithBaseNetwork is { Solution.Plan: null }
        group whatIf by Failure(whatIf.WithBaseNetwork!.Solution, "") into alike
        select Failure(alike.First().WithBaseNetwork!.Solution, Words.All(alike.Select(own => Words.Quote(own.Name))));

    /// <summary>Null unless it is a what-if of a study that has a plan.</summary>
    public string? Of(Scenario whatIf)
    {
        if (whatIf.WithBaseNetwork?.Solution is not { } bought)
        {
            return null;
        }

        var free = whatIf.Solution;
        if (free.Plan is not { } best)
        {
            return free.Status == SolutionStatus.Infeasible
                ? "It is proved that no network can serve it."
                : "No network was found that serves it.";
        }

        string other = $"{words.Instead(study.Base.Solution.Plan!, best)}, by {Wording.Fleet(best)}";
        if (bought.Plan is not { } plan)
        {
            return $"{Failure(bought, "it")} It can be served {other}.";
        }

        return Tolerance.Agrees(plan.Objective, best.Objective)
            ? free.Evidence switch
            {
                Evidence.Proved => $"{AsBought} serves it, and is proved to be still the best.",
                Evidence.BestFound => $"{AsBought} serves it, and is still the best found.",
                _ => $"{AsBought} serves it. There was too little time to say whether another would be better.",
            }
            : $"{AsBought} serves it. The best found is to serve it {other}. "
                + Claims.Rivalry("Keeping to what was bought", bought, free, words);
    }

    private static string Failure(Solution bought, string what) =>
        bought.Status == SolutionStatus.Infeasible
            ? $"{AsBought}, depots and fleet, cannot serve {what}. That is proved."
        : Claims.WasHardlyTried(bought)
            ? $"There was too little time to say whether the network as bought serves {what}."
        : $"No way was found to serve {what} with the network as bought, depots and fleet. "
            + "It is not proved impossible.";
}
