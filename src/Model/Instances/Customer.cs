using System.Collections.ObjectModel;

namespace Eelrp.Model;

internal sealed record Customer : Site
{
    /// <summary>The order, by product id.</summary>
    public required IReadOnlyDictionary<string, double> Demand { get; init; }

    /// <summary>The quantity taken as a function of the start of service, by product id.</summary>
    public IReadOnlyDictionary<string, DemandCurve> DemandCurves { get; init; } = ReadOnlyDictionary<string, DemandCurve>.Empty;

    public double ServiceMin { get; init; }

    /// <summary>How far past <see cref="Site.Latest"/> is tolerated. At 0 the window is hard.</summary>
    public double LateAllowedMin { get; init; }

    public double LatePenalty { get; init; }

    public double LatePenaltyPerMin { get; init; }

    /// <summary>How far before <see cref="Site.Earliest"/> is tolerated where vehicles do not wait.</summary>
    public double EarlyAllowedMin { get; init; }

    public double EarlyPenalty { get; init; }

    public double Order(Product product) => Demand.GetValueOrDefault(product.Id);

    public double Quantity(Product product, double serviceStart) =>
        DemandCurves.TryGetValue(product.Id, out var curve) ? curve.At(serviceStart) : Order(product);
}
