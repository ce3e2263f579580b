using Eelrp.Model;
using static Eelrp.Model.Words;

namespace Eelrp.Formats;

/// <summary>Reads the native instance format. It checks the kinds of values; <see cref="InstanceValidator"/> checks their meaning.</summary>
internal static class InstanceBinder
{
    public const int Version = 1;

    public static Instance Bind(ObjectNode root, ProblemList problems)
    {
        var top = new Fields(root, Place.Top, problems).Require("depots", "customers", "vehicles");
        if (top.Number("version") is { } version and not Version)
        {
            throw new BadInputException($"version: {Number(version)} is not known; this program reads version {Number(Version)}.");
        }

        // Editors find the schema by this field.
        top.Text("$schema");
        var products = top.Objects("products", BindProduct) ?? [Product.Goods];
        return top.Finish(new Instance
        {
            Name = top.Text("name") ?? "",
            Loading = top.Choice<Loading>("loading") ?? Loading.AsNeeded,
            Waiting = top.Flag("waiting") ?? true,
            Products = products,
            Depots = top.Objects("depots", BindDepot) ?? [],
            Customers = top.Objects("customers", fields => BindCustomer(fields, products)) ?? [],
            Vehicles = top.Objects("vehicles", BindVehicle) ?? [],
            Roads = top.Object("roads") is { } roads ? BindRoads(roads) : new Roads(),
        });
    }

    private static string Id(Fields fields) => fields.Require("id").Text("id") ?? "";

    private static Product BindProduct(Fields fields) => fields.Finish(new Product
    {
        Id = Id(fields),
        MassKg = fields.Number("massKg") ?? 0,
        Size = fields.Number("size") ?? 1,
        Profit = fields.Number("profit") ?? 0,
        LostOrderCost = fields.Number("lostOrderCost") ?? 0,
        ExtraDiscount = fields.Number("extraDiscount") ?? 0,
    });

    private static T Located<T>(Fields fields, T site)
        where T : Site => fields.Finish((T)((Site)site with
        {
            X = fields.Number("x"),
            Y = fields.Number("y"),
            Lat = fields.Number("lat"),
            Lon = fields.Number("lon"),
            Earliest = fields.Clock("earliest") ?? 0,
            Latest = fields.Clock("latest") ?? double.PositiveInfinity,
        }));

    private static Depot BindDepot(Fields fields) => Located(fields, new Depot
    {
        Id = Id(fields),
        OpeningCost = fields.Number("openingCost") ?? 0,
        SupplyCost = fields.Number("supplyCost") ?? 0,
        DepartureCost = fields.Number("departureCost") ?? 0,
        Capacity = fields.Limit("capacity"),
        Status = fields.Choice<DepotStatus>("status") ?? DepotStatus.Candidate,
    });

    private static Customer BindCustomer(Fields fields, IReadOnlyList<Product> products) => Located(fields, new Customer
    {
        Id = Id(fields),
        Demand = PerProduct(fields.Require("demand"), "demand", products, value =>
            value is NumberNode number ? number.Value : fields.Mismatch<double>("demand", value, "a number")),
        DemandCurves = PerProduct(fields, "demandCurve", products, value => BindCurve(fields, value)),
        ServiceMin = fields.Number("serviceMin") ?? 0,
        LateAllowedMin = fields.Number("lateAllowedMin") ?? 0,
        LatePenalty = fields.Number("latePenalty") ?? 0,
        LatePenaltyPerMin = fields.Number("latePenaltyPerMin") ?? 0,
        EarlyAllowedMin = fields.Number("earlyAllowedMin") ?? 0,
        EarlyPenalty = fields.Number("earlyPenalty") ?? 0,
    });

