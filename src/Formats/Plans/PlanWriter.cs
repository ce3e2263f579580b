using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>Writes the plan file, with numbers at full precision.</summary>
internal static class PlanWriter
{
    public const int Version = 1;

    // Indents nearly double the size of a file that nobody reads by eye.
    private const int MostIndentedOrders = 50_000;

    public static void Write(Stream stream, Instance instance, Solution solution) =>
        JsonWriting.Document(stream, isIndented: instance.OrderCount <= MostIndentedOrders, json => WriteFields(json, instance, solution));

    public static void WriteFields(Utf8JsonWriter json, Instance instance, Solution solution)
    {
        json.WriteNumber("version", Version);
        json.WriteString("instance", instance.Name);
        json.WriteString("status", Names.Of(solution.Status));
        json.Number("objective", solution.Plan?.Objective);
        json.Number("lowerBound", solution.LowerBound);
        json.Number("gap", solution.Gap);
        json.Texts("openDepots", solution.Plan?.OpenDepots.Select(depot => depot.Id) ?? []);
        if (instance.Currency.Length > 0)
        {
            json.WriteString("currency", instance.Currency);
        }

        if (WarningsOf(instance, solution) is { Length: > 0 } warnings)
        {
            json.Texts("warnings", warnings);
        }

        if (solution.Plan is { } plan)
        {
            WriteTotals(json, plan);
            WriteYear(json, plan, instance.PeriodsPerYear);
            WriteDays(json, plan);
            if (plan.Outsourced.Count > 0)
            {
                json.Objects("outsourced", plan.Outsourced, order =>
                {
                    WriteDay(json, order.Day);
                    json.WriteString("customer", order.Customer.Id);
                    json.Number("cost", order.Cost);
                });
            }

            json.Objects("depotVerdicts", solution.DepotVerdicts, verdict => WriteVerdict(json, verdict));
        }
        else
        {
            json.Texts("reasons", solution.Reasons);
        }

        json.Objects("routes", solution.Plan?.Routes ?? [], route => WriteRoute(json, instance, route));
        WriteStatistics(json, solution.Statistics);
    }

    /// <summary>Those of the plan itself, and then those of its input.</summary>
    public static string[] WarningsOf(Instance instance, Solution solution) =>
        [.. solution.Plan?.Warnings ?? [], .. instance.Warnings];

    private static void WriteYear(Utf8JsonWriter json, PricedPlan plan, double? periodsPerYear)
    {
        if (periodsPerYear is { } periods)
        {
            json.WriteStartObject("perYear");
            json.Number("periods", periods);
            json.Number("objective", periods * plan.Objective);
            json.Number("km", periods * plan.Km);
            json.Number("kwh", periods * plan.Kwh);
            json.Number("co2Kg", periods * plan.Co2Kg);
            json.WriteEndObject();
        }
    }

