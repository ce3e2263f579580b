namespace Eelrp.Model;

/// <summary>Turns the days of a valid instance into the customers that are served on them.</summary>
internal sealed class OrderBook(Instance instance)
{
    private readonly Dictionary<string, Customer> customers = instance.Customers.ToDictionary(c => c.Id);
    private readonly double totalWeight = instance.Days.Sum(day => day.Weight);

    public double ShareOf(Day day) => day.Weight / totalWeight;

    public Customer Served(Order order) => order.At(customers[order.Customer]);

    /// <summary>In the order of the day's orders.</summary>
    public Customer[] On(Day day) => [.. day.Orders.Select(Served)];
}
