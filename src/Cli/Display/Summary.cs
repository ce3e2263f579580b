using Eelrp.Model;
using static Eelrp.Cli.Display.Figures;

namespace Eelrp.Cli.Display;

/// <summary>The answer, for a planner to read, on standard output.</summary>
internal static class Summary
{
    public static void Print(Instance instance, Solution solution)
    {
        Console.WriteLine($"{Words.Printable(instance.Name)}: {Size(instance)}");
        if (solution.Plan is not { } plan)
        {
            bool isProved = solution.Status == SolutionStatus.Infeasible;
            PrintList(
                isProved ? "Status: infeasible. It is proved that no plan exists:" : "Status: unknown.",
                solution.Reasons
            );
            return;
        }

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

        Console.WriteLine($"Status: {Status(solution, plan)}");
        PrintPlan(plan, solution.DepotVerdicts);
    }

    public static string Size(Instance instance) =>
        $"{Words.Count(instance.Customers.Count, "customer")}, "
        + $"{Words.Count(instance.Depots.Count, "depot")}, {Words.Count(instance.Vehicles.Count, "vehicle type")}"
        + (
            instance.Days.Count > 0
                ? $", {Words.Count(instance.OrderCount, "order")} on {Words.Count(instance.Days.Count, "day")}"
                : ""
        );

    public static void PrintList(string heading, IEnumerable<string> items) =>
        Console.WriteLine(string.Join($"{Environment.NewLine}  - ", [heading, .. items]));

    public static void PrintPlan(PricedPlan plan, IReadOnlyList<DepotVerdict> verdicts)
    {
        if (plan.Days.Count > 0)
        {
            DayTables.Print(plan);
        }
        else
        {
            PrintDepots(plan);
            VerdictTable.Print(plan, verdicts);
            PrintFleet(plan);
        }

        PrintOutsourced(plan);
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

    private static void PrintOutsourced(PricedPlan plan)
    {
        if (plan.Outsourced.Count > 0)
        {
            string names = Words.List(
                plan.Outsourced.Select(order => Words.Printable(order.Customer.Label)).Distinct(),
                12
            );
            Console.WriteLine();
            Console.WriteLine($"Outsourced, {Words.Count(plan.Outsourced.Count, "order")}: {names}");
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

    private static string Status(Solution solution, PricedPlan plan) =>
        solution switch
        {
            { Status: SolutionStatus.Optimal } => "optimal. It is proved that no plan costs less.",
            { LowerBound: { } bound } => $"feasible. No plan costs less than {Money(bound)}, "
                + $"so at most {Money(plan.Objective - bound)} can be saved"
                + (solution.Gap is { } gap ? $" (gap {Gap(gap)})." : "."),
            _ => "feasible. There was no time to prove a lower bound.",
        };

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
