using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Inspecting;

/// <summary>The sums that a planner knows by heart, and so can check a reading against.</summary>
internal static class InstanceTotals
{
    /// <param name="goodsUnit">What the headings count goods in, or empty.</param>
    public static IEnumerable<InspectedTotal> Of(Instance instance, string goodsUnit)
    {
        var depots = instance.Depots.Where(depot => depot.Status != DepotStatus.Closed).ToList();
        double size = instance.Ordered(product => product.Size),
            kg = instance.Ordered(product => product.MassKg),
            rent = depots.Sum(d => d.OpeningCost + d.SupplyCost);
        var loads = new SplitLoads(instance);
        yield return new("customers", Words.Quantity(loads.CustomerCount));
        if (instance.Days is [var first, ..] days)
        {
            var heaviest = days.MaxBy(SizeOn)!;
            yield return new("days", $"{Words.Quantity(days.Count)}, from {Id(first)} to {Id(days[^1])}");
            yield return new("orders", Words.Quantity(loads.OrderCount));
            yield return new("heaviest day", $"{Id(heaviest)}, with {Goods(SizeOn(heaviest))}");
        }

        yield return new(
            instance.Days.Count > 0 ? "demand on the average day" : "demand",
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

        double SizeOn(Day day) => day.Orders.Sum(order => order.Total(instance.Products, product => product.Size));

        static string Id(Day day) => Words.Printable(day.Id);

        string Goods(double amount) => $"{Words.Quantity(amount)} {goodsUnit}".TrimEnd();

        string Capacity(double amount) =>
            !double.IsFinite(amount) ? "no limit"
            : size > 0 ? $"{Goods(amount)} ({Words.Quantity(Math.Round(100 * amount / size))}% of demand)"
            : Goods(amount);
    }
}
