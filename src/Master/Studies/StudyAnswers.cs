using Eelrp.Model;
using Eelrp.Model.Costing;
using Eelrp.Model.Studies;
using static Eelrp.Model.Words;

namespace Eelrp.Master.Studies;

/// <summary>Puts what a study has found into the terms of its questions.</summary>
internal sealed class StudyAnswers(Agenda agenda)
{
    private readonly Variants variants = agenda.Board.Variants;

    /// <summary>A stored study, with every plan checked anew.</summary>
    public static Study Of(Variants variants, StudyState? state) =>
        new StudyAnswers(new Agenda(variants, state)).ToStudy();

    public Study ToStudy()
    {
        agenda.KeepBestSites();
        var (best, ids) = (agenda.Base, agenda.NewSiteIds);
        var study = new Study
        {
            Scenarios =
            [
                Of("Best plan", ScenarioKind.Base, best),
                .. Counts(),
                .. Frontier(),
                .. Reversals(),
                .. WhatIfs(),
            ],
            RunnersUp = [.. agenda.RunnersUp().Select((entry, i) => Network($"Runner-up {Number(i + 1)}", entry))],
            Saving = Saving(),
            NewSites = [.. best.Instance.Depots.Where(depot => ids.Contains(depot.Id))],
            WithoutNewSites = agenda.WithoutNewSites is { } without ? Network("Without new sites", without) : null,
        };
        return study with { Notes = [.. new StudyNotes(variants, study).All(), .. Unsolved()] };
    }

    private Scenario Of(string name, ScenarioKind kind, BoardEntry entry) =>
        new(name, kind, entry.Instance, entry.Solution with { Search = agenda.Board.SearchBehind(entry) })
        {
            Fleet = entry.Variant.Fleet,
        };

    private Scenario Network(string name, BoardEntry entry) => Of(name, ScenarioKind.Network, entry);

    private IEnumerable<Scenario> Counts() =>
        from entry in agenda.Counts()
        let count = entry.Variant.DepotCount!.Value
        select Of(Count(count, "depot"), ScenarioKind.Depots, entry) with
        {
            DepotCount = count,
        };

    private IEnumerable<Scenario> Frontier()
    {
        var steps = agenda.FrontierSteps();
        string first = agenda.Base.Standing.Status == SolutionStatus.Optimal ? "Cheapest" : "Cheapest found";
        foreach (var (i, entry) in steps.Index())
        {
            var (before, plan) = (i > 0 ? steps[i - 1].Plan : null, entry.Plan);
            double cap = entry.Instance.MaxCo2Kg;
            string name = i == 0 ? first : $"{Amount(100 * (1 - (plan!.Co2Kg / steps[0].Plan!.Co2Kg)))}% less CO₂";
            yield return Of(name, ScenarioKind.Frontier, entry) with
            {
                MaxCo2Kg = double.IsFinite(cap) ? cap : null,
                CostPerTonneAvoided = 1000 * (plan?.Objective - before?.Objective) / (before?.Co2Kg - plan?.Co2Kg),
            };
        }
    }

    private IEnumerable<Scenario> Reversals() =>
        from reversal in agenda.Reversals()
        let name = $"{(reversal.IsOpen ? "With" : "Without")} {reversal.Depot.Label}"
        select Of(name, ScenarioKind.Depot, reversal.Entry) with
        {
            Depot = reversal.Depot.Id,
            Open = reversal.IsOpen,
        };

    private IEnumerable<Scenario> WhatIfs() =>
        from asked in agenda.WhatIfs()
        let name = asked.WhatIf.Name
        select Of(name, ScenarioKind.Scenario, asked.Free) with
        {
            WhatIf = asked.WhatIf,
            WithBaseDepots = asked.Kept is null ? null : Network($"{name}, with the best plan's depots", asked.Kept),
            WithBaseNetwork = asked.Bought is null
                ? null
                : Network($"{name}, with the best plan's depots and fleet", asked.Bought),
        };

    private Saving? Saving()
    {
        if (agenda.Reassigned is not { } reassigned)
        {
            return null;
        }

        var rerouted = agenda.Rerouted;
        var driven = agenda.TodaysRoutes() is { } routes ? new PlanChecker(reassigned.Instance).Check(routes) : null;
        double? asDriven = driven is { IsFeasible: true } ? driven.Plan.Objective : null;
        return new Saving
        {
            AsDriven = driven is null
                ? null
                : new Scenario("Today, as driven", ScenarioKind.Network, reassigned.Instance, driven.AsSolution()),
            Violations = driven?.Violations ?? [],
            Rerouted = rerouted is null ? null : Network("Today's territories, best routes", rerouted),
            Reassigned = Network("Today's depots, best plan", reassigned),
            ByRoutes = asDriven - rerouted?.Objective,
            ByAssignment = rerouted?.Objective - reassigned.Objective,
            ByDepots = reassigned.Objective - agenda.Base.Objective,
        };
    }

    private IEnumerable<string> Unsolved()
    {
        var (done, total) = new Waves(agenda, new()).Next(0, 1).Count;
        return done < total
            ?
            [
                $"{Number(total - done)} of about {Number(total)} scenarios have had no solve of their own, and show "
                    + "only what the others found. Give the study more time.",
            ]
            : [];
    }
}
