using Eelrp.Formats.Documents;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Formats.Studies;

/// <summary>A study as tables, with the report's figures. The recommended plan's own tables come last.</summary>
internal sealed class StudyGrids(Study study)
{
    private readonly Recommendation words = new(study);
    private readonly Instance instance = study.Base.Instance;

    public Grid[] All() =>
        [
            Decision(),
            Scenarios(),
            .. study.Saving is { } saving ? [Steps(saving)] : (Grid[])[],
            Customers(),
            .. study.NewSites.Count > 0 ? [NewSites()] : (Grid[])[],
            .. PlanGrids.All(instance, study.Base.Solution),
        ];

    public Grid Scenarios() =>
        Grid.Of(
            "scenarios",
            study.Everything(),
            [
                ("scenario", s => s.Name),
                ("kind", s => Names.Of(s.Kind)),
                ("status", s => study.BreaksRules(s) ? "breaks rules" : Names.Of(s.Solution.Status)),
                .. Amounts<Scenario>("cost", s => s.Solution.Plan?.Objective),
                .. Amounts<Scenario>("aboveBest", s =>
                    s.Solution.Plan?.Objective - study.Base.Solution.Plan?.Objective
                ),
                ("lowerBound", s => s.Solution.LowerBound),
                ("gapPercent", s => 100 * s.Solution.Gap),
                ("depotCount", s => s.Solution.Plan?.OpenDepots.Count),
                ("depots", s => s.Solution.Plan is { } plan ? words.Names(plan.OpenDepots, most: 200) : null),
                ("fleet", s => s.Solution.Plan is { } plan ? Recommendation.Fleet(plan) : null),
                ("km", s => s.Solution.Plan?.Km),
                ("kwh", s => s.Solution.Plan?.Kwh),
                .. Amounts<Scenario>("co2Kg", s => s.Solution.Plan?.Co2Kg),
                ("maxCo2Kg", s => s.MaxCo2Kg),
                ("costPerTonneAvoided", s => s.CostPerTonneAvoided),
                ("changes", s => s.WhatIf?.Describe()),
                ("reasons", s => s.Solution.Reasons.Count > 0 ? string.Join(' ', s.Solution.Reasons.Take(10)) : null),
            ]
        );

    /// <summary>For a period, and for a year if its length is known.</summary>
    private (string, Func<T, object?>)[] Amounts<T>(string heading, Func<T, double?> amount) =>
        instance.PeriodsPerYear is { } periods
            ? [(heading, item => amount(item)), ($"{heading}PerYear", item => periods * amount(item))]
            : [(heading, item => amount(item))];

    private Grid Decision()
    {
        (string Item, object? Value)[] lines =
        [
            ("Instance", instance.Name),
            ("Recommendation", words.Headline),
            .. words.Reasons.Select(reason => ("Because", (object?)reason)),
            ("Currency", instance.Currency),
            ("Periods a year", instance.PeriodsPerYear),
            ($"Cost {words.Per}", words.Periods * study.Base.Solution.Plan?.Objective),
            ($"Saving {words.Per}", words.Periods * study.Saving?.Total),
            ($"kg CO₂ {words.Per}", words.Periods * study.Base.Solution.Plan?.Co2Kg),
            .. study.Notes.Select(note => ("Note", (object?)note)),
            ("Customers' shares", CustomerShares.Rule),
        ];
        return Grid.Of(
            "decision",
            lines.Where(line => line.Value is not (null or "")),
            ("item", line => line.Item),
            ("value", line => line.Value)
        );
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
                ("depots", share => share.Depots.Length > 0 ? words.Names(share.Depots, most: 200) : null),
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
