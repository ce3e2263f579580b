using Eelrp.Formats.Findings;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Cli.Display;

/// <summary>The depots, the fleet and the days of a plan for many days.</summary>
internal static class DayTables
{
    // More days than a fortnight are left to the plan file, the workbook and the report.
    private const int MaxDays = 14;
    private const int DearestDays = 7;

    public static void Print(PricedPlan plan, Wording words, SplitLoads loads)
    {
        if (plan.OpenDepots.Count > 0)
        {
            PrintDepots(plan);
        }

        if (plan.Fleet.Count > 0)
        {
            PrintFleet(plan, words);
        }

        PrintDays(plan, loads);
    }

    private static string Share(double share) => $"{Quantity(Math.Round(100 * share, share < 0.1 ? 1 : 0))}%";

    private static void PrintDepots(PricedPlan plan)
    {
        var depots = new TextTable(4, "Open depot", "Days used", "Mean routes", "Ships on average", "At most");
        foreach (var (depot, shareOfDays, routes, load, most) in DepotUse.In(plan))
        {
            string capacity = double.IsFinite(depot.Capacity) ? $" of {Quantity(depot.Capacity)}" : "";
            depots.Add(depot.Label, Share(shareOfDays), Measure(routes), Measure(load), Quantity(most) + capacity);
        }

        depots.Print();
    }

    private static void PrintFleet(PricedPlan plan, Wording words)
    {
        var fleet = new TextTable(3, "Fleet", "Owned", "Mean driving", "Last one drives", "On");
        foreach (var based in plan.Fleet)
        {
            double[] use = [.. based.UseOfEach(plan.Days)];
            string[] days = [.. based.DaysNeedingAll(plan.Days)];
            fleet.Add(
                $"{based.Vehicle.Id} at {words.Name(based.Depot)}",
                Quantity(based.Count),
                Measure(use.Sum()),
                Share(use[^1]),
                days.Length == plan.Days.Count ? "every day" : Words.List(days, 3)
            );
        }

        fleet.Print();
    }

    private static void PrintDays(PricedPlan plan, SplitLoads loads)
    {
        bool showsAll = plan.Days.Count <= MaxDays;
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
                Share(day.Share),
                Quantity(loads.OrdersOn(day)),
                Quantity(day.Routes.Count),
                Measure(day.Km),
                Measure(day.Co2Kg),
                Money(day.Costs.Total)
            );
        }

        days.Add(
            "Average day",
            "",
            Measure(plan.Days.Sum(day => day.Share * loads.OrdersOn(day))),
            Measure(plan.Routes.Sum(route => route.Share)),
            Measure(plan.Km),
            Measure(plan.Co2Kg),
            Money(plan.Days.Sum(day => day.Share * day.Costs.Total))
        );
        days.Print();
    }
}
