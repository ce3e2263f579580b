using System.Runtime.CompilerServices;
using Eelrp.Model;

namespace Eelrp.Routing.Resources;

/// <summary>What happens at a stop, given the time of arrival.</summary>
/// <param name="Cost">Window penalties and demand terms, with the order's revenue added back.</param>
internal readonly record struct Service(double Size, double MassKg, double Cost);

/// <summary>A customer's rules, ready for fast evaluation.</summary>
internal sealed class Stop
{
    private readonly (Product Product, double Ordered, DemandCurve Curve)[] curves;
    private readonly double steadySize;
    private readonly double steadyMassKg;
    private readonly double earliest;

    private readonly Customer customer;

    /// <summary>Up to this time, a later start of service changes no cost.</summary>
    private readonly double steadyUntil;

    public Stop(Instance instance, Customer customer, double firstDeparture, double lastReturn)
    {
        this.customer = customer;
        (earliest, Latest) = (customer.Earliest, customer.Latest);
        (ServiceMin, ReadyAt) = (customer.ServiceMin, customer.ReadyAt);
        PickupSize = customer.PickedUp(instance.Products, product => product.Size);
        PickupKg = customer.PickedUp(instance.Products, product => product.MassKg);
        OutsourceCost = customer.OutsourceCost ?? double.PositiveInfinity;
        WaitsUntil = instance.Waiting ? earliest : 0;
        FirstStart = earliest - (instance.Waiting ? 0 : customer.EarlyAllowedMin) - Tolerance.Limit;
        LastStart = Latest + customer.LateAllowedMin + Tolerance.Limit;
        curves =
        [
            .. instance
                .Products.Where(p => customer.DemandCurves.ContainsKey(p.Id))
                .Select(p => (p, customer.Order(p), customer.DemandCurves[p.Id])),
        ];
        Window = new DurationSegment(ServiceMin, Math.Max(WaitsUntil, FirstStart) + ServiceMin, LastStart);
        steadyUntil = curves.Length > 0 ? double.NegativeInfinity : Latest;
        foreach (var product in instance.Products.Where(p => !customer.DemandCurves.ContainsKey(p.Id)))
        {
            steadySize += customer.Order(product) * product.Size;
            steadyMassKg += customer.Order(product) * product.MassKg;
        }

        (LeastSize, MaxSize, LeastMassKg) = (steadySize, steadySize, steadyMassKg);
        foreach (var (product, ordered, curve) in curves)
        {
            var (least, most) = curve.Range(
                Math.Max(FirstStart, firstDeparture),
                Math.Min(LastStart, lastReturn + Tolerance.Limit)
            );
            LeastSize += least * product.Size;
            MaxSize += most * product.Size;
            LeastMassKg += least * product.MassKg;

            // The cost is concave on each side of the order, so its minimum is at an end or at the order.
            double[] costs =
            [
                .. new[] { least, most, Math.Clamp(ordered, least, most) }.Select(quantity =>
                    Forgone(product, ordered, quantity)
                ),
            ];
            LeastCost += costs.Min();
            CostSpread += costs.Max() - costs.Min();
        }
    }

    public double ServiceMin { get; }

    /// <summary>Its trip may not leave sooner.</summary>
    public double ReadyAt { get; }

    /// <summary>Of leaving it off all routes; infinite if it must be driven.</summary>
    public double OutsourceCost { get; }

    public bool IsOptional => OutsourceCost < double.PositiveInfinity;

    /// <summary>Null if any depot and vehicle type may serve it.</summary>
    public Access? Access { get; init; }

    /// <summary>Service does not start before this. It is 0 where vehicles do not wait.</summary>
    public double WaitsUntil { get; }

    /// <summary>A later start of service is late.</summary>
    public double Latest { get; }

    /// <summary>The first start of service that is allowed, tolerance included.</summary>
    public double FirstStart { get; }

    /// <summary>The last start of service that is allowed, tolerance included.</summary>
    public double LastStart { get; }

    /// <summary>Its service at any time that is allowed, whatever that costs.</summary>
    public DurationSegment Window { get; }

    public double LeastSize { get; }

    public double MaxSize { get; }

    public double LeastMassKg { get; }

    /// <summary>What comes on board after the delivery.</summary>
    public double PickupSize { get; }

    /// <inheritdoc cref="PickupSize"/>
    public double PickupKg { get; }

    /// <summary>The sizes that every plan drives for it, which is none if it may be outsourced.</summary>
    public LoadSegment RequiredLoad => IsOptional ? default : LoadSegment.Of(LeastSize, PickupSize);

    public bool HasWholeSizes => !HasCurve && double.IsInteger(LeastSize) && double.IsInteger(PickupSize);

    /// <summary>The most room that it can take on a vehicle.</summary>
    public double Bulk => Math.Max(MaxSize, PickupSize);

    public double LeastCost { get; }

    /// <summary>About how much the demand terms depend on the time of service.</summary>
    public double CostSpread { get; }

    public bool HasCurve => curves.Length > 0;

    /// <summary>The service of a stop whose time does not matter.</summary>
    public Service Untimed => new(steadySize, steadyMassKg, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int depot, int vehicle) => Access is null || Access.Admits(depot, vehicle);

    /// <summary>
    /// Takes a route that leaves its depot at once on to the end of this stop. False outside the window.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryVisit(ref DurationSegment time, double travelMin, out Service service)
    {
        var arrived = time.Then(travelMin);
        double start = double.MaxNative(arrived.EarliestEnd, WaitsUntil);
        service = Untimed;
        if (!(start >= FirstStart && start <= LastStart))
        {
            return false;
        }

        // A stop whose cost depends on its time may not move.
        double latestStart = double.MaxNative(start, steadyUntil);
        if (start > steadyUntil + Tolerance.Limit || start < earliest - Tolerance.Limit)
        {
            (service, latestStart) = (ServiceAt(start), start);
        }

        time = DurationSegment.Merge(arrived, Window with { LatestStart = latestStart });
        return true;
    }

    /// <summary>The service that starts at this time, with its penalties and curves.</summary>
    [MethodImpl(Jit.Hot)]
    public Service ServiceAt(double start)
    {
        var (size, massKg, cost) = Untimed;
        if (start > Latest + Tolerance.Limit)
        {
            cost = customer.LatePenalty + (customer.LatePenaltyPerMin * (start - Latest));
        }
        else if (start < earliest - Tolerance.Limit)
        {
            cost = customer.EarlyPenalty;
        }

        foreach (var (product, ordered, curve) in curves)
        {
            double quantity = curve.At(start);
            size += quantity * product.Size;
            massKg += quantity * product.MassKg;
            cost += Forgone(product, ordered, quantity);
        }

        return new Service(size, massKg, cost);
    }

    private static double Forgone(Product product, double ordered, double quantity) =>
        product.DemandCost(ordered, quantity) + (product.Profit * ordered);
}
