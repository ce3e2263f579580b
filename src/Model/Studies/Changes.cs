using Eelrp.Model.Fields;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Studies;

/// <summary>Finds the field that a change names, and makes the change.</summary>
internal static class Changes
{
    private const string Settings = "settings";
    private const string Demand = "demand";

    // Moving a site would leave a road table wrong, and the length of a year only labels the outputs.
    private static readonly string[] Fixed = ["x", "y", "lat", "lon", "periodsPerYear"];

    private static readonly Target[] Targets =
    [
        .. TargetsOf<Instance>(Settings),
        .. TargetsOf<Roads>("roads"),
        .. TargetsOf<Depot>("depots"),
        .. TargetsOf<Vehicle>("vehicles"),
        .. TargetsOf<Customer>("customers"),
        .. TargetsOf<Product>("products"),
        new("customers", Demand, null),
        new("products", Demand, null),
    ];

    /// <summary>Whether it only limits the plan as a whole, and so leaves every route its cost.</summary>
    public static bool IsLimit(Instance instance, Change change) => Find(instance, change).Table == Settings;

    /// <summary>The field that it changes; null for demand.</summary>
    /// <exception cref="BadInputException">It names no field or id of the instance.</exception>
    public static Field? FieldOf(Instance instance, Change change) => Find(instance, change).Field;

