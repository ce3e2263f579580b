using Eelrp.Model;
using static Eelrp.Cli.Display.Figures;

namespace Eelrp.Cli.Display;

/// <summary>Two plans side by side, both at their true cost.</summary>
internal static class Comparison
{
    private const int MostRoutesShown = 12;

    public static void Print(Instance instance, Solution byDistance, Solution byEnergy)
    {
        if (byDistance.Plan is not { } before || byEnergy.Plan is not { } after)
        {
            Console.WriteLine(
                byEnergy.Plan is null
                    ? "There is nothing to compare."
                    : "No plan by distance was found in time. By energy:"
            );
            Summary.Print(instance, byEnergy);
            return;
        }

        Console.WriteLine(
            $"{Words.Printable(instance.Name)}: planned by distance and by energy, both priced in the true model"
        );
        var table = new TextTable(4, "", "By distance", "By energy", "Change", "");
        table.Add("Status", Status(byDistance), Status(byEnergy), "", "");
        PrintChanges(table, before, after);
        if (Math.Max(before.Routes.Count, after.Routes.Count) <= MostRoutesShown)
        {
            PrintRoutes("Routes by distance:", before);
            PrintRoutes("Routes by energy:", after);
        }
    }

    /// <summary>Against the plan that the solve started from, if there was one.</summary>
    public static void PrintSaving(CheckResult? start, Solution solution)
    {
        if (start is null || solution.Plan is not { } plan)
        {
            return;
        }

        PrintChanges(new TextTable(4, "", "Starting plan", "New plan", "Change", ""), start.Plan, plan);
        double saving = start.Plan.Objective - plan.Objective;
        Console.WriteLine();
        Console.WriteLine(
            !start.IsFeasible
                ? "The starting plan is not feasible, so the change is no true saving. "
                    + "Its figures cover the routes that can be driven."
            : Tolerance.Agrees(start.Plan.Objective, plan.Objective)
                ? "Saving against the starting plan: none. The new plan costs the same."
            : saving > 0 ? $"Saving against the starting plan: {Money(saving)}."
            : "Saving against the starting plan: none. With the depots as asked, "
                + $"the new plan costs {Money(-saving)} more."
        );
    }

    private static void PrintChanges(TextTable table, PricedPlan before, PricedPlan after)
    {
        table.Add("Open depots", Depots(before), Depots(after), "", "");
        foreach (var vehicle in before.Routes.Concat(after.Routes).Select(route => route.Vehicle.Id).Distinct())
        {
            Add(
                after.Days.Count > 0 ? $"Fleet of {vehicle}" : $"Routes by {vehicle}",
                plan =>
                    plan.Days.Count > 0
                        ? plan.Fleet.Where(based => based.Vehicle.Id == vehicle).Sum(based => based.Count)
                        : plan.Routes.Count(route => route.Vehicle.Id == vehicle),
                Quantity,
                showsShare: false
            );
        }

        if (before.Outsourced.Count + after.Outsourced.Count > 0)
        {
            Add("Outsourced orders", plan => plan.Outsourced.Count, Quantity, showsShare: false);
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

    private static string Depots(PricedPlan plan) => Words.List(plan.OpenDepots.Select(depot => depot.Id), 4);

    private static string Status(Solution solution) =>
        solution.Status == SolutionStatus.Optimal ? "optimal"
        : solution.Gap is { } gap ? $"gap {Gap(gap)}"
        : "feasible";

    private static void PrintRoutes(string heading, PricedPlan plan)
    {
        Console.WriteLine();
        Summary.PrintList(
            heading,
            plan.AsPlanned()
                .Select(route =>
                    $"{route.Vehicle} from {route.Depot}{(route.Day is null ? "" : $" on {route.Day}")}: "
                    + string.Join("; reload; ", route.ByTrip().Select(trip => Words.List(trip)))
                )
                .Select(Words.Printable)
        );
    }
}
