using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Formats.Studies;

/// <summary>A study as tables, with the report's figures. The recommended plan's own tables come last.</summary>
internal sealed class StudyGrids(Study study)
{
    private readonly StudyFinding findings = new(study);
    private readonly Instance instance = study.Base.Instance;

    private Wording Words => findings.Words;

    public Grid[] All(Finding finding) =>
        [
            Decision(finding),
            Scenarios(),
            .. study.Saving is { } saving ? [Steps(saving)] : (Grid[])[],
            Customers(),
            .. study.NewSites.Count > 0 ? [NewSites()] : (Grid[])[],
            .. new PlanGrids(instance, study.Base.Solution).All(PlanFinding.Of(instance, study.Base.Solution)),
        ];

    public Grid Scenarios() =>
        Grid.Of(
            "scenarios",
            study.Everything(),
            [
                ("scenario", s => s.Name),
                ("kind", s => Names.Of(s.Kind)),
                ("status", s => Claims.Status(s.Solution)),
                .. Amounts<Scenario>("cost", s => s.Solution.Plan?.Objective),
                .. Amounts<Scenario>("aboveBest", s =>
                    s.Solution.Plan?.Objective - study.Base.Solution.Plan?.Objective
                ),
                ("lowerBound", s => s.Solution.LowerBound),
                ("gapPercent", s => Figures.GapPercent(s.Solution.Gap)),
                ("depotCount", s => s.Solution.Plan?.OpenDepots.Count),
                ("depots", s => s.Solution.Plan is { } plan ? Words.Names(plan.OpenDepots) : null),
                ("fleet", Wording.Fleet),
                ("km", s => s.Solution.Plan?.Km),
                ("kwh", s => s.Solution.Plan?.Kwh),
                .. Amounts<Scenario>("co2Kg", s => s.Solution.Plan?.Co2Kg),
                ("maxCo2Kg", s => s.MaxCo2Kg),
                ("costPerTonneAvoided", s => s.CostPerTonneAvoided),
                ("changes", s => s.WhatIf?.Describe()),
                ("reasons", s => string.Join(' ', [.. s.Solution.Violations, .. s.Solution.Reasons])),
                ("evidence", Claims.Brief),
                ("margin", findings.Against),
                ("asBought", new WhatIfFindings(study, Words).Of),
            ]
        );

    /// <summary>For a period, and for a year if its length is known.</summary>
    private (string, Func<T, object?>)[] Amounts<T>(string heading, Func<T, double?> amount) =>
        instance.PeriodsPerYear is { } periods
            ? [(heading, item => amount(item)), ($"{heading}PerYear", item => periods * amount(item))]
            : [(heading, item => amount(item))];

    private Grid Decision(Finding finding)
    {
        (string Item, object? Value)[] lines =
        [
            ("Instance", instance.Name),
            ("Recommendation", finding.Headline),
            .. finding.Sentences.Concat(finding.Problems).Select(reason => ("Because", (object?)reason)),
            ("Currency", instance.Currency),
            ("Periods a year", instance.PeriodsPerYear),
            ($"Cost {Words.Per}", Words.Periods * study.Base.Solution.Plan?.Objective),
            ($"Saving {Words.Per}", Words.Periods * study.Saving?.Total),
            ("Saving measured against", study.Saving?.Total is null ? null : findings.Baseline),
            ($"kg CO₂ {Words.Per}", Words.Periods * study.Base.Solution.Plan?.Co2Kg),
            .. study.Notes.Select(note => ("Note", (object?)note)),
            ("Customers' shares", CustomerShares.Rule),
        ];
        return SummaryGrid.Lines("decision", lines.Where(line => line.Value is not (null or "")));
    }

    private Grid Steps(Saving saving) =>
        Grid.Of(
            "saving",
            saving.Steps().Append((Name: "Total", Saved: saving.Total)),
            [("step", step => step.Name), .. Amounts<(string Name, double? Saved)>("saving", step => step.Saved)]
        );

    private Grid Customers() =>
        Grid.Of(
            "customers",
            StudyWriter.SharesOf(study),
            [
                ("customer", share => share.Customer.Id),
                ("name", share => share.Customer.Name),
                ("depots", share => share.Depots.Length > 0 ? Words.Names(share.Depots) : null),
                ("load", share => share.Load),
                .. Amounts<CustomerShare>("cost", share => share.Cost),
                .. Amounts<CustomerShare>("co2Kg", share => share.Co2Kg),
                ("costPerUnit", share => share.Load > 0 ? share.Cost / share.Load : null),
            ]
        );

    /// <summary>With the headings of a table of depots, so that its rows can be pasted there.</summary>
    private Grid NewSites() =>
        Grid.Of(
            "new sites",
            study.NewSites,
            [
                ("id", site => site.Id),
                ("name", site => site.Name),
                .. PlanGrids.PlaceColumns<Depot>(instance, site => site),
                ("openingCost", site => site.OpeningCost),
                ("departureCost", site => site.DepartureCost),
                ("handlingCost", site => site.HandlingCost),
                ("capacity", site => double.IsFinite(site.Capacity) ? site.Capacity : null),
                ("earliest", site => new ClockCell(site.Earliest)),
                ("latest", site => double.IsFinite(site.Latest) ? new ClockCell(site.Latest) : null),
            ]
        );
}
