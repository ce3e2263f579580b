using System.Globalization;
using Eelrp.Model;
using Eelrp.Model.Plans;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Formats.Findings;

/// <summary>The finding of two plans side by side, both priced in the true model.</summary>
internal static class ComparisonFinding
{
    private const string Subject = "Comparison of planning by distance and by energy";

    /// <summary>A solve's finding, with what it saves on the plan that it started from.</summary>
    public static Finding AgainstStart(Instance instance, Solution start, Solution solution)
    {
        var finding = PlanFinding.Of(instance, solution);
        return solution.Plan is { } plan
            ? finding with
            {
                Statements = [.. finding.Statements, SavingOnStart(instance, start, plan)],
            }
            : finding;
    }

    public static string SavingOnStart(Instance instance, Solution start, PricedPlan plan)
    {
        double saving = start.Plan!.Objective - plan.Objective;
        var words = new Wording(instance);
        string yearly = instance.PeriodsPerYear is null
            ? ""
            : $", or {new Wording(instance, isYearly: true).Money(saving)}";
        return start.Violations.Count > 0
                ? "The starting plan is not feasible, so the change is no true saving. "
                    + "Its figures cover the routes that can be driven."
            : Tolerance.Agrees(start.Plan.Objective, plan.Objective)
                ? "Saving against the starting plan: none. The new plan costs the same."
            : saving > 0 ? $"Saving against the starting plan: {words.Money(saving)}{yearly}."
            : "Saving against the starting plan: none. With the depots as asked, "
                + $"the new plan costs {words.Money(-saving)} more.";
    }

    /// <param name="rates">What was charged for each km in place of energy and emissions, by vehicle type.</param>
    /// <param name="byDistance">Its status and its gap are by those rates.</param>
    public static Finding OfEnergy(
        Instance instance,
        IReadOnlyList<double> rates,
        Solution byDistance,
        Solution byEnergy
    )
    {
        if (byDistance.Plan is not { } before || byEnergy.Plan is not { } after)
        {
            var alone = PlanFinding.Of(instance, byEnergy);
            string why = byEnergy.Plan is null ? "" : ": no plan by distance was found in time";
            return alone with
            {
                Subject = Subject,
                Statements = [$"There is nothing to compare{why}.", .. alone.Statements],
            };
        }

        var words = new Wording(instance, isYearly: true);
        double saving = before.Objective - after.Objective;
        var margin = Noise.Between(byDistance, byEnergy);
        string amount = words.Difference(saving, before),
            charged = Words.All(
                rates.Distinct().Count() == 1
                    ? [Rate(rates[0])]
                    : instance.Vehicles.Zip(rates, (type, rate) => $"{Rate(rate)} for {type.Id}")
            );
        return new Finding(
            margin switch
            {
                Margin.Tie => "Planning by energy and by distance tie",
                Margin.TooLittleTime => "Too little time to compare planning by energy and by distance",
                _ => $"Planning by energy saves {amount}",
            }
        )
        {
            Subject = Subject,
            Tone = margin == Margin.TooLittleTime ? Tone.Doubt : Tone.Plain,
            Lead =
                "This is a comparison of two plans, made with equal effort and priced in the true model. "
                + $"For the plan by distance, energy and emissions were charged as {charged}.",
            Tiles =
            [
                new(margin >= Margin.Found ? "Saving" : "Difference", words.Figure(saving), words.Unit),
                Change("Distance", "km", plan => plan.Km),
                Change("Energy", "kWh", plan => plan.Kwh),
                Change("CO₂", "kg", plan => plan.Co2Kg),
            ],
            Statements =
            [
                .. margin switch
                {
                    Margin.Tie when Tolerance.Agrees(before.Objective, after.Objective) =>
                    [
                        byDistance.Evidence == Evidence.Proved && byEnergy.Evidence == Evidence.Proved
                            ? "Both cost the same."
                            : "The best plans found cost the same. A longer search may tell the two apart.",
                    ],
                    Margin.Tie => [$"The plan by energy is cheaper by {amount}, but {Claims.WithinNoise}."],
                    Margin.TooLittleTime => [$"The difference of {amount} may be chance. Give the search more time."],
                    _ => (string[])[],
                },
                $"By distance, at its own prices: {Claims.Brief(byDistance)}. By energy: {Claims.Brief(byEnergy)}.",
                .. instance.PeriodsPerYear is null ? ["For yearly figures, set periodsPerYear."] : (string[])[],
                .. Claims.Stopped(byEnergy),
            ],
        };

        string Rate(double rate) =>
            $"{$"{rate.ToString("G4", CultureInfo.InvariantCulture)} {instance.Currency}".Trim()} per km";

        Tile Change(string label, string unit, Func<PricedPlan, double> of) =>
            new(label, Signed(Measure(words.Periods * (of(after) - of(before)))), $"{unit} {words.Per}, by energy");
    }
}
