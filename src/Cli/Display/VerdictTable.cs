using Eelrp.Model;
using static Eelrp.Cli.Display.Figures;

namespace Eelrp.Cli.Display;

/// <summary>What closing each open depot, or using each shut one, would cost.</summary>
internal static class VerdictTable
{
    private const int MostShut = 8;

    public static void Print(PricedPlan plan, IReadOnlyList<DepotVerdict> verdicts)
    {
        var used = plan.Routes.Select(route => route.Depot.Id).ToHashSet();
        var known = verdicts
            .Where(verdict => verdict.Need != DepotNeed.Undecided || verdict.OppositePlan is not null)
            .OrderBy(verdict => verdict.OppositePlan?.Objective ?? double.PositiveInfinity)
            .ToLookup(verdict => used.Contains(verdict.Depot));
        DepotVerdict[] shown = [.. known[true], .. known[false].Take(MostShut)];
        if (shown.Length > 0)
        {
            var table = new TextTable(2, "What if we", "Adds at least", "Best plan adds", "Verdict");
            foreach (var verdict in shown)
            {
                table.Add(
                    $"{(used.Contains(verdict.Depot) ? "close" : "use")} {verdict.Depot}",
                    verdict.OppositeChoiceAdds switch
                    {
                        null => "",
                        double.PositiveInfinity => "no plan",
                        { } adds => Money(adds),
                    },
                    verdict.OppositePlan is { } opposite ? Money(opposite.Objective - plan.Objective) : "",
                    Word(verdict.Need)
                );
            }

            table.Print();
        }

        foreach (var others in verdicts.Except(shown).GroupBy(verdict => verdict.Need))
        {
            string names = Words.List(others.Select(verdict => Words.Printable(verdict.Depot)), 12);
            Console.WriteLine($"{(shown.Length > 0 ? "Other depots" : "Depots")}, {Word(others.Key)}: {names}");
        }
    }

    private static string Word(DepotNeed need) =>
        need switch
        {
            DepotNeed.Needed => "needed",
            DepotNeed.RuledOut => "ruled out",
            _ => "undecided",
        };
}
