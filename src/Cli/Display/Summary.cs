using Eelrp.Formats.Findings;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Cli.Display;

/// <summary>The answer, for a planner to read, on standard output.</summary>
internal static class Summary
{
    public static void Print(Instance instance, Solution solution)
    {
        PrintSize(instance);
        if (solution.Plan is { } plan)
        {
            string currency = instance.Currency.Length > 0 ? $" {Words.Printable(instance.Currency)}" : "";
            string average = plan.Days.Count > 0 ? " on the average day" : "";
            Console.WriteLine(
                $"Objective: {Money(plan.Objective)}{currency}{average}{(plan.Objective < 0 ? " (a profit)" : "")}"
            );
            if (instance.PeriodsPerYear is { } periods)
            {
                Console.WriteLine(
                    $"A year of {Quantity(periods)} periods: {Money(periods * plan.Objective)}{currency}, "
                        + $"{Measure(periods * plan.Km)} km, {Measure(periods * plan.Co2Kg)} kg CO₂"
                );
            }
        }

        Console.WriteLine($"Status: {Claims.Status(solution)}.");
        Console.WriteLine();
        PrintFinding(PlanFinding.Of(instance, solution));
        PrintPlan(instance, solution);
    }

    public static void PrintSize(Instance instance) =>
        Console.WriteLine($"{Words.Printable(instance.Name)}: {Size(instance)}");

    /// <summary>Its tiles are left to the tables.</summary>
    public static void PrintFinding(Finding finding, string prefix = "")
    {
        string[] lines = [$"{prefix}{finding.Headline}.", .. finding.Sentences];
        PrintList(
            string.Join(Environment.NewLine, lines.Select(Words.Printable)),
            finding.Problems.Select(Words.Printable)
        );
    }

    public static string Size(Instance instance)
    {
        var loads = new SplitLoads(instance);
        return $"{Words.Count(loads.CustomerCount, "customer")}, "
            + $"{Words.Count(instance.Depots.Count, "depot")}, {Words.Count(instance.Vehicles.Count, "vehicle type")}"
            + (
                instance.Days.Count > 0
                    ? $", {Words.Count(loads.OrderCount, "order")} on {Words.Count(instance.Days.Count, "day")}"
                    : ""
            );
    }

    public static void PrintList(string heading, IEnumerable<string> items) =>
        Console.WriteLine(string.Join($"{Environment.NewLine}  - ", [heading, .. items]));

    public static void PrintPlan(Instance instance, Solution solution)
    {
        if (solution.Plan is not { } plan)
        {
            return;
        }

        var (words, loads) = (new Wording(instance), new SplitLoads(instance));
        if (plan.Days.Count > 0)
        {
            DayTables.Print(plan, words, loads);
        }
        else
        {
            PrintDepots(plan);
            VerdictTable.Print(solution, words);
            PrintFleet(plan);
        }

        PrintOutsourced(plan, loads);
        PrintCosts(plan);
        foreach (string warning in plan.Warnings)
        {
            Messages.Note(null, warning);
        }
    }

    private static void PrintFleet(PricedPlan plan)
    {
        bool hasTrips = plan.Routes.Any(route => route.Trips.Count > 1);
        var fleet = new TextTable(
            6,
            ["Vehicle", "Used", .. hasTrips ? ["Trips"] : (string[])[], "Filled", "km", "kWh", "kg CO₂"]
        );
        foreach (var routes in plan.Routes.GroupBy(route => route.Vehicle))
        {
            string used = Quantity(routes.Count()) + (routes.Key.Count is { } count ? $" of {Quantity(count)}" : "");
            string filled =
                $"{100 * routes.SelectMany(route => route.Trips).Average(trip => trip.Load) / routes.Key.Capacity:F0}%";
            Add(routes.Key.Id, used, filled, [.. routes]);
        }

        Add("Total", Quantity(plan.Routes.Count), "", plan.Routes);
        if (plan.Routes.Count > 0)
        {
            fleet.Print();
        }

        void Add(string name, string used, string filled, IReadOnlyList<PricedRoute> routes) =>
            fleet.Add([
                name,
                used,
                .. hasTrips ? [Quantity(routes.Sum(r => r.Trips.Count))] : (string[])[],
                filled,
                Measure(routes.Sum(r => r.Km)),
                Measure(routes.Sum(r => r.Kwh)),
                Measure(routes.Sum(r => r.Co2Kg)),
            ]);
    }

    private static void PrintOutsourced(PricedPlan plan, SplitLoads loads)
    {
        if (plan.Outsourced.Count > 0)
        {
            string names = Words.List(
                plan.Outsourced.Select(order => Words.Printable(order.Customer.Label)).Distinct(),
                12
            );
            Console.WriteLine();
            Console.WriteLine($"Outsourced, {Words.Count(loads.OrdersAmong(plan.Outsourced), "order")}: {names}");
        }
    }

    private static void PrintCosts(PricedPlan plan)
    {
        var costs = new TextTable(1, "Cost", "");
        foreach (
            var (name, cost) in CostBreakdown
                .Terms.Select(term => (term.Name, Cost: term.In(plan.Costs)))
                .Where(line => line.Cost != 0)
        )
        {
            costs.Add(name, Money(cost));
        }

        costs.Add("Objective", Money(plan.Objective));
        costs.Print();
    }

    private static void PrintDepots(PricedPlan plan)
    {
        var routesOf = plan.Routes.ToLookup(route => route.Depot.Id);
        var depots = new TextTable(3, "Open depot", "Routes", "Stops", "Ships");
        foreach (var depot in plan.OpenDepots)
        {
            var routes = routesOf[depot.Id];
            string ships =
                Quantity(routes.Sum(route => route.Load))
                + (double.IsFinite(depot.Capacity) ? $" of {Quantity(depot.Capacity)}" : "");
            depots.Add(depot.Label, Quantity(routes.Count()), Quantity(routes.Sum(route => route.Stops.Count)), ships);
        }

        if (plan.OpenDepots.Count > 0)
        {
            depots.Print();
        }
    }
}
