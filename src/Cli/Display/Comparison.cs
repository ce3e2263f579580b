using Eelrp.Formats.Findings;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Cli.Display;

/// <summary>Two plans side by side, both at their true cost.</summary>
internal static class Comparison
{
    private const int MaxRoutesShown = 12;

    public static void Print(Instance instance, Finding finding, Solution byDistance, Solution byEnergy)
    {
        Summary.PrintSize(instance);
        Summary.PrintFinding(finding);
        if (byDistance.Plan is not { } before || byEnergy.Plan is not { } after)
        {
            Summary.PrintPlan(instance, byEnergy);
            return;
        }

        PrintChanges(new TextTable(4, "", "By distance", "By energy", "Change", ""), instance, before, after);
        if (Math.Max(before.Routes.Count, after.Routes.Count) <= MaxRoutesShown)
        {
            PrintRoutes("Routes by distance:", before);
            PrintRoutes("Routes by energy:", after);
        }
    }

    /// <summary>Against the plan that the solve started from, if there was one.</summary>
    public static void PrintSaving(Instance instance, CheckResult? start, Solution solution)
    {
        if (start is null || solution.Plan is not { } plan)
        {
            return;
        }

        PrintChanges(new TextTable(4, "", "Starting plan", "New plan", "Change", ""), instance, start.Plan, plan);
        Console.WriteLine();
        Console.WriteLine(Words.Printable(ComparisonFinding.SavingOnStart(instance, start.AsSolution(), plan)));
    }

    private static void PrintChanges(TextTable table, Instance instance, PricedPlan before, PricedPlan after)
    {
        var (words, loads) = (new Wording(instance), new SplitLoads(instance));
        Add("Open depots", plan => plan.OpenDepots.Count, Quantity, showsShare: false);
        foreach (var vehicle in before.Routes.Concat(after.Routes).Select(route => route.Vehicle.Id).Distinct())
        {
            Add(
                after.Days.Count > 0 ? $"Fleet of {vehicle}" : $"Routes by {vehicle}",
                plan => plan.VehiclesByType().Where(used => used.Type.Id == vehicle).Sum(used => used.Count),
                Quantity,
                showsShare: false
            );
        }

        if (before.Outsourced.Count + after.Outsourced.Count > 0)
        {
            Add("Outsourced orders", plan => loads.OrdersAmong(plan.Outsourced), Quantity, showsShare: false);
        }

        Add("km", plan => plan.Km, Measure);
        Add("kWh", plan => plan.Kwh, Measure);
        Add("kg CO₂", plan => plan.Co2Kg, Measure);
        foreach (var term in CostBreakdown.Terms)
        {
            if (term.In(before.Costs) != 0 || term.In(after.Costs) != 0)
            {
                Add($"Cost: {term.Name.ToLowerInvariant()}", plan => term.In(plan.Costs), Money);
            }
        }

        Add("Objective", plan => plan.Objective, Money);
        table.Print();
        Console.WriteLine(
            Words.Printable(
                $"The first opens {words.Names(before.OpenDepots)}. The second is {words.Instead(before, after)}."
            )
        );

        void Add(string name, Func<PricedPlan, double> measure, Func<double, string> format, bool showsShare = true)
        {
            double first = measure(before),
                second = measure(after);
            double change = Math.Abs(second - first) <= 1e-12 * Math.Abs(first) ? 0 : second - first;
            string share =
                showsShare && first != 0 && change != 0 ? Signed(Measure(100 * change / Math.Abs(first))) + "%" : "";
            table.Add(name, format(first), format(second), Signed(format(change)), share);
        }
    }

    private static void PrintRoutes(string heading, PricedPlan plan)
    {
        Console.WriteLine();
        Summary.PrintList(
            heading,
            plan.Routes.Select(route =>
                    $"Route {Words.Number(route.Number)}, {route.Vehicle.Id} from {route.Depot.Label}"
                    + $"{(route.Day is null ? "" : $" on {route.Day}")}: "
                    + string.Join(
                        "; reload; ",
                        route
                            .Stops.GroupBy(stop => stop.Trip, stop => stop.Customer.Label)
                            .Select(trip => string.Join(", ", trip))
                    )
                )
                .Select(Words.Printable)
        );
    }
}
