using Eelrp.Model.Fields;
using Eelrp.Model.Validation.Plausibility;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation;

/// <summary>
/// Finds everything that makes an instance meaningless. Whether it has a feasible plan is the solver's question.
/// </summary>
internal sealed class InstanceValidator(Instance instance, ProblemList problems)
{
    private readonly HashSet<string> productIds = [.. instance.Products.Select(p => p.Id)];
    private readonly HashSet<string> depotIds = [.. instance.Depots.Select(d => d.Id)];
    private readonly HashSet<string> vehicleIds = [.. instance.Vehicles.Select(v => v.Id)];

    public bool FindsSlips { get; init; } = true;

    public void Validate()
    {
        Dictionary<string, Place> siteIds = [];
        problems.CheckFields(instance, Place.Top);
        Section("products", instance.Products, Limits.Products, p => p.Id, [], Validate);
        Section("depots", instance.Depots, Limits.Depots, d => d.Id, siteIds, ValidateWindow);
        Section("customers", instance.Customers, Limits.Customers, c => c.Id, siteIds, Validate);
        Section("vehicles", instance.Vehicles, Limits.VehicleTypes, v => v.Id, [], Validate);
        ValidateDays();
        problems.CheckFields(instance.Roads, new Place("roads"));
        new RoadValidator(instance, problems).Validate();

        if (instance.Loading == Loading.Full && instance.Products.Count > 1)
        {
            problems.Error(
                Place.Top.At("loading"),
                $"\"full\" needs a single product, but there are {Number(instance.Products.Count)}."
            );
        }

        if (instance.MaxOpenDepots is >= 0 and var most && instance.MinOpenDepots > most)
        {
            problems.Error(
                Place.Top.At("minOpenDepots"),
                $"{Number(instance.MinOpenDepots)} is above the maxOpenDepots of {Number(most)}."
            );
        }

        if (!problems.HasErrors)
        {
            if (FindsSlips)
            {
                SlipFinder.Find(instance, problems);
            }

            OrderSplitter.Validate(instance, problems);
        }
    }

    /// <summary>A suggestion takes a pass over all customers, so only the first few problems get one.</summary>
    public static string NoSuchCustomer(string id, IEnumerable<string> known, ProblemList problems) =>
        $"There is no customer {Quote(id)}.{(problems.All.Count < 20 ? Suggestion(id, known) : "")}";

    private void Section<T>(
        string name,
        IReadOnlyList<T> items,
        int limit,
        Func<T, string> idOf,
        Dictionary<string, Place> taken,
        Action<T, Place> validate
    )
        where T : class
    {
        if (items.Count == 0 || items.Count > limit)
        {
            problems.Error(
                Place.Top.At(name),
                items.Count == 0 ? "At least one is needed." : Limits.TooMany(name, limit)
            );
            return;
        }

        foreach (var (index, item) in items.Index())
        {
            string id = idOf(item);
            var place = new Place(name, index, id);
            if (string.IsNullOrWhiteSpace(id))
            {
                problems.Error(place.At("id"), "The id is empty.");
            }
            else if (!taken.TryAdd(id, place))
            {
                var earlier = taken[id] with { Id = null };
                problems.Add(
                    new Problem(place.At("id"), Problem.RepeatedIdMessage(id, earlier.ToString())) { Earlier = earlier }
                );
            }

            problems.CheckFields(item, place);
            validate(item, place);
        }
    }

    private void ValidateDays()
    {
        if (instance.Days.Count == 0)
        {
            return;
        }

        if (instance.OrderCount > Limits.Orders)
        {
            problems.Error(Place.Top.At("days"), Limits.TooMany("orders", Limits.Orders));
            return;
        }

        var customers = instance.Customers.DistinctBy(c => c.Id).ToDictionary(c => c.Id);
        Section("days", instance.Days, Limits.Days, day => day.Id, [], (day, place) => Validate(day, place, customers));
    }

    private void Validate(Day day, Place ofDay, Dictionary<string, Customer> customers)
    {
        string section = $"days[{Number(ofDay.Index ?? 0)}].orders";
        Dictionary<string, int> ordered = new(day.Orders.Count);
        for (int i = 0; i < day.Orders.Count && !problems.IsFull; i++)
        {
            var (order, place) = (day.Orders[i], new Place(section, i));
            if (!customers.TryGetValue(order.Customer, out var usual))
            {
                problems.Error(place.At("customer"), NoSuchCustomer(order.Customer, customers.Keys, problems));
            }
            else if (!ordered.TryAdd(order.Customer, i))
            {
                problems.Error(
                    place.At("customer"),
                    $"{Quote(order.Customer)} already has orders[{Number(ordered[order.Customer])}] on day "
                        + $"{Quote(day.Id)}. A customer has at most one order a day."
                );
            }
            else if (order.Terms is null)
            {
                Validate(order.Demand, order.DemandCurves, place);
                ValidatePickup(order.Pickup, place);
            }
            else
            {
                var served = order.At(usual);
                problems.CheckFields(served, place);
                Validate(served, place);
            }
        }
    }

