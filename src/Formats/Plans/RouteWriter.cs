using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>Writes the routes and the outsourced orders of a plan file.</summary>
/// <param name="isForPage">Whether to leave out digits that no page shows, and to add each route's broken
/// rules.</param>
internal sealed class RouteWriter(Utf8JsonWriter json, Instance instance, bool isForPage = false)
{
    public static void WriteIds(Utf8JsonWriter json, PlannedRoute route)
    {
        json.TextIfAny("day", route.Day);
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

    public void WriteAll(PricedPlan? plan, Func<string?, bool> hasDay)
    {
        var outsourced = plan?.Outsourced.Where(order => hasDay(order.Day)).ToList() ?? [];
        if (outsourced.Count > 0)
        {
            json.Objects("outsourced", outsourced, order =>
            {
                json.TextIfAny("day", order.Day);
                json.WriteString("customer", order.Customer.Id);
                json.NameOf(order.Customer);
                Number("cost", order.Cost);
            });
        }

        json.Objects("routes", plan?.Routes.Where(route => hasDay(route.Day)) ?? [], WriteRoute);
    }

    // Digits are cut off, since a page that rounded a rounded figure could be off by one from the workbook.
    private void Number(string name, double value) =>
        json.Number(
            name,
            isForPage && Math.Abs(value) is >= 1 and < 1e12
                ? (double)Math.Round((decimal)value, 3, MidpointRounding.ToZero)
                : value
        );

    private void Time(string name, double minutes) => json.Number(name, isForPage ? Words.Minute(minutes) : minutes);

    private void WriteTrip(PricedTrip trip)
    {
        Time("departure", trip.Departure);
        Time("return", trip.Return);
        Number("load", trip.Load);
        Number("cargoKg", trip.CargoKg);
        Number("km", trip.Km);
        Number("kwh", trip.Kwh);
    }

    private void WriteRoute(PricedRoute route)
    {
        json.WriteNumber("number", route.Number);
        WriteIds(json, route.AsPlanned());
        if (isForPage && route.BrokenRules.Count > 0)
        {
            json.Texts("brokenRules", route.BrokenRules);
        }

        Number("cost", route.Costs.Total);
        Number("km", route.Km);
        Number("kwh", route.Kwh);
        Number("co2Kg", route.Co2Kg);
        Number("load", route.Load);
        Number("cargoKg", route.DepartureCargoKg);
        Time("departure", route.Departure);
        Time("return", route.Return);
        Number("durationMin", route.DurationMin);
        if (route.Trips.Count > 1)
        {
            json.Objects("tripFigures", route.Trips, WriteTrip);
        }

        json.Objects("stops", route.Stops, WriteStop);
        if (json.BytesPending > 1 << 16)
        {
            json.Flush();
        }
    }

    private void WriteStop(PricedStop stop)
    {
        json.WriteString("customer", stop.Customer.Id);
        json.NameOf(stop.Customer);
        if (stop.Customer.Earliest > 0 || double.IsFinite(stop.Customer.Latest))
        {
            Time("earliest", stop.Customer.Earliest);
            Time("latest", stop.Customer.Latest);
        }

        Time("arrival", stop.Arrival);
        Number("waitMin", stop.WaitMin);
        Time("start", stop.Start);
        ByProduct("quantity", stop.Delivery.Quantities, product => stop.Customer.Order(product) > 0);
        if (stop.Customer.Pickup is { Count: > 0 } pickup)
        {
            ByProduct(
                "pickup",
                [.. instance.Products.Select(product => pickup.GetValueOrDefault(product.Id))],
                product => pickup.ContainsKey(product.Id)
            );
        }

        Number("cargoKg", stop.CargoKg);
        Number("km", stop.Km);
        Number("kwh", stop.Kwh);
        Number("penalty", stop.Penalty);
    }

    private void ByProduct(string name, IReadOnlyList<double> quantities, Func<Product, bool> isShown)
    {
        if (instance.Products.Count == 1)
        {
            Number(name, quantities[0]);
            return;
        }

        json.WriteStartObject(name);
        foreach (var (product, quantity) in instance.Products.Zip(quantities).Where(p => isShown(p.First)))
        {
            Number(product.Id, quantity);
        }

        json.WriteEndObject();
    }
}
