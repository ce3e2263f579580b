using Eelrp.Model;
using static Eelrp.Cli.Display.Figures;

namespace Eelrp.Cli.Display;

/// <summary>The depots, the fleet and the days of a plan for many days.</summary>
internal static class DayTables
{
    // More days than a fortnight are left to the plan file, the workbook and the report.
    private const int MostDays = 14;
    private const int DearestDays = 7;

    public static void Print(PricedPlan plan)
    {
        if (plan.OpenDepots.Count > 0)
        {
            PrintDepots(plan);
        }

        if (plan.Fleet.Count > 0)
        {
            PrintFleet(plan);
        }

        PrintDays(plan);
    }

    private static string Percent(double share) => $"{Quantity(Math.Round(100 * share, share < 0.1 ? 1 : 0))}%";

    private static void PrintDepots(PricedPlan plan)
    {
        var depots = new TextTable(4, "Open depot", "Days used", "Mean routes", "Ships on average", "At most");
        foreach (var (depot, shareOfDays, routes, load, most) in DepotUse.In(plan))
        {
            string capacity = double.IsFinite(depot.Capacity) ? $" of {Quantity(depot.Capacity)}" : "";
            depots.Add(depot.Label, Percent(shareOfDays), Measure(routes), Measure(load), Quantity(most) + capacity);
        }

        depots.Print();
    }

    private static void PrintFleet(PricedPlan plan)
    {
        var fleet = new TextTable(3, "Fleet", "Owned", "Mean driving", "Last one drives", "On");
        foreach (var based in plan.Fleet)
        {
            double[] use = [.. based.UseOfEach(plan.Days)];
            string[] days = [.. based.DaysNeedingAll(plan.Days)];
            fleet.Add(
                $"{based.Vehicle.Id} at {based.Depot.Id}",
                Quantity(based.Count),
                Measure(use.Sum()),
                Percent(use[^1]),
                days.Length == plan.Days.Count ? "every day" : Words.List(days, 3)
            );
        }

        fleet.Print();
    }

    private static void PrintDays(PricedPlan plan)
    {
        bool showsAll = plan.Days.Count <= MostDays;
        var days = new TextTable(
            6,
            showsAll ? "Day" : "Dearest days",
            "Share",
            "Orders",
            "Routes",
            "km",
            "kg CO₂",
            "Running cost"
        );
        foreach (
            var day in showsAll ? plan.Days : plan.Days.OrderByDescending(day => day.Costs.Total).Take(DearestDays)
        )
        {
            days.Add(
                day.Id,
                Percent(day.Share),
                Quantity(day.Orders),
                Quantity(day.Routes.Count),
                Measure(day.Km),
                Measure(day.Co2Kg),
                Money(day.Costs.Total)
            );
        }

        days.Add(
            "Average day",
            "",
            Measure(plan.Days.Sum(day => day.Share * day.Orders)),
            Measure(plan.Routes.Sum(route => route.Share)),
            Measure(plan.Km),
            Measure(plan.Co2Kg),
            Money(plan.Days.Sum(day => day.Share * day.Costs.Total))
        );
        days.Print();
    }
}
