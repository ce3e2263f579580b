using Eelrp.Model;

namespace Eelrp.Formats.Inspecting;

/// <summary>The sums that a planner knows by heart, and so can check a reading against.</summary>
internal static class InstanceTotals
{
    /// <param name="goodsUnit">What the headings count goods in, or empty.</param>
    public static IEnumerable<InspectedTotal> Of(Instance instance, string goodsUnit)
    {
        var depots = instance.Depots.Where(depot => depot.Status != DepotStatus.Closed).ToList();
        double size = Ordered(product => product.Size),
            kg = Ordered(product => product.MassKg),
            rent = depots.Sum(d => d.OpeningCost + d.SupplyCost);
        yield return new("customers", Words.Quantity(instance.Customers.Count));
        yield return new(
            "demand",
            Goods(size) + (kg > 0 && goodsUnit != "kg" ? $", weighing {Words.Quantity(kg)} kg" : "")
        );
        yield return new(
            "depots",
            $"{Words.Quantity(depots.Count)}; capacity: {Capacity(depots.Sum(d => d.Capacity))}"
        );
        yield return new(
            "vehicles",
            $"{Words.Count(instance.Vehicles.Count, "type")}; capacity: "
                + Capacity(instance.Vehicles.Sum(v => (v.Count ?? double.PositiveInfinity) * v.Capacity * v.MaxTrips))
        );
        yield return new(
            "all depots open",
            $"{Words.Quantity(rent)} {Words.Printable(instance.Currency)}".TrimEnd() + " for each period"
        );
        yield return new("distances", instance.Roads.DistanceKm is null ? "straight lines" : "from a road table");
        yield return new("driving times", instance.Roads.DurationMin is null ? "from speeds" : "from a road table");

        double Ordered(Func<Product, double> each) =>
            instance.Products.Sum(product => each(product) * instance.Customers.Sum(c => c.Order(product)));

        string Goods(double amount) => $"{Words.Quantity(amount)} {goodsUnit}".TrimEnd();

        string Capacity(double amount) =>
            !double.IsFinite(amount) ? "no limit"
            : size > 0 ? $"{Goods(amount)} ({Words.Quantity(Math.Round(100 * amount / size))}% of demand)"
            : Goods(amount);
    }
}
