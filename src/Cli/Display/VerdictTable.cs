using Eelrp.Formats.Findings;
using Eelrp.Model;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Cli.Display;

/// <summary>What closing each open depot, or using each shut one, would cost.</summary>
internal static class VerdictTable
{
    private const int MaxShut = 8;

    public static void Print(Solution solution, Wording words)
    {
        var (plan, verdicts) = (solution.Plan!, solution.DepotVerdicts);
        var used = plan.Routes.Select(route => route.Depot.Id).ToHashSet();
        var known = verdicts
            .Where(verdict => verdict.Need != DepotNeed.Undecided || verdict.OppositePlan is not null)
            .OrderBy(verdict => verdict.OppositePlan?.Objective ?? double.PositiveInfinity)
            .ToLookup(verdict => used.Contains(verdict.Depot));
        DepotVerdict[] shown = [.. known[true], .. known[false].Take(MaxShut)];
        if (shown.Length > 0)
        {
            var table = new TextTable(2, "What if we", "Adds at least", "Best plan adds", "Verdict");
            foreach (var verdict in shown)
            {
                table.Add(
                    $"{(used.Contains(verdict.Depot) ? "close" : "use")} {words.Name(verdict.Depot)}",
                    verdict.OppositeChoiceAdds switch
                    {
                        null => "",
                        double.PositiveInfinity => "no plan",
                        { } adds => Money(adds),
                    },
                    verdict.OppositePlan is { } opposite ? Money(opposite.Objective - plan.Objective) : "",
                    Claims.Verdict(verdict, solution)
                );
            }

            table.Print();
        }

        foreach (var others in verdicts.Except(shown).GroupBy(verdict => Claims.Verdict(verdict, solution)))
        {
            string names = Words.List(others.Select(verdict => Words.Printable(words.Name(verdict.Depot))), 12);
            Console.WriteLine($"{(shown.Length > 0 ? "Other depots" : "Depots")}, {others.Key}: {names}");
        }
    }
}