    private void Validate(Product product, Place place)
    {
        if (instance.Loading == Loading.Full && product.Size == 0)
        {
            problems.Error(place.At("size"), "0 cannot fill a vehicle; with \"loading\": \"full\" it must be above 0.");
        }
    }

    private void Validate(Customer customer, Place place)
    {
        ValidateWindow(customer, place);
        RequireAll(customer.Vehicles, "vehicle", vehicleIds, place);
        RequireAll(customer.Depots, "depot", depotIds, place);
        Validate(customer.Demand, customer.DemandCurves, place);
        ValidatePickup(customer.Pickup, place);
    }

    private void ValidatePickup(IReadOnlyDictionary<string, double> pickup, Place place)
    {
        foreach (var (product, quantity) in pickup)
        {
            RequireProduct(product, place.At("pickup"));
            problems.Check(place.At("pickup"), quantity, ValueRange.NotNegative);
        }

        if (instance.Loading == Loading.Full && pickup.Values.Any(quantity => quantity > 0))
        {
            problems.Error(
                place.At("pickup"),
                "A vehicle that leaves full has no room for it. Leave out \"loading\": \"full\"."
            );
        }
    }

    private void Validate(
        IReadOnlyDictionary<string, double> demand,
        IReadOnlyDictionary<string, DemandCurve> curves,
        Place place
    )
    {
        foreach (var (product, ordered) in demand)
        {
            RequireProduct(product, place.At("demand"));
            problems.Check(place.At("demand"), ordered, ValueRange.NotNegative);
        }

        foreach (var (product, curve) in curves)
        {
            RequireProduct(product, place.At("demandCurve"));
            Validate(curve, place.At("demandCurve"));
            if (!(demand.GetValueOrDefault(product) > 0) && !problems.HasErrorAt(place.At("demand")))
            {
                problems.Error(
                    place.At("demandCurve"),
                    $"A curve needs an order above 0, but the demand for {Quote(product)} is 0."
                );
            }
        }
    }

    private void Validate(DemandCurve curve, Place place)
    {
        if (curve.Points.Count == 0)
        {
            problems.Error(place, "A curve needs at least one [time, quantity] point.");
        }

        foreach (var (i, point) in curve.Points.Index())
        {
            problems.Check(place, point.Time, ValueRange.NotNegative);
            problems.Check(place, point.Quantity, ValueRange.NotNegative);
            if (i > 0 && point.Time < curve.Points[i - 1].Time)
            {
                problems.Error(
                    place,
                    $"Time {Number(point.Time)} follows {Number(curve.Points[i - 1].Time)}; "
                        + "points must be in time order."
                );
            }
        }
    }

    private void Validate(Vehicle vehicle, Place place)
    {
        RequireAll(vehicle.Depots, "depot", depotIds, place);
        ConsumptionChecks.Validate(vehicle, instance.Products, place, problems);
    }

    /// <param name="kind">The field is named for its plural.</param>
    private void RequireAll(IReadOnlyList<string>? ids, string kind, HashSet<string> known, Place place)
    {
        foreach (var (i, id) in (ids ?? []).Index().Where(listed => !known.Contains(listed.Item)))
        {
            problems.Error(
                place.At($"{kind}s[{Number(i)}]"),
                $"There is no {kind} {Quote(id)}.{Suggestion(id, known)}"
            );
        }
    }

    private void ValidateWindow(Site site, Place place)
    {
        if (site.Latest < site.Earliest)
        {
            problems.Error(
                place.At("latest"),
                $"{Clock(site.Latest)} ({Number(site.Latest)}) is before earliest, "
                    + $"{Clock(site.Earliest)} ({Number(site.Earliest)}). "
                    + $"For the next day, write {Clock(site.Latest + MinutesPerDay)}."
            );
        }
    }

    private void RequireProduct(string id, Place place)
    {
        if (!productIds.Contains(id))
        {
            problems.Error(place, $"There is no product {Quote(id)}.{Suggestion(id, productIds)}");
        }
    }
}
