using Eelrp.Routing.Resources;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>
/// The orders that a working solution has outsourced. Changes can be taken back until they are committed.
/// </summary>
internal sealed class Carrier(Stop[] stops)
{
    private readonly bool[] takes = new bool[stops.Length];
    private readonly List<int> toggled = new(256);

    public IEnumerable<int> Orders => Enumerable.Range(0, takes.Length).Where(Takes);

    public bool Takes(int customer) => takes[customer];

    public double Cost()
    {
        double cost = 0;
        for (int customer = 0; customer < takes.Length; customer++)
        {
            cost += takes[customer] ? stops[customer].OutsourceCost : 0;
        }

        return cost;
    }

    /// <summary>Hands an order over, or takes it back. Returns what that adds to the cost.</summary>
    public double Toggle(int customer)
    {
        toggled.Add(customer);
        return Flip(customer);
    }

    public void Commit() => toggled.Clear();

    /// <summary>Returns what that adds to the cost.</summary>
    public double Rollback()
    {
        double added = 0;
        foreach (int customer in toggled)
        {
            added += Flip(customer);
        }

        toggled.Clear();
        return added;
    }

    private double Flip(int customer) =>
        (takes[customer] = !takes[customer]) ? stops[customer].OutsourceCost : -stops[customer].OutsourceCost;
}
