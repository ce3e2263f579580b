using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Model;

namespace Eelrp.Formats.Plans;

/// <summary>Writes the routes and the outsourced orders of a plan file.</summary>
/// <param name="decimals">Null for full precision.</param>
internal sealed class RouteWriter(Utf8JsonWriter json, Instance instance, int? decimals = null)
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

    public void WriteAll(IEnumerable<PricedRoute> routes, IReadOnlyList<OutsourcedOrder> outsourced)
    {
        if (outsourced.Count > 0)
        {
            json.Objects("outsourced", outsourced, order =>
            {
                json.TextIfAny("day", order.Day);
                json.WriteString("customer", order.Customer.Id);
                Number("cost", order.Cost);
            });
        }

        json.Objects("routes", routes, WriteRoute);
    }

    private void Number(string name, double value) =>
        json.Number(name, decimals is { } digits ? Math.Round(value, digits) : value);

    private void WriteTrip(PricedTrip trip)
    {
        Number("departure", trip.Departure);
        Number("return", trip.Return);
        Number("load", trip.Load);
        Number("cargoKg", trip.CargoKg);
        Number("km", trip.Km);
        Number("kwh", trip.Kwh);
    }

    private void WriteRoute(PricedRoute route)
    {
        WriteIds(json, route.AsPlanned());
        Number("cost", route.Costs.Total);
        Number("km", route.Km);
        Number("kwh", route.Kwh);
        Number("co2Kg", route.Co2Kg);
        Number("load", route.Load);
        Number("cargoKg", route.DepartureCargoKg);
        Number("departure", route.Departure);
        Number("return", route.Return);
        Number("durationMin", route.DurationMin);
        if (route.Trips.Count > 1)
        {
            json.Objects("tripFigures", route.Trips, WriteTrip);
        }

        json.Objects("stops", route.Stops, stop => WriteStop(stop, hasOwnWindow: route.Day is not null));
        if (json.BytesPending > 1 << 16)
        {
            json.Flush();
        }
    }

    private void WriteStop(PricedStop stop, bool hasOwnWindow)
    {
        json.WriteString("customer", stop.Customer.Id);
        json.NameOf(stop.Customer);
        if (hasOwnWindow && (stop.Customer.Earliest > 0 || double.IsFinite(stop.Customer.Latest)))
        {
            Number("earliest", stop.Customer.Earliest);
            Number("latest", stop.Customer.Latest);
        }

        Number("arrival", stop.Arrival);
        Number("waitMin", stop.WaitMin);
        Number("start", stop.Start);
        if (instance.Products.Count == 1)
        {
            Number("quantity", stop.Delivery.Quantities[0]);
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
                Number(product.Id, quantity);
            }

            json.WriteEndObject();
        }

        Number("cargoKg", stop.CargoKg);
        Number("km", stop.Km);
        Number("kwh", stop.Kwh);
        Number("penalty", stop.Penalty);
    }
}
