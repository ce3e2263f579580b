using Eelrp.Model;

namespace Eelrp.Formats.Findings;

/// <summary>An instance's depots, fleets and amounts, as its findings name them.</summary>
/// <param name="isYearly">Whether amounts are for a year, if its length is known, and say what they are for.</param>
internal sealed class Wording(Instance instance, bool isYearly = false)
{
    // A headline with longer names gives their number instead.
    private const int LongestNames = 100;

    private readonly Dictionary<string, Depot> depots = instance.Depots.ToDictionary(depot => depot.Id);
    private readonly ILookup<string, Depot> byName = instance.Depots.ToLookup(depot => depot.Name);

    public double Periods => isYearly ? instance.PeriodsPerYear ?? 1 : 1;

    public string Per =>
        !isYearly ? ""
        : instance.PeriodsPerYear is not null ? "a year"
        : instance.Days.Count > 0 ? "a day"
        : "a period";

    /// <summary>Such as "€ a year".</summary>
    public string Unit => $"{instance.Currency} {Per}".Trim();

    public static string Fleet(PricedPlan plan) =>
        Fleet(plan.VehiclesByType().Select(used => (used.Type.Id, used.Count)));

    /// <summary>The vehicles that it was given, or else those of its plan.</summary>
    public static string? Fleet(Scenario scenario) =>
        scenario.Fleet is { } given
            ? Fleet(given.GroupBy(based => based.Vehicle, (type, own) => (type, own.Sum(based => based.Count))))
        : scenario.Solution.Plan is { } plan ? Fleet(plan)
        : null;

    /// <summary>Without its unit. A large yearly amount is not known to the cent.</summary>
    public string Figure(double perPeriod) =>
        isYearly && Math.Abs(Periods * perPeriod) >= 1000
            ? Figures.Quantity(Math.Round(Periods * perPeriod, MidpointRounding.AwayFromZero))
            : Figures.Money(Periods * perPeriod);

    public string Money(double perPeriod) => $"{Figure(perPeriod)} {Unit}".Trim();

    /// <summary>With its share of a plan's cost, unless that plan costs nothing or makes a profit.</summary>
    public string Difference(double perPeriod, PricedPlan before) =>
        Money(perPeriod) + (before.Objective > 0 ? $" ({Figures.Percent(perPeriod / before.Objective)})" : "");

    /// <summary>Its name if no other depot has it, since a manager knows it by that. Otherwise with its id.</summary>
    public string Name(Depot depot) =>
        depot.Name.Length > 0 && byName[depot.Name].Count() == 1 && !depots.ContainsKey(depot.Name)
            ? depot.Name
            : depot.Label;

    public string Name(string depot) => depots.TryGetValue(depot, out var known) ? Name(known) : depot;

    public string Names(IEnumerable<string> ids) => Words.All(ids.Select(Name).DefaultIfEmpty("no depot"));

    public string Names(IEnumerable<Depot> some) => Names(some.Select(depot => depot.Id));

    /// <summary>How another choice of depots differs from a plan's, such as "with B in place of A".</summary>
    public string Instead(PricedPlan plan, IEnumerable<string> other)
    {
        var own = plan.OpenDepots.Select(depot => depot.Id).ToList();
        return (other.Except(own).ToList(), own.Except(other).ToList()) switch
        {
            ([], []) => "with the same depots",
            ([], var shut) => $"without {Names(shut)}",
            (var added, []) => $"with {Names(added)} as well",
            var (added, shut) => $"with {Names(added)} in place of {Names(shut)}",
        };
    }

    public string Instead(PricedPlan plan, PricedPlan other) => Instead(plan, other.OpenDepots.Select(d => d.Id));

    public bool FitHeadline(IEnumerable<Depot> some) => some.Count() <= 1 || Names(some).Length <= LongestNames;

    private static string Fleet(IEnumerable<(string Type, int Count)> counts) =>
        string.Join(
            ", ",
            counts
                .OrderBy(own => own.Type, StringComparer.Ordinal)
                .Select(own => $"{Figures.Quantity(own.Count)} × {own.Type}")
                .DefaultIfEmpty("no vehicle")
        );
}
