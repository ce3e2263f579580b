using Eelrp.Formats.Tables.Writing;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Plans;

/// <summary>The tables that only a plan for many days has.</summary>
internal static class DayGrids
{
    public static Grid[] Of(Instance instance, Solution solution) =>
        [
            .. solution.Plan is { Days.Count: > 0 } plan
                ? [Fleet(instance, plan), Days(plan, new SplitLoads(instance))]
                : (Grid[])[],
            .. solution.Replay?.Misfits is { Count: > 0 } misfits
                ?
                [
                    Grid.Of(
                        "misfits",
                        misfits,
                        ("day", misfit => misfit.Day),
                        ("proved", misfit => misfit.Kind == MisfitKind.CannotFit ? "yes" : "no"),
                        ("reasons", misfit => string.Join(' ', [misfit.Verdict, .. misfit.Reasons])),
                        ("tried", misfit => misfit.Kind == MisfitKind.NotTried ? "no" : "yes")
                    ),
                ]
                : (Grid[])[],
        ];

    /// <summary>A row for each vehicle.</summary>
    private static Grid Fleet(Instance instance, PricedPlan plan) =>
        Grid.Of(
            "fleet",
            plan.Fleet.SelectMany(based =>
                based.UseOfEach(plan.Days).Select((use, i) => (Based: based, Number: i + 1, Use: use))
            ),
            [
                ("depot", v => v.Based.Depot.Id),
                ("vehicle", v => v.Based.Vehicle.Id),
                ("number", v => v.Number),
                ("daysDriven", v => v.Based.RoutesByDay.Count(routes => routes >= v.Number)),
                ("shareOfDays", v => v.Use),
                ("ownershipCost", v => v.Based.Vehicle.OwnershipCost),
                ("neededOn", v =>
                    v.Number == v.Based.Count ? string.Join(", ", v.Based.DaysNeedingAll(plan.Days)) : null
                ),
                .. PlanGrids.NameColumn<(BasedVehicles Based, int Number, double Use)>(
                    "depotName",
                    instance.Depots,
                    v => v.Based.Depot
                ),
            ]
        );

    private static Grid Days(PricedPlan plan, SplitLoads loads) =>
        Grid.Of(
            "days",
            plan.Days,
            ("day", day => day.Id),
            ("share", day => day.Share),
            ("orders", day => loads.OrdersOn(day)),
            ("outsourced", day => loads.OrdersAmong(day.Outsourced)),
            ("routes", day => day.Routes.Count),
            ("load", day => day.Load),
            ("km", day => day.Km),
            ("kwh", day => day.Kwh),
            ("co2Kg", day => day.Co2Kg),
            ("cost", day => day.Costs.Total)
        );
}
