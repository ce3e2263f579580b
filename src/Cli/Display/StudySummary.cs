using Eelrp.Formats.Documents;
using Eelrp.Formats.Studies;
using Eelrp.Model;
using static Eelrp.Cli.Display.Figures;

namespace Eelrp.Cli.Display;

/// <summary>A study's recommendation, and a table for each of its questions.</summary>
internal sealed class StudySummary(Study study)
{
    private readonly Recommendation words = new(study);

    public void Print()
    {
        Console.WriteLine(Words.Printable($"{study.Base.Instance.Name}: {words.Headline}."));
        words.Reasons.ToList().ForEach(reason => Console.WriteLine(Words.Printable(reason)));
        Print("Choice of depots", [study.Base, .. study.RunnersUp, study.WithoutNewSites]);
        if (study.Saving is { } saving)
        {
            Print("Today", [saving.AsDriven, saving.Rerouted, saving.Reassigned]);
            var steps = new TextTable(1, "Saving from", words.Per);
            saving.Steps().ToList().ForEach(step => steps.Add(step.Name, Money(words.Periods * step.Saved!.Value)));
            Print(steps, saving.Steps().Any());
        }

        Print("Number of depots", Of(ScenarioKind.Depots));
        Print("Frontier", Of(ScenarioKind.Frontier));
        Print("Each depot", Of(ScenarioKind.Depot));
        Print("What if", Of(ScenarioKind.Scenario).SelectMany(s => (Scenario?[])[s, s.WithBaseDepots]));
        var sites = new TextTable(
            2,
            ["New sites", .. study.NewSites is [{ Lat: null }, ..] ? ["x", "y"] : (string[])["lat", "lon"]]
        );
        study
            .NewSites.ToList()
            .ForEach(site => sites.Add(site.Name, Place(site.Lat ?? site.X), Place(site.Lon ?? site.Y)));
        Print(sites, study.NewSites.Count > 0);

        var failed = study
            .Scenarios.Skip(1)
            .SelectMany(s => (Scenario?[])[s, s.Solution.Plan is null ? null : s.WithBaseDepots]);
        PrintList(
            "Without a plan:",
            failed
                .Where(s => s is { Solution.Plan: null })
                .Select(s => $"{s!.Name}: {string.Join(' ', s.Solution.Reasons.Take(3))}")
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
            pricesCo2 ? 5 : 4,
            [
                title,
                $"Cost {words.Per}",
                "Above best",
                "kg CO₂",
                .. pricesCo2 ? ["Per tonne"] : (string[])[],
                "Gap",
                "Depots",
            ]
        );
        foreach (var row in rows)
        {
            var (plan, best) = (row.Solution.Plan, study.Base.Solution.Plan);
            table.Add([
                row.Name,
                plan is null ? Names.Of(row.Solution.Status) : Money(words.Periods * plan.Objective),
                plan?.Objective - best?.Objective is { } above ? Signed(Money(words.Periods * above)) : "",
                plan is null ? "" : Measure(words.Periods * plan.Co2Kg),
                .. pricesCo2 ? [row.CostPerTonneAvoided is { } price ? Money(price) : ""] : (string[])[],
                row.Solution.Gap is { } gap ? Gap(gap)
                : study.BreaksRules(row) ? "breaks rules"
                : "",
                plan is null ? "" : words.Names(plan.OpenDepots),
            ]);
        }

        Print(table, rows.Length > 0);
    }
}