    /// <summary>Its table and field, as in "depots.capacity"; null if it names none, or several.</summary>
    public static string? FullName(Instance instance, Change change)
    {
        try
        {
            var target = Find(instance, change);
            return $"{target.Table}.{target.Name}";
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <exception cref="BadInputException">Likewise, or its value does not suit the field.</exception>
    public static void Require(Instance instance, Change change)
    {
        if (Misfit(Find(instance, change), change) is { } cause)
        {
            throw new BadInputException(cause, change.Location);
        }
    }

    public static Instance Apply(Instance instance, Change change)
    {
        Require(instance, change);
        var (table, _, field) = Find(instance, change);
        if (field is null)
        {
            return table == "products"
                ? ScaleDemand(instance, change.Value, (_, product) => product == change.Id)
                : ScaleDemand(instance, change.Value, (customer, _) => Names(change, customer));
        }

        return table switch
        {
            Settings => Set(instance with { }),
            "roads" => instance with { Roads = Set(instance.Roads with { }) },
            "depots" => instance with
            {
                Depots = [.. instance.Depots.Select(d => Names(change, d.Id) ? Set(d with { }) : d)],
            },
            "vehicles" => instance with
            {
                Vehicles = [.. instance.Vehicles.Select(v => Names(change, v.Id) ? Set(v with { }) : v)],
            },
            "products" => instance with
            {
                Products = [.. instance.Products.Select(p => Names(change, p.Id) ? Set(p with { }) : p)],
            },
            _ => instance.WithCustomers((id, terms) => Names(change, id) ? Set(terms with { }) : terms),
        };

        T Set<T>(T copy)
            where T : class
        {
            if (NewValue(field, field.Get(copy), change) is { } value)
            {
                field.Set(copy, value);
            }

            return copy;
        }
    }

    /// <summary>Whether it multiplies a field that is everywhere 0, unset or unlimited.</summary>
    public static bool IsIdle(Instance instance, Change change) =>
        change.IsFactor
        && Find(instance, change) is (var table, _, { } field)
        && Rows(instance, table)
            .Where(row => Names(change, row.Id))
            .All(row => field.Get(row.Owner) is null or 0 or 0.0 or double.PositiveInfinity);

    /// <summary>
    /// Whether it can only make plans dearer or rule them out, so that the instance's bounds still hold.
    /// </summary>
    public static bool OnlyWorsens(Instance instance, Change change)
    {
        if (Find(instance, change) is not (var table, var name, { } field))
        {
            return false;
        }

        // A vehicle's capacity also decides how it is loaded, and its count how orders are split.
        int worse =
            field.Declared.Unit == Unit.Money && name != "profit" ? 1
            : (table, name) is ("depots", "capacity") or (_, "maxDurationMin" or "energyLimitKwh" or "maxTrips") ? -1
            : name == "count" && (!instance.SplitOrders || (change is { IsFactor: false, Value: >= 1 })) ? -1
            : 0;
        return table == Settings
            || (
                worse != 0
                && Rows(instance, table)
                    .Where(row => Names(change, row.Id))
                    .Select(row => field.Get(row.Owner))
                    .All(old => worse * Size(NewValue(field, old, change) ?? old).CompareTo(Size(old)) >= 0)
            );

        // Without a count or a carrier's price, there is no limit to either.
        static double Size(object? value) => value is int whole ? whole : (double?)value ?? double.PositiveInfinity;
    }

    private static bool Names(Change change, string? id) => change.Id is null || change.Id == id;

    private static object? NewValue(Field field, object? old, Change change) =>
        (change.IsFactor, old) switch
        {
            (true, null or double.PositiveInfinity) => null,
            (true, int whole) => (int)Math.Round(whole * change.Value, MidpointRounding.AwayFromZero),
            (true, _) => (double)old * change.Value,
            _ => field.Kind == FieldKind.Whole ? (object)(int)change.Value : change.Value,
        };

    private static Target Find(Instance instance, Change change)
    {
        string key = Key(change.Field);
        Target[] named = Array.FindAll(Targets, t => key == Key(t.Name) || key == Key(t.Table + t.Name));
        if (named.Length == 0)
        {
            throw Refusal(
                $"There is no field {Quote(change.Field)} that a what-if can change."
                    + FieldSuggestion(change.Field, Targets.Select(target => target.Name).Distinct(), mayBeCut: true)
            );
        }

        var owning = change.Id is null
            ? Array.FindAll(named, target => target is not ("products", Demand, _))
            : Array.FindAll(named, target => Rows(instance, target.Table).Any(row => row.Id == change.Id));
        return owning switch
        {
            // Few vehicles have a cost per trip of their own.
            [{ Name: "departureCost" } depots, _] when instance.Vehicles.All(v => v.DepartureCost == 0) => depots,
            [var only] => only,
            [] when change.Id is null => Array.Find(Targets, target => target.Name == Demand)!,
            [] => throw Refusal(
                $"There is no id {Quote(change.Id)} among the {string.Join(" or ", named.Select(t => t.Table))}."
                    + Suggestion(
                        change.Id,
                        named.SelectMany(t => Rows(instance, t.Table)).Select(row => row.Id).OfType<string>()
                    )
            ),
            _ => throw Refusal(
                $"Say which is meant: {string.Join(" or ", owning.Select(t => Quote($"{t.Table}.{t.Name}")))}."
            ),
        };

        BadInputException Refusal(string message) => new(message, change.Location);
    }

    private static string? Misfit(Target target, Change change) =>
        (change.IsFactor, target.Field) switch
        {
            _ when double.IsNaN(change.Value) => "The value is not a number.",
            (true, _) when change.Value is < 0 or double.PositiveInfinity => "Nothing can fall by more than 100%.",
            (true, { IsClock: true }) => $"{target.Name} is a time of day. Give the new time.",
            (false, null) => "Demand can only be scaled. Write a change, such as +20% or x1.2.",
            (false, { Kind: FieldKind.Whole }) when change.Value != (int)change.Value =>
                $"{target.Name} must be a whole number, not {Number(change.Value)}.",
            _ => null,
        };

    private static Instance ScaleDemand(Instance instance, double factor, Func<string, string, bool> applies)
    {
        return instance with
        {
            Customers =
            [
                .. instance.Customers.Select(c =>
                    c with
                    {
                        Demand = Orders(c.Id, c.Demand),
                        DemandCurves = Curves(c.Id, c.DemandCurves),
                    }
                ),
            ],
            Days = instance.DaysWith(order =>
                order with
                {
                    Demand = Orders(order.Customer, order.Demand),
                    DemandCurves = Curves(order.Customer, order.DemandCurves),
                }
            ),
        };

        Dictionary<string, double> Orders(string customer, IReadOnlyDictionary<string, double> orders) =>
            orders.ToDictionary(o => o.Key, o => applies(customer, o.Key) ? factor * o.Value : o.Value);

        IReadOnlyDictionary<string, DemandCurve> Curves(
            string customer,
            IReadOnlyDictionary<string, DemandCurve> all
        ) =>
            all.Count == 0
                ? all
                : all.Where(curve => factor > 0 || !applies(customer, curve.Key))
                    .ToDictionary(
                        curve => curve.Key,
                        curve =>
                            applies(customer, curve.Key) ? curve.Value.With(quantity => factor * quantity) : curve.Value
                    );
    }

    private static IEnumerable<(string? Id, object Owner)> Rows(Instance instance, string table) =>
        table switch
        {
            Settings => [(null, instance)],
            "roads" => [(null, instance.Roads)],
            "depots" => instance.Depots.Select(depot => ((string?)depot.Id, (object)depot)),
            "vehicles" => instance.Vehicles.Select(vehicle => ((string?)vehicle.Id, (object)vehicle)),
            "products" => instance.Products.Select(product => ((string?)product.Id, (object)product)),
            _ => instance
                .Customers.Concat(instance.Days.SelectMany(new OrderBook(instance).On))
                .Select(customer => ((string?)customer.Id, (object)customer)),
        };

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static IEnumerable<Target> TargetsOf<T>(string table)
        where T : class =>
        Field
            .Of<T>()
            .Where(field => field.Kind is FieldKind.Number or FieldKind.Whole && !Fixed.Contains(field.Name))
            .Select(field => new Target(table, field.Name, field));

    /// <param name="Field">Null for demand, which is not a single number.</param>
    private sealed record Target(string Table, string Name, Field? Field);
}
