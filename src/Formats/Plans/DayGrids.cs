using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>The tables that only a plan for many days has.</summary>
internal static class DayGrids
{
    // A cell holds 32,767 characters, and the table of days has the rest.
    private const int MostDaysNamed = 50;

    public static Grid[] Of(Solution solution) =>
        [
            .. solution.Plan is { Days.Count: > 0 } plan ? [Fleet(plan), Days(plan)] : (Grid[])[],
            .. solution.Replay?.Misfits is { Count: > 0 } misfits
                ?
                [
                    Grid.Of(
                        "misfits",
                        misfits,
                        ("day", misfit => misfit.Day),
                        ("proved", misfit => misfit.IsProved ? "yes" : "no"),
                        ("reasons", misfit => string.Join(' ', misfit.Reasons))
                    ),
                ]
                : (Grid[])[],
        ];

    /// <summary>A row for each vehicle.</summary>
    private static Grid Fleet(PricedPlan plan) =>
        Grid.Of(
            "fleet",
            plan.Fleet.SelectMany(based =>
                based.UseOfEach(plan.Days).Select((use, i) => (Based: based, Number: i + 1, Use: use))
            ),
            ("depot", v => v.Based.Depot.Id),
            ("vehicle", v => v.Based.Vehicle.Id),
            ("number", v => v.Number),
            ("daysDriven", v => v.Based.RoutesByDay.Count(routes => routes >= v.Number)),
            ("shareOfDays", v => v.Use),
            ("ownershipCost", v => v.Based.Vehicle.OwnershipCost),
            ("neededOn", v =>
                v.Number == v.Based.Count ? Words.List(v.Based.DaysNeedingAll(plan.Days), MostDaysNamed) : null
            )
        );

    private static Grid Days(PricedPlan plan) =>
        Grid.Of(
            "days",
            plan.Days,
            ("day", day => day.Id),
            ("share", day => day.Share),
            ("orders", day => day.Orders),
            ("outsourced", day => day.Outsourced.Count),
            ("routes", day => day.Routes.Count),
            ("load", day => day.Load),
            ("km", day => day.Km),
            ("kwh", day => day.Kwh),
            ("co2Kg", day => day.Co2Kg),
            ("cost", day => day.Costs.Total)
        );
}
