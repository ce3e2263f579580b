using System.Collections.ObjectModel;

namespace Eelrp.Model;

/// <summary>A place that is served exactly once.</summary>
public sealed record Customer : Site
{
    /// <summary>The order, by product id.</summary>
    public required IReadOnlyDictionary<string, double> Demand { get; init; }

    /// <summary>The quantity taken as a function of the start of service, by product id.</summary>
    public IReadOnlyDictionary<string, DemandCurve> DemandCurves { get; init; } = ReadOnlyDictionary<string, DemandCurve>.Empty;

    /// <summary>How long the stop takes.</summary>
    public double ServiceMin { get; init; }

    /// <summary>How far past <see cref="Site.Latest"/> is tolerated. At 0 the window is hard.</summary>
    public double LateAllowedMin { get; init; }

    /// <summary>Charged once if service starts late.</summary>
    public double LatePenalty { get; init; }

    /// <summary>Charged for each minute that it is late.</summary>
    public double LatePenaltyPerMin { get; init; }

    /// <summary>How far before <see cref="Site.Earliest"/> is tolerated where vehicles do not wait.</summary>
    public double EarlyAllowedMin { get; init; }

    /// <summary>Charged once if service starts early.</summary>
    public double EarlyPenalty { get; init; }

    internal double Order(Product product) => Demand.GetValueOrDefault(product.Id);

    internal double Quantity(Product product, double serviceStart) =>
        DemandCurves.TryGetValue(product.Id, out var curve) ? curve.At(serviceStart) : Order(product);
}