    private static Dictionary<string, T> PerProduct<T>(Fields fields, string name, IReadOnlyList<Product> products, Func<Node, T> read)
    {
        Dictionary<string, T> values = [];
        switch (fields.Get(name))
        {
            case ObjectNode byProduct:
                foreach (var (product, value) in byProduct.Fields.Where(field => !values.TryAdd(field.Key, read(field.Value))))
                {
                    fields.Error(name, value, $"Product {Quote(product)} is given twice.");
                }

                break;
            case { } bare when products.Count > 1:
                fields.Error(name, bare, $"With several products, say which one {bare.Shown} is for: {{{Quote(products[0].Id)}: …}}.");
                break;
            case { } bare when products.Count == 1:
                values.Add(products[0].Id, read(bare));
                break;
        }

        return values;
    }

    private static DemandCurve BindCurve(Fields fields, Node curve)
    {
        const string Name = "demandCurve";
        var points = curve.AsList() ?? fields.Mismatch<IReadOnlyList<Node>>(Name, curve, "a list of [time, quantity] points") ?? [];
        return new DemandCurve(points.Select(point => point.AsList() is [var time, NumberNode quantity]
            ? new CurvePoint(fields.Clock(Name, time) ?? 0, quantity.Value)
            : fields.Mismatch<CurvePoint>(Name, point, "a point [time, quantity]")));
    }

    private static Vehicle BindVehicle(Fields fields) => fields.Finish(new Vehicle
    {
        Id = Id(fields),
        Count = fields.Whole("count"),
        Capacity = fields.Require("capacity").Number("capacity") ?? 1,
        PayloadKg = fields.Limit("payloadKg"),
        Depots = fields.Texts("depots"),
        FixedCost = fields.Number("fixedCost") ?? 0,
        CostPerKm = fields.Number("costPerKm") ?? 0,
        SpeedKmh = fields.Number("speedKmh"),
        TareKg = fields.Number("tareKg") ?? 0,
        DragCoefficient = fields.Number("dragCoefficient") ?? 0,
        FrontalAreaM2 = fields.Number("frontalAreaM2") ?? 0,
        RollingResistance = BindRoadValue(fields, "rollingResistance") ?? default,
        Efficiency = fields.Number("efficiency") ?? 1,
        EnergyCostPerKwh = fields.Number("energyCostPerKwh") ?? 0,
        EmissionCostPerKwh = fields.Number("emissionCostPerKwh") ?? 0,
        Co2KgPerKwh = fields.Number("co2KgPerKwh") ?? 0,
        EnergyLimitKwh = fields.Limit("energyLimitKwh"),
        MaxDurationMin = fields.Limit("maxDurationMin"),
    });

    private static Roads BindRoads(Fields fields) => fields.Finish(new Roads
    {
        Nodes = fields.Texts("nodes") ?? [],
        DistanceKm = BindMatrix(fields, "distanceKm"),
        DurationMin = BindMatrix(fields, "durationMin"),
        DetourFactor = fields.Number("detourFactor") ?? 1,
        Rounding = fields.Choice<Rounding>("rounding") ?? Rounding.None,
        AirDensity = BindRoadValue(fields, "airDensity") ?? new Roads().AirDensity,
    });

    private static RoadValue? BindRoadValue(Fields fields, string name) => fields.Get(name) switch
    {
        null => null,
        NumberNode number => new RoadValue(number.Value),
        ListNode or NumbersNode => new RoadValue(0, BindMatrix(fields, name)),
        var other => fields.Mismatch<RoadValue?>(name, other, "a number or a matrix"),
    };

    private static double[][]? BindMatrix(Fields fields, string name) => fields.List(name)?.Select((row, from) =>
    {
        if (row is NumbersNode numbers)
        {
            return numbers.Values;
        }

        string rowName = $"{name}[{Number(from)}]";
        return row.AsList()?.Select((cell, to) => cell switch
        {
            NumberNode number => number.Value,
            NullNode => double.NaN,
            _ => fields.Mismatch<double>($"{rowName}[{Number(to)}]", cell, "a number or null"),
        }).ToArray() ?? fields.Mismatch<double[]>(rowName, row, "a row of numbers") ?? [];
    }).ToArray();
}
