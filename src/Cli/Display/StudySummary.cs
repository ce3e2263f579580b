using Eelrp.Formats.Findings;
using Eelrp.Model;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Cli.Display;

/// <summary>A study's finding, and a table for each of its questions.</summary>
internal sealed class StudySummary(Study study)
{
    private readonly StudyFinding findings = new(study);

    private Wording Terms => findings.Words;

    public void Print(Finding finding)
    {
        Summary.PrintFinding(finding, study.Base.Instance.Name + ": ");
        Print("Choice of depots", [study.Base, .. study.RunnersUp, study.WithoutNewSites]);
        if (study.Saving is { } saving)
        {
            Print("Today", [saving.AsDriven, saving.Rerouted, saving.Reassigned]);
            var steps = new TextTable(1, "Saving from", Terms.Unit);
            saving.Steps().ToList().ForEach(step => steps.Add(step.Name, Money(Terms.Periods * step.Saved!.Value)));
            Print(steps, saving.Steps().Any());
            PrintList("Today's routes break these rules:", saving.Violations);
        }

        Print("Number of depots", Of(ScenarioKind.Depots));
        Print("Frontier", Of(ScenarioKind.Frontier));
        Print("Each depot", Of(ScenarioKind.Depot));
        Print("What if", Of(ScenarioKind.Scenario).SelectMany(whatIf => whatIf.WithKept()));
        var whatIfs = new WhatIfFindings(study, Terms);
        PrintList(
            "If it is bought as recommended:",
            from whatIf in study.Scenarios
            let verdict = whatIfs.Of(whatIf)
            where verdict is not null
            select $"{whatIf.Name}: {verdict}"
        );
        var sites = new TextTable(
            2,
            ["New sites", .. study.NewSites is [{ Lat: null }, ..] ? ["x", "y"] : (string[])["lat", "lon"]]
        );
        study
            .NewSites.ToList()
            .ForEach(site => sites.Add(site.Name, Place(site.Lat ?? site.X), Place(site.Lon ?? site.Y)));
        Print(sites, study.NewSites.Count > 0);
        PrintList(
            "Without a plan:",
            study
                .Scenarios.Skip(1)
                .Select(scenario => scenario.WithKept().FirstOrDefault(step => step.Solution.Plan is null))
                .OfType<Scenario>()
                .Select(failed => $"{failed.Name}: {string.Join(' ', failed.Solution.Reasons.Take(3))}")
        );
        PrintList("Notes:", study.Notes);

        static string Place(double? coordinate) => coordinate is { } known ? Words.Number(known) : "";
    }

    private static void Print(TextTable table, bool hasRows)
    {
        if (hasRows)
        {
            table.Print();
        }
    }

    private static void PrintList(string heading, IEnumerable<string> lines)
    {
        if (lines.Select(Words.Printable).ToList() is { Count: > 0 } all)
        {
            Console.WriteLine();
            Summary.PrintList(heading, all);
        }
    }

    private IEnumerable<Scenario> Of(ScenarioKind kind) => study.Scenarios.Where(scenario => scenario.Kind == kind);

    private void Print(string title, IEnumerable<Scenario?> scenarios)
    {
        Scenario[] rows = [.. scenarios.OfType<Scenario>()];
        bool pricesCo2 = Array.Exists(rows, row => row.CostPerTonneAvoided is not null);
        var table = new TextTable(
            pricesCo2 ? 4 : 3,
            [
                title,
                $"Cost {Terms.Per}",
                "Above best",
                "kg CO₂",
                .. pricesCo2 ? ["Per tonne"] : (string[])[],
                "Evidence",
                "Depots; fleet",
            ]
        );
        foreach (var row in rows)
        {
            var (plan, best) = (row.Solution.Plan, study.Base.Solution.Plan);
            table.Add([
                row.Name,
                plan is null ? "" : Money(Terms.Periods * plan.Objective),
                plan?.Objective - best?.Objective is { } above ? Signed(Money(Terms.Periods * above)) : "",
                plan is null ? "" : Measure(Terms.Periods * plan.Co2Kg),
                .. pricesCo2 ? [row.CostPerTonneAvoided is { } price ? Money(price) : ""] : (string[])[],
                Claims.Brief(row) + (findings.Against(row) is { } margin ? $"; {margin}" : ""),
                string.Join("; ", ((string?[])[findings.DepotsOf(row), Wording.Fleet(row)]).OfType<string>()),
            ]);
        }

        Print(table, rows.Length > 0);
    }
}