    private static void WriteDays(Utf8JsonWriter json, PricedPlan plan)
    {
        if (plan.Days.Count == 0)
        {
            return;
        }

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
            json.WriteNumber("orderCount", day.Orders);
            json.WriteNumber("routeCount", day.Routes.Count);
            json.Number("cost", day.Costs.Total);
            json.Number("load", day.Load);
            json.Number("km", day.Km);
            json.Number("kwh", day.Kwh);
            json.Number("co2Kg", day.Co2Kg);
        });
    }

    private static void WriteDay(Utf8JsonWriter json, string? day)
    {
        if (day is not null)
        {
            json.WriteString("day", day);
        }
    }

    private static void WriteTotals(Utf8JsonWriter json, PricedPlan plan)
    {
        json.WriteStartObject("costs");
        foreach (var term in CostBreakdown.Terms)
        {
            json.Number(term.Key, term.In(plan.Costs));
        }

        json.WriteEndObject();
        json.Number("km", plan.Km);
        json.Number("kwh", plan.Kwh);
        json.Number("co2Kg", plan.Co2Kg);
    }

    private static void WriteVerdict(Utf8JsonWriter json, DepotVerdict verdict)
    {
        json.WriteString("depot", verdict.Depot);
        json.WriteString("verdict", Names.Of(verdict.Need));
        json.Number("oppositeChoiceAddsAtLeast", verdict.OppositeChoiceAdds);
        json.WriteBoolean("oppositeChoiceIsInfeasible", verdict.OppositeChoiceAdds is double.PositiveInfinity);
        if (verdict.OppositePlan is { } plan)
        {
            json.WriteStartObject("oppositePlan");
            json.Number("objective", plan.Objective);
            json.Texts("openDepots", plan.OpenDepots);
            json.Objects("routes", plan.Routes, route => WriteIds(json, route));
            json.WriteEndObject();
        }
    }

    private static void WriteStatistics(Utf8JsonWriter json, SolveStatistics statistics)
    {
        json.WriteStartObject("statistics");
        json.WriteNumber("seconds", Math.Round(statistics.Seconds, 3));
        json.WriteNumber("searchIterations", statistics.SearchIterations);
        json.WriteNumber("masterIterations", statistics.MasterIterations);
        json.WriteNumber("cuts", statistics.Cuts);
        json.WriteNumber("branchNodes", statistics.BranchNodes);
        json.Objects("history", statistics.History, point =>
        {
            json.Number("seconds", Math.Round(point.Seconds, 3));
            json.Number("objective", point.Objective);
            json.Number("lowerBound", point.LowerBound);
        });
        json.WriteEndObject();
    }

    private static void WriteIds(Utf8JsonWriter json, PlannedRoute route)
    {
        WriteDay(json, route.Day);
        json.WriteString("depot", route.Depot);
        json.WriteString("vehicle", route.Vehicle);
        json.Texts("customers", route.Customers);
        if (route.Trips is { } trips)
        {
            json.WriteStartArray("trips");
            foreach (var trip in trips)
            {
                json.WriteStartArray();
                trip.ToList().ForEach(json.WriteStringValue);
                json.WriteEndArray();
            }

            json.WriteEndArray();
        }
    }

    private static void WriteTrip(Utf8JsonWriter json, PricedTrip trip)
    {
        json.Number("departure", trip.Departure);
        json.Number("return", trip.Return);
        json.Number("load", trip.Load);
        json.Number("cargoKg", trip.CargoKg);
        json.Number("km", trip.Km);
        json.Number("kwh", trip.Kwh);
    }

    private static void WriteRoute(Utf8JsonWriter json, Instance instance, PricedRoute route)
    {
        WriteIds(json, route.AsPlanned());
        json.Number("cost", route.Costs.Total);
        json.Number("km", route.Km);
        json.Number("kwh", route.Kwh);
        json.Number("co2Kg", route.Co2Kg);
        json.Number("load", route.Load);
        json.Number("cargoKg", route.DepartureCargoKg);
        json.Number("departure", route.Departure);
        json.Number("return", route.Return);
        json.Number("durationMin", route.DurationMin);
        if (route.Trips.Count > 1)
        {
            json.Objects("tripFigures", route.Trips, trip => WriteTrip(json, trip));
        }

        json.Objects("stops", route.Stops, stop => WriteStop(json, instance, stop));
        json.Flush();
    }

    private static void WriteStop(Utf8JsonWriter json, Instance instance, PricedStop stop)
    {
        json.WriteString("customer", stop.Customer.Id);
        json.NameOf(stop.Customer);
        json.Number("arrival", stop.Arrival);
        json.Number("waitMin", stop.WaitMin);
        json.Number("start", stop.Start);
        if (instance.Products.Count == 1)
        {
            json.Number("quantity", stop.Delivery.Quantities[0]);
        }
        else
        {
            json.WriteStartObject("quantity");
            foreach (
                var (product, quantity) in instance
                    .Products.Zip(stop.Delivery.Quantities)
                    .Where(p => stop.Customer.Order(p.First) > 0)
            )
            {
                json.Number(product.Id, quantity);
            }

            json.WriteEndObject();
        }

        json.Number("cargoKg", stop.CargoKg);
        json.Number("km", stop.Km);
        json.Number("kwh", stop.Kwh);
        json.Number("penalty", stop.Penalty);
    }
}
