using System.Runtime.CompilerServices;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Insertion;

/// <summary>Puts one customer where it adds least, penalties included.</summary>
internal sealed class Inserter
{
    public const int AnyDepot = -1;

    private readonly WorkingSolution solution;
    private readonly Area area;
    private readonly SeededRandom random;
    private readonly PositionPicker picker;
    private readonly RouteScanner routes;
    private readonly NewRouteChooser newRoutes;
    private readonly SingleStopRoutes singles;

    /// <summary>For each place, the order that was inserted last.</summary>
    private readonly int[] latestAt;

    public Inserter(WorkingSolution solution, PenaltyPrices prices, SingleStopRoutes singles, SeededRandom random)
    {
        (this.solution, area, this.singles, this.random) = (solution, solution.Area, singles, random);
        latestAt = Array.ConvertAll(area.Places.Members, members => members[0]);
        picker = new PositionPicker(solution, prices, random);
        routes = new RouteScanner(solution, picker, new LongRouteScanner(solution, picker, latestAt));
        newRoutes = new NewRouteChooser(solution, prices, singles, picker);
    }

    /// <summary>While set, no position is skipped, and no vehicle is overloaded unless there is no other way.</summary>
    public bool IsStrict
    {
        get => picker.IsStrict;
        set => picker.IsStrict = value;
    }

    /// <summary>While set, an order joins the one before it at its place if there is room.</summary>
    public bool KeepsPlacesTogether { get; set; }

    /// <summary>While set, a new route gets the vehicle that is cheapest once it is full.</summary>
    public bool BuysInBulk { get; set; }

    /// <param name="most">It stays unrouted if it would add more than this.</param>
    [MethodImpl(Jit.Hot)]
    public bool TryInsert(int customer, int depot = AnyDepot, double most = double.PositiveInfinity)
    {
        picker.Begin(customer, depot, most);
        ReadOnlySpan<SingleStop> options = [];
        int alone = -1;
        if (!(KeepsPlacesTogether && TryBesideLatest(customer)))
        {
            // The first way to start a route gives the scan a cost to beat. The scan then mostly rules the others out.
            options = depot == AnyDepot ? singles.IfBelow(most, customer) : singles.From(depot, customer);
            alone = newRoutes.Cheapest(options, 0, Math.Min(1, options.Length));
            routes.ScanNearby(customer);
            alone = Math.Max(alone, newRoutes.Cheapest(options, 1, options.Length));
            if (
                IsStrict
                || (picker.Slot == WorkingSolution.NoSlot && picker.Cost < most)
                || random.Chance(Reinsertion.WideScanRate)
            )
            {
                routes.ScanWithRoom(customer);
            }

            // Rather than leave the customer out, try everything, and overload any route.
            for (int slot = 0, slots = double.IsInfinity(picker.Cost) ? solution.SlotCount : 0; slot < slots; slot++)
            {
                picker.Scan(slot, 0, solution.Routes[slot].Count);
            }
        }

        latestAt[area.Places.Of[customer]] = customer;
        return picker.Slot != WorkingSolution.NoSlot
            ? solution.TryPlace(customer, picker.Slot, picker.Position, picker.IsOwnTrip)
            : alone >= 0
                && TryStartRoute(
                    customer,
                    BuysInBulk ? newRoutes.CheapestWhenFull(customer, options[alone]) : options[alone]
                );
    }

    /// <summary>Starts a route whatever it costs, so that the customers that follow can fill it.</summary>
    public bool TryStartRoute(int customer, in SingleStop option)
    {
        latestAt[area.Places.Of[customer]] = customer;
        return double.IsFinite(solution.PriceOfVehicle(option.Depot, option.Vehicle))
            && solution.TryPlace(customer, solution.Open(option.Depot, option.Vehicle), 0);
    }

    /// <summary>The same from this depot, with the cheapest vehicle that is left.</summary>
    public bool TryStartRouteFrom(int customer, int depot)
    {
        foreach (var option in singles.From(depot, customer))
        {
            if (TryStartRoute(customer, option))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    private bool TryBesideLatest(int customer)
    {
        int latest = latestAt[area.Places.Of[customer]],
            slot = solution.SlotOf[latest];
        if (
            slot != WorkingSolution.NoSlot
            && solution.IsTouched(slot)
            && solution.Room[slot] >= (float)area.Sizes[customer]
            && solution.AddedDepotOverload(solution.Routes[slot].Depot, area.Sizes[customer]) == 0
        )
        {
            int index = solution.IndexOf(latest);
            picker.Scan(slot, Math.Max(0, index - 3), Math.Min(solution.Routes[slot].Count, index + 3));
        }

        return picker.Slot != WorkingSolution.NoSlot;
    }
}
