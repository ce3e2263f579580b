using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Model;
using Eelrp.Model.Plans;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Plans;

/// <summary>Writes the fields that only the plan file of many days has.</summary>
internal static class DayWriter
{
    public static void WriteFields(Utf8JsonWriter json, Instance instance, PricedPlan plan)
    {
        if (plan.Days.Count == 0)
        {
            return;
        }

        var loads = new SplitLoads(instance);
        json.Objects("depotUse", DepotUse.In(plan), use =>
        {
            json.WriteString("depot", use.Depot.Id);
            json.Number("shareOfDays", use.ShareOfDays);
            json.Number("meanRoutes", use.MeanRoutes);
            json.Number("meanLoad", use.MeanLoad);
            json.Number("mostLoad", use.MaxLoad);
        });
        json.Objects("fleet", plan.Fleet, based =>
        {
            json.WriteString("depot", based.Depot.Id);
            json.WriteString("vehicle", based.Vehicle.Id);
            json.WriteNumber("count", based.Count);
            json.Numbers("shareOfDaysDriven", based.UseOfEach(plan.Days));
            json.Texts("daysNeedingAll", based.DaysNeedingAll(plan.Days));
        });
        json.Objects("days", plan.Days, day =>
        {
            json.WriteString("id", day.Id);
            json.Number("share", day.Share);
            json.WriteNumber("orderCount", loads.OrdersOn(day));
            json.WriteNumber("outsourcedCount", loads.OrdersAmong(day.Outsourced));
            json.WriteNumber("routeCount", day.Routes.Count);
            json.Number("cost", day.Costs.Total);
            json.Number("load", day.Load);
            json.Number("km", day.Km);
            json.Number("kwh", day.Kwh);
            json.Number("co2Kg", day.Co2Kg);
        });
    }

    public static void WriteReplay(Utf8JsonWriter json, Replay? replay)
    {
        if (replay is null)
        {
            return;
        }

        json.WriteStartObject("replay");
        json.WriteNumber("days", replay.Days);
        json.Number("cost", replay.Cost);
        json.Number("idleCost", replay.IdleCost);
        json.Objects("misfits", replay.Misfits, misfit =>
        {
            json.WriteString("day", misfit.Day);
            json.WriteBoolean("isProved", misfit.Kind == MisfitKind.CannotFit);
            json.WriteBoolean("wasTried", misfit.Kind != MisfitKind.NotTried);
            json.Texts("reasons", misfit.Reasons);
        });
        json.WriteEndObject();
    }
}
