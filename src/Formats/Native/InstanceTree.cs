using Eelrp.Model;

namespace Eelrp.Formats;

/// <summary>An instance as a document, without what is at its default: the inverse of <see cref="InstanceBinder"/>.</summary>
internal static class InstanceTree
{
    private const double None = double.PositiveInfinity;

    public static ObjectNode Of(Instance instance) => Object(
        ("version", Number(InstanceBinder.Version)),
        ("name", instance.Name.Length > 0 ? Text(instance.Name) : null),
        ("loading", Choice(instance.Loading)),
        ("waiting", instance.Waiting ? null : new FlagNode(false, 0)),
        ("products", instance.Products.SequenceEqual([Product.Goods]) ? null : List(instance.Products.Select(Of))),
        ("depots", List(instance.Depots.Select(Of))),
        ("customers", List(instance.Customers.Select(customer => Of(customer, instance.Products)))),
        ("vehicles", List(instance.Vehicles.Select(Of))),
        ("roads", Of(instance.Roads) is { Fields.Count: > 0 } roads ? roads : null));

    private static ObjectNode Of(Product product) => Object(
        ("id", Text(product.Id)),
        ("massKg", Number(product.MassKg, 0)),
        ("size", Number(product.Size, 1)),
        ("profit", Number(product.Profit, 0)),
        ("lostOrderCost", Number(product.LostOrderCost, 0)),
        ("extraDiscount", Number(product.ExtraDiscount, 0)));

    private static ObjectNode Site(Site site, params (string, Node?)[] fields) => Object(
    [
        ("id", Text(site.Id)), ("x", Number(site.X)), ("y", Number(site.Y)), ("lat", Number(site.Lat)), ("lon", Number(site.Lon)),
        .. fields,
        ("earliest", Clock(site.Earliest, 0)), ("latest", Clock(site.Latest, None)),
    ]);

    private static ObjectNode Of(Depot depot) => Site(
        depot,
        ("openingCost", Number(depot.OpeningCost, 0)),
        ("supplyCost", Number(depot.SupplyCost, 0)),
        ("departureCost", Number(depot.DepartureCost, 0)),
        ("capacity", Number(depot.Capacity, None)),
        ("status", Choice(depot.Status)));

    private static ObjectNode Of(Customer customer, IReadOnlyList<Product> products) => Site(
        customer,
        ("demand", PerProduct(customer.Demand.Count > 0 ? customer.Demand : new Dictionary<string, double> { [products[0].Id] = 0 }, products, n => Number(n))),
        ("demandCurve", customer.DemandCurves.Count == 0 ? null : PerProduct(customer.DemandCurves, products, Of)),
        ("serviceMin", Number(customer.ServiceMin, 0)),
        ("lateAllowedMin", Number(customer.LateAllowedMin, 0)),
        ("latePenalty", Number(customer.LatePenalty, 0)),
        ("latePenaltyPerMin", Number(customer.LatePenaltyPerMin, 0)),
        ("earlyAllowedMin", Number(customer.EarlyAllowedMin, 0)),
        ("earlyPenalty", Number(customer.EarlyPenalty, 0)));

    private static ListNode Of(DemandCurve curve) => List(curve.Points.Select(point => new NumbersNode([point.Time, point.Quantity], 0)));

    private static ObjectNode Of(Vehicle vehicle) => Object(
        ("id", Text(vehicle.Id)),
        ("count", Number(vehicle.Count)),
        ("capacity", Number(vehicle.Capacity)),
        ("payloadKg", Number(vehicle.PayloadKg, None)),
        ("depots", vehicle.Depots is null ? null : List(vehicle.Depots.Select(Text))),
        ("fixedCost", Number(vehicle.FixedCost, 0)),
        ("costPerKm", Number(vehicle.CostPerKm, 0)),
        ("speedKmh", Number(vehicle.SpeedKmh)),
        ("tareKg", Number(vehicle.TareKg, 0)),
        ("dragCoefficient", Number(vehicle.DragCoefficient, 0)),
        ("frontalAreaM2", Number(vehicle.FrontalAreaM2, 0)),
        ("rollingResistance", Of(vehicle.RollingResistance, 0)),
        ("efficiency", Number(vehicle.Efficiency, 1)),
        ("energyCostPerKwh", Number(vehicle.EnergyCostPerKwh, 0)),
        ("emissionCostPerKwh", Number(vehicle.EmissionCostPerKwh, 0)),
        ("co2KgPerKwh", Number(vehicle.Co2KgPerKwh, 0)),
        ("energyLimitKwh", Number(vehicle.EnergyLimitKwh, None)),
        ("maxDurationMin", Number(vehicle.MaxDurationMin, None)));

    private static ObjectNode Of(Roads roads) => Object(
        ("detourFactor", Number(roads.DetourFactor, 1)),
        ("rounding", Choice(roads.Rounding)),
        ("nodes", roads.Nodes.Count > 0 ? List(roads.Nodes.Select(Text)) : null),
        ("distanceKm", Matrix(roads.DistanceKm)),
        ("durationMin", Matrix(roads.DurationMin)),
        ("airDensity", Of(roads.AirDensity, new Roads().AirDensity.Everywhere)));

    private static Node? Of(RoadValue value, double usual) => (Node?)Matrix(value.Matrix) ?? Number(value.Everywhere, usual);

    private static ListNode? Matrix(double[][]? rows) => rows is null ? null : List(rows.Select(row => new NumbersNode(row, 0)));

    private static Node? PerProduct<T>(IReadOnlyDictionary<string, T> values, IReadOnlyList<Product> products, Func<T, Node?> node) =>
        products.Count == 1 && values.Count == 1
            ? node(values.Values.First())
            : Object([.. products.Where(product => values.ContainsKey(product.Id)).Select(product => (product.Id, node(values[product.Id])))]);

    // Whole minutes within the day read better as a time.
    private static Node? Clock(double minutes, double usual) =>
        minutes != usual && double.IsInteger(minutes) && minutes is >= 0 and <= 1440 ? Text(Words.Clock(minutes)) : Number(minutes, usual);

    private static NumberNode? Number(double? value, double? usual = null) =>
        value is { } number && value != usual ? new NumberNode(Math.Min(number, Limits.Magnitude), 0) : null;

    private static TextNode Text(string text) => new(text, 0);

    private static TextNode? Choice<T>(T value)
        where T : struct, Enum => value.Equals(default(T)) ? null : Text(Names.Of(value));

    private static ListNode List(IEnumerable<Node> items) => new([.. items], 0);

    private static ObjectNode Object(params (string Name, Node? Value)[] fields) =>
        new([.. fields.Where(field => field.Value is not null).Select(field => KeyValuePair.Create(field.Name, field.Value!))], 0);
}
