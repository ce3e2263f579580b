using Eelrp.Model;
using Eelrp.Model.Studies;
using static Eelrp.Model.Words;

namespace Eelrp.Master.Studies;

/// <summary>Says what a study's figures assume, and what they do not cover.</summary>
internal sealed class StudyNotes(Variants variants, Study study)
{
    private readonly Instance instance = variants.Whole;
    private readonly StudyQuestions questions = variants.Questions;

    public IEnumerable<string> All() => [.. OnToday(), .. OnSites(), .. OnFrontier(), .. OnWhatIfs()];

    private IEnumerable<string> OnToday()
    {
        if (study.Saving is not { } saving)
        {
            yield break;
        }

        if (saving.Violations.Count > 0)
        {
            yield return "Today's routes break rules that a new plan must keep, so no saving is counted from them. "
                + string.Join(' ', saving.Violations.Take(1));
        }
        else if (saving.AsDriven is null)
        {
            yield return $"Today's {(saving.Rerouted is null ? "territories and routes" : "routes")} were not given, "
                + "so today is priced with the best that were found for it. If they cost more today, "
                + "so much more is saved.";
        }

        foreach (
            var step in ((Scenario?[])[saving.Rerouted, saving.Reassigned]).Where(s => s is { Solution.Plan: null })
        )
        {
            yield return $"{Quote(step!.Name)} has no plan, and is left out of the saving. {step.Solution.Reasons[0]}";
        }

        var listed = questions.Today!.AllAssignments().Select(served => served.Customer).ToHashSet();
        Customer[] unlisted = [.. instance.Customers.ExceptBy(listed, customer => customer.Id)];
        if (saving is { AsDriven: null, Rerouted: not null } && unlisted.Length > 0)
        {
            yield return $"Today's list gives no depot for {Words.All(unlisted.Select(Quote))}. "
                + "Any of today's may serve them.";
        }
    }

    private IEnumerable<string> OnSites()
    {
        if (study.NewSites is not [var site, ..])
        {
            yield break;
        }

        yield return "Bounds and gaps cover only the candidates tried: the given depots, and the new sites where they "
            + "stand here. Another place may be better.";
        yield return $"A new site costs {Quantity(site.OpeningCost)} a period"
            + (instance.PeriodsPerYear is { } periods ? $", or {Quantity(periods * site.OpeningCost)} a year." : ".")
            + (
                NewSites.OtherDepots(instance).Length > 0
                    ? " It has the other depots' commonest hours, and their mean handling and departure costs."
                    : ""
            );
        if (NewSites.NeedAddresses(instance))
        {
            yield return "The road table has no roads to new places, so sites were tried only at customers' addresses. "
                + "Any other place needs new roads: add it as a depot, and fetch the table again.";
        }

        var barred = study.Base.Instance.Vehicles.Where(vehicle => !vehicle.MayUse(site)).Select(v => Quote(v.Id));
        int tied = instance.Customers.Count(customer => customer.Depots is not null);
        string[] excluded = [.. barred, .. tied > 0 ? [Count(tied, "customer")] : (string[])[]];
        if (excluded.Length > 0)
        {
            yield return $"These have their own list of depots, and so cannot use a new site: {Words.All(excluded)}.";
        }
    }

    private IEnumerable<string> OnFrontier()
    {
        int points = study.Scenarios.Count(scenario => scenario.Kind == ScenarioKind.Frontier);
        if (points < questions.FrontierPoints && study.Base.Solution.Plan is { } plan)
        {
            yield return plan.Co2Kg > 0
                ? $"The frontier has {Count(points, "point")}, since no other plan that was found lies on it."
                : "The best plan emits no CO₂, so there is no frontier. Do the vehicles have a co2KgPerKwh?";
        }
    }

    private IEnumerable<string> OnWhatIfs()
    {
        var sited = StudyValidator.WithAnySites(instance, questions.NewSites);
        var notes =
            from whatIf in questions.WhatIfs
            from change in whatIf.Changes
            where Changes.IsIdle(sited, change)
            select $"In {Quote(whatIf.Name)}, {Quote(change.Describe())} changes nothing, since that field is not set.";
        return notes;
    }
}
