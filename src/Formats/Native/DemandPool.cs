using Eelrp.Model;

namespace Eelrp.Formats.Native;

/// <summary>Lets equal orders share one dictionary, which takes several times the memory of an order.</summary>
internal sealed class DemandPool(IReadOnlyList<Product> products)
{
    private const int MaxKept = 200_000;

    private readonly Dictionary<(int Product, double Quantity), Dictionary<string, double>> singles = [];

    /// <param name="quantities">By product; NaN where there is none.</param>
    public IReadOnlyDictionary<string, double> Of(ReadOnlySpan<double> quantities)
    {
        int first = quantities.IndexOfAnyExcept(double.NaN);
        bool isSingle = first >= 0 && first == quantities.LastIndexOfAnyExcept(double.NaN);
        if (isSingle && singles.TryGetValue((first, quantities[first]), out var shared))
        {
            return shared;
        }

        Dictionary<string, double> demand = [];
        for (int p = 0; p < quantities.Length; p++)
        {
            if (!double.IsNaN(quantities[p]))
            {
                demand[products[p].Id] = quantities[p];
            }
        }

        if (isSingle && singles.Count < MaxKept)
        {
            singles[(first, quantities[first])] = demand;
        }

        return demand;
    }
}
