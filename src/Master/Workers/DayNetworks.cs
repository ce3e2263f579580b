using Eelrp.Master.Heuristic.Depots;
using Eelrp.Model;
using Eelrp.Model.Validation;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing;
using Eelrp.Routing.Search;
using Eelrp.Routing.Search.Areas;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Workers;

/// <summary>One day as a network of its own, with the tables that its search has built.</summary>
internal sealed class DayNetwork(Network network)
{
    private readonly Lazy<RadialEstimate> estimate = new(() =>
        new RadialEstimate(network.WithoutPlaceholders, new SeededRandom(1), CancellationToken.None)
    );

    public Network Network => network;

    public SearchWorker Search { get; } = new(network);

    public PricingWorker Pricing { get; } = new(network);

    public RadialEstimate Estimate => estimate.Value;

    /// <summary>About how much memory it takes.</summary>
    public double Bytes { get; } = BytesOf(network.CustomerCount, network.Depots.Length);

    private static double BytesOf(double orders, int depots) =>
        (2000 * (orders + depots)) + (orders < AreaLegs.LargestTable ? 8 * Math.Pow(orders + depots, 2) : 0);
}

/// <summary>Makes the networks of days as they are asked for, and keeps as many as fit in a fixed memory.</summary>
/// <param name="instance">Its own days are not used, and may be left out.</param>
/// <param name="built">The network of an instance of one day, if there is one already.</param>
internal sealed class DayNetworks(Instance instance, Network? built = null)
{
    private readonly Lock gate = new();
    private readonly List<(int Day, DayNetwork Network)> kept = [];

    // What ties the days together is the master's. A finite cap makes routes count their CO₂.
    private readonly Instance alone = instance with
    {
        Days = [],
        MinOpenDepots = 0,
        MaxCo2Kg = double.IsFinite(instance.MaxCo2Kg) ? Limits.Magnitude : double.PositiveInfinity,
        Vehicles = [.. instance.Vehicles.Select(vehicle => vehicle with { OwnershipCost = 0 })],
    };

    private DayNetwork? whole = built is null ? null : new(built);

    public RoadSurvey Survey => field ??= new(instance);

    public DayJudge Judge => field ??= new(instance);

    /// <param name="day">Null where one day is the whole problem, with its fleet and its limits.</param>
    /// <param name="orders">Null for an instance without days. It is called only if the day is not held.</param>
    public DayNetwork For(int? day, Func<Day>? orders)
    {
        lock (gate)
        {
            if (day is null)
            {
                return whole ??= Build(instance);
            }

            if (kept.Find(held => held.Day == day).Network is { } found)
            {
                return found;
            }
        }

        var made = Build(alone);
        lock (gate)
        {
            // Days come round in turn, so the oldest is needed soonest, and one from the middle goes instead.
            while (kept.Count > 0 && kept.Sum(held => held.Network.Bytes) + made.Bytes > Memory.NetworkBytes)
            {
                kept.RemoveAt(kept.Count / 2);
            }

            kept.Add((day.Value, made));
        }

        return made;

        DayNetwork Build(Instance rules) =>
            new(
                new Network(
                    orders is null ? rules : rules with { Days = [], Customers = Judge.CustomersOn(orders()) },
                    Survey
                )
            );
    }
}
