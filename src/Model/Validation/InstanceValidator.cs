using static Eelrp.Model.Words;

namespace Eelrp.Model;

/// <summary>Finds everything that makes an instance meaningless. Whether it has a feasible plan is the solver's question.</summary>
internal sealed class InstanceValidator(Instance instance, ProblemList problems)
{
    private readonly HashSet<string> productIds = [.. instance.Products.Select(p => p.Id)];
    private readonly HashSet<string> depotIds = [.. instance.Depots.Select(d => d.Id)];

    public void Validate()
    {
        Dictionary<string, Place> siteIds = [];
        Section("products", instance.Products, Limits.Products, p => p.Id, [], Validate);
        Section("depots", instance.Depots, Limits.Depots, d => d.Id, siteIds, Validate);
        Section("customers", instance.Customers, Limits.Customers, c => c.Id, siteIds, Validate);
        Section("vehicles", instance.Vehicles, Limits.VehicleTypes, v => v.Id, [], Validate);
        new RoadValidator(instance, problems).Validate();

        if (instance.Loading == Loading.Full && instance.Products.Count > 1)
        {
            problems.Error(Place.Top.At("loading"), $"\"full\" needs a single product, but there are {Number(instance.Products.Count)}.");
        }

        string[] early = [.. instance.Customers.Where(c => c.EarlyAllowedMin > 0 || c.EarlyPenalty > 0).Select(c => Quote(c.Id))];
        if (instance.Waiting && early.Length > 0)
        {
            problems.Warn(new Place("customers"), $"earlyAllowedMin and earlyPenalty have no effect unless \"waiting\" is false: {List(early)}.");
        }

        if (!problems.HasErrors)
        {
            new SlipFinder(instance, problems).Find();
        }
    }

    private void Section<T>(string name, IReadOnlyList<T> items, int limit, Func<T, string> idOf, Dictionary<string, Place> taken, Action<T, Place> validate)
    {
        if (items.Count == 0 || items.Count > limit)
        {
            problems.Error(Place.Top.At(name), items.Count == 0 ? "At least one is needed." : Limits.TooMany(name, limit));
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
                problems.Error(place.At("id"), $"{Quote(id)} is already the id of {taken[id] with { Id = null }}.");
            }

            validate(item, place);
        }
    }

    private void Validate(Product product, Place place)
    {
        problems.NotNegative(place.At("massKg"), product.MassKg);
        problems.NotNegative(place.At("size"), product.Size);
        problems.NotNegative(place.At("profit"), product.Profit);
        problems.NotNegative(place.At("lostOrderCost"), product.LostOrderCost);
        problems.Finite(place.At("extraDiscount"), product.ExtraDiscount);
        if (instance.Loading == Loading.Full && product.Size == 0)
        {
            problems.Error(place.At("size"), "0 cannot fill a vehicle; with \"loading\": \"full\" it must be above 0.");
        }
    }

    private void Validate(Depot depot, Place place)
    {
        ValidateWindow(depot, place);
        problems.NotNegative(place.At("openingCost"), depot.OpeningCost);
        problems.NotNegative(place.At("supplyCost"), depot.SupplyCost);
        problems.NotNegative(place.At("departureCost"), depot.DepartureCost);
        problems.Limit(place.At("capacity"), depot.Capacity);
    }

    private void Validate(Customer customer, Place place)
    {
        ValidateWindow(customer, place);
        problems.NotNegative(place.At("serviceMin"), customer.ServiceMin);
        problems.Limit(place.At("lateAllowedMin"), customer.LateAllowedMin);
        problems.NotNegative(place.At("latePenalty"), customer.LatePenalty);
        problems.NotNegative(place.At("latePenaltyPerMin"), customer.LatePenaltyPerMin);
        problems.Limit(place.At("earlyAllowedMin"), customer.EarlyAllowedMin);
        problems.NotNegative(place.At("earlyPenalty"), customer.EarlyPenalty);
        foreach (var (product, ordered) in customer.Demand)
        {
            RequireProduct(product, place.At("demand"));
            problems.NotNegative(place.At("demand"), ordered);
        }

        foreach (var (product, curve) in customer.DemandCurves)
        {
            RequireProduct(product, place.At("demandCurve"));
            Validate(curve, place.At("demandCurve"));
            if (!(customer.Demand.GetValueOrDefault(product) > 0) && !problems.HasErrorAt(place.At("demand")))
            {
                problems.Error(place.At("demandCurve"), $"A curve needs an order above 0, but the demand for {Quote(product)} is 0.");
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
            problems.NotNegative(place, point.Time);
            problems.NotNegative(place, point.Quantity);
            if (i > 0 && point.Time < curve.Points[i - 1].Time)
            {
                problems.Error(place, $"Time {Number(point.Time)} follows {Number(curve.Points[i - 1].Time)}; points must be in time order.");
            }
        }
    }

    private void Validate(Vehicle vehicle, Place place)
    {
        problems.NotNegative(place.At("count"), vehicle.Count ?? 0);
        problems.Positive(place.At("capacity"), vehicle.Capacity);
        problems.Limit(place.At("payloadKg"), vehicle.PayloadKg);
        problems.NotNegative(place.At("fixedCost"), vehicle.FixedCost);
        problems.NotNegative(place.At("costPerKm"), vehicle.CostPerKm);
        problems.Positive(place.At("speedKmh"), vehicle.SpeedKmh);
        problems.NotNegative(place.At("tareKg"), vehicle.TareKg);
        problems.NotNegative(place.At("dragCoefficient"), vehicle.DragCoefficient);
        problems.NotNegative(place.At("frontalAreaM2"), vehicle.FrontalAreaM2);
        if (vehicle.Efficiency > 1)
        {
            problems.Error(place.At("efficiency"), $"{Number(vehicle.Efficiency)} is above 1. It is a share: write 0.3 for 30%.");
        }

        problems.Positive(place.At("efficiency"), vehicle.Efficiency);
        problems.NotNegative(place.At("energyCostPerKwh"), vehicle.EnergyCostPerKwh);
        problems.NotNegative(place.At("emissionCostPerKwh"), vehicle.EmissionCostPerKwh);
        problems.NotNegative(place.At("co2KgPerKwh"), vehicle.Co2KgPerKwh);
        problems.Limit(place.At("energyLimitKwh"), vehicle.EnergyLimitKwh);
        problems.Limit(place.At("maxDurationMin"), vehicle.MaxDurationMin);
        foreach (var (i, id) in (vehicle.Depots ?? []).Index().Where(depot => !depotIds.Contains(depot.Item)))
        {
            problems.Error(place.At($"depots[{Number(i)}]"), $"There is no depot {Quote(id)}.{Suggestion(id, depotIds)}");
        }
    }

    private void ValidateWindow(Site site, Place place)
    {
        problems.NotNegative(place.At("earliest"), site.Earliest);
        problems.Limit(place.At("latest"), site.Latest);
        if (site.Latest < site.Earliest)
        {
            problems.Error(
                place.At("latest"),
                $"{Clock(site.Latest)} ({Number(site.Latest)}) is before earliest, {Clock(site.Earliest)} ({Number(site.Earliest)}).");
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
