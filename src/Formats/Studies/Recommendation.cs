using System.Globalization;
using Eelrp.Model;

namespace Eelrp.Formats.Studies;

/// <summary>A study's answer in words, as the summary, the workbook and the report all give it.</summary>
internal sealed class Recommendation(Study study)
{
    private readonly Instance instance = study.Base.Instance;
    private readonly PricedPlan? plan = study.Base.Solution.Plan;

    /// <summary>Figures are yearly where the instance says how long a year is.</summary>
    public double Periods => instance.PeriodsPerYear ?? 1;

    public string Per => instance.PeriodsPerYear is null ? "a period" : "a year";

    public string Headline
    {
        get
        {
            if (plan is null)
            {
                return study.Base.Solution.Status == SolutionStatus.Infeasible
                    ? "It is proved that no plan exists"
                    : "No plan was found";
            }

            var today = study.Saving?.Reassigned.Instance.Depots.Where(d => d.Status == DepotStatus.Open).ToList()
                ?? [];
            var kept = plan.OpenDepots.ToLookup(depot => today.Exists(own => own.Id == depot.Id));
            (string Verb, IEnumerable<Depot> Depots)[] steps =
            [
                ("open", kept[false]),
                ("keep", kept[true]),
                ("close", today.ExceptBy(plan.OpenDepots.Select(depot => depot.Id), depot => depot.Id)),
            ];
            string text = string.Join(
                "; ",
                steps.Where(s => s.Depots.Any()).Select(s => $"{s.Verb} {Names(s.Depots)}")
            );
            return text.Length == 0 ? "Open no depot" : char.ToUpperInvariant(text[0]) + text[1..];
        }
    }

    /// <summary>What it saves or costs, what is proved, and how close the next best is.</summary>
    public IEnumerable<string> Reasons =>
        plan is null
            ? study.Base.Solution.Reasons
            : ((string?[])[Worth(plan), Proof(plan), Margin(plan), SitesWorth(plan)]).OfType<string>();

    /// <summary>
    /// A site's name if no other depot has it, since a manager knows it by that. Otherwise with its id.
    /// </summary>
    public string Name(Depot depot) =>
        depot.Name.Length > 0 && instance.Depots.Count(other => other.Name == depot.Name || other.Id == depot.Name) == 1
            ? depot.Name
            : depot.Label;

    public string Names(IEnumerable<Depot> depots, int most = 6) =>
        depots.Select(Name).ToArray() switch
        {
            [] => "no depot",
            { Length: > 1 } all when all.Length <= most => $"{string.Join(", ", all[..^1])} and {all[^1]}",
            var all => Words.List(all, most),
        };

    public static string Fleet(PricedPlan plan) =>
        string.Join(
            ", ",
            (
                plan.Days.Count > 0
                    ? plan.Fleet.GroupBy(based => based.Vehicle.Id, based => based.Count)
                    : plan.Routes.GroupBy(route => route.Vehicle.Id, _ => 1)
            )
                .OrderBy(type => type.Key, StringComparer.Ordinal)
                .Select(type => $"{Words.Number(type.Sum())} × {type.Key}")
        );

    private static string Percent(double share) => (100 * share).ToString("0.0", CultureInfo.InvariantCulture) + "%";

    private string Money(double perPeriod)
    {
        double amount = Periods * perPeriod;
        return $"{Words.Quantity(Math.Abs(amount) >= 1000 ? Math.Round(amount) : amount)} {instance.Currency}".Trim();
    }

    private string Worth(PricedPlan best)
    {
        if (study.Saving is not { Total: { } saved, Baseline.Solution.Plan: { } today } saving)
        {
            return best.Objective < 0
                ? $"It makes a profit of {Money(-best.Objective)} {Per}."
                : $"It costs {Money(best.Objective)} {Per}.";
        }

        string against = saving.Baseline == saving.AsDriven ? "today" : "today's depots with the best routes found",
            share = today.Objective > 0 ? $" ({Percent(Math.Abs(saved) / today.Objective)})" : "";
        return Tolerance.Agrees(today.Objective, best.Objective) ? $"It costs the same as {against}."
            : saved > 0 ? $"It saves {Money(saved)} {Per}{share} against {against}."
            : $"Within the limits that it must keep, it costs {Money(-saved)} {Per}{share} more than {against}.";
    }

    private string Proof(PricedPlan best) =>
        (study.Base.Solution, study.NewSites.Count > 0 ? "plan with these candidates" : "plan") switch
        {
            ({ Status: SolutionStatus.Optimal }, var plans) => $"It is proved that no {plans} costs less.",
            ({ LowerBound: { } bound }, var plans) =>
                $"It is proved that no {plans} can save more than a further {Money(best.Objective - bound)} {Per}.",
            _ => "Nothing is proved about how much cheaper another plan could be.",
        };

    private string? Margin(PricedPlan best) =>
        study.RunnersUp is [{ Solution: { Plan: { } next } second }, ..]
            ? $"The next best choice found, {Names(next.OpenDepots)}, "
                + $"costs {Money(next.Objective - best.Objective)} {Per} more."
                + (
                    second.LowerBound >= best.Objective || study.Base.Solution.Status == SolutionStatus.Optimal
                        ? ""
                        : " The bound is too low to prove that it is worse."
                )
            : null;

    private string? SitesWorth(PricedPlan best) =>
        study.NewSites.Count > 0 && !best.OpenDepots.Intersect(study.NewSites).Any() ? "None of the new sites pays."
        : study.WithoutNewSites?.Solution.Plan is { } without
            ? $"The best plan found without a new site costs {Money(without.Objective - best.Objective)} {Per} more."
        : null;
}
