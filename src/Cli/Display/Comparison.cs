using Eelrp.Model;
using static Eelrp.Cli.Figures;

namespace Eelrp.Cli;

/// <summary>The distance-priced plan beside the energy-priced one, both at their true cost.</summary>
internal static class Comparison
{
    private const int MostRoutesShown = 12;

    public static void Print(Instance instance, Solution byDistance, Solution byEnergy)
    {
        if (byDistance.Plan is not { } before || byEnergy.Plan is not { } after)
        {
            Console.WriteLine(byEnergy.Plan is null ? "There is nothing to compare." : "No plan by distance was found in time. By energy:");
            Summary.Print(instance, byEnergy);
            return;
        }

        Console.WriteLine($"{Words.Printable(instance.Name)}: planned by distance and by energy, both priced in the true model");
        var table = new TextTable(4, "", "By distance", "By energy", "Change", "");
        AddText("Status", Status(byDistance), Status(byEnergy));
        AddText("Open depots", Depots(before), Depots(after));
        foreach (var vehicle in before.Routes.Concat(after.Routes).Select(route => route.Vehicle.Id).Distinct())
        {
            Add($"Routes by {vehicle}", plan => plan.Routes.Count(route => route.Vehicle.Id == vehicle), Quantity, showsShare: false);
        }

        Add("km", plan => plan.Km, Measure);
        Add("kWh", plan => plan.Kwh, Measure);
        Add("kg CO₂", plan => plan.Co2Kg, Measure);
        foreach (var (i, (name, cost)) in Summary.CostLines(before.Costs).Index())
        {
            if (cost != 0 || Summary.CostLines(after.Costs)[i].Cost != 0)
            {
                Add($"Cost: {name.ToLowerInvariant()}", plan => Summary.CostLines(plan.Costs)[i].Cost, Money);
            }
        }

        Add("Objective", plan => plan.Objective, Money);
        table.Print();
        if (Math.Max(before.Routes.Count, after.Routes.Count) <= MostRoutesShown)
        {
            PrintRoutes("Routes by distance:", before);
            PrintRoutes("Routes by energy:", after);
        }

        void AddText(string name, string first, string second) => table.Add(name, first, second, "", "");

        void Add(string name, Func<PricedPlan, double> measure, Func<double, string> format, bool showsShare = true)
        {
            double first = measure(before), second = measure(after);
            double change = Math.Abs(second - first) <= 1e-12 * Math.Abs(first) ? 0 : second - first;
            string share = showsShare && first != 0 && change != 0 ? Signed(Measure(100 * change / Math.Abs(first))) + "%" : "";
            table.Add(name, format(first), format(second), Signed(format(change)), share);
        }
    }

    private static string Depots(PricedPlan plan) => Words.List(plan.OpenDepots.Select(depot => depot.Id), 4);

    private static string Status(Solution solution) =>
        solution.Status == SolutionStatus.Optimal ? "optimal" : solution.Gap is { } gap ? $"gap {Gap(gap)}" : "feasible";

    private static void PrintRoutes(string heading, PricedPlan plan)
    {
        Console.WriteLine();
        Summary.PrintList(heading, plan.AsPlanned().Select(route => Words.Printable($"{route.Vehicle} from {route.Depot}: {Words.List(route.Customers)}")));
    }
}
