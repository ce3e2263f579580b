using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Evaluation;
using Eelrp.Routing.Search.Exchanges;
using Eelrp.Routing.Search.Insertion;
using Eelrp.Routing.Search.Scoring;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Moves;

/// <summary>
/// One iteration's change to the working solution: perhaps a segment move, then ruin, recreate and refit.
/// </summary>
internal sealed class RuinAndRecreate
{
    private readonly WorkingSolution solution;
    private readonly Inserter inserter;
    private readonly PenaltyPrices prices;
    private readonly int[] focus;
    private readonly SeededRandom random;
    private readonly Ruiner ruiner;
    private readonly Recreator recreator;
    private readonly Refitter refitter;
    private readonly Retyper retyper;
    private readonly ThreeOpt threeOpt;
    private readonly CrossExchange crossExchange;

    private readonly VehicleType[] vehicles;
    private readonly double byVisitsRate;
    private readonly double hop;

    /// <summary>The most that a route saves on setting off by changing its vehicle.</summary>
    private readonly double vehicleSaving;
    private readonly bool mayGiveUp;

    public RuinAndRecreate(
        WorkingSolution solution,
        Inserter inserter,
        PenaltyPrices prices,
        SingleStopRoutes singles,
        CostScale scale,
        int[] focus,
        SeededRandom random
    )
    {
        (this.solution, this.inserter, this.prices, this.focus, this.random) = (
            solution,
            inserter,
            prices,
            focus,
            random
        );
        var concatenator = new Concatenator(solution);
        ruiner = new Ruiner(solution, random);
        recreator = new Recreator(solution, inserter, prices, singles, random);
        refitter = new Refitter(solution, prices, singles, random);
        retyper = new Retyper(solution, random);
        threeOpt = new ThreeOpt(solution, concatenator, scale, random);
        crossExchange = new CrossExchange(solution, concatenator, prices, scale, random);
        vehicles = solution.Network.Vehicles;
        hop = scale.Hop;
        double[] perRoute = Array.ConvertAll(vehicles, type => type.Costs.PerRoute(solution.Depots[0]));
        vehicleSaving = perRoute.Max() - perRoute.Min();

        // A shift in sales can win back any amount after the last insertion. So can a change of vehicle, but where
        // serving has a price, most iterations are seen to fail so early that it pays to overlook that.
        mayGiveUp = (vehicles.Length == 1 || solution.Network.PricesServing) && !solution.Network.HasCurves;

        // Ruining whole visits takes as many times longer as there are orders at a place.
        double crowding = solution.Area.Places.Crowding;
        byVisitsRate = (1 - (1 / crowding)) * Math.Min(1, 2 / crowding);
    }

    /// <summary>False if the change was given up half way, because it could not be accepted.</summary>
    /// <param name="current">The working solution's cost with its penalties.</param>
    /// <param name="allowance">How much the change may add to that.</param>
    [MethodImpl(Jit.Hot)]
    public bool Apply(double current, double allowance)
    {
        int leftOver = solution.Unrouted.Count,
            newVehicle = -1;
        int seed =
            leftOver > 0 && random.Chance(0.5)
                ? solution.Unrouted[random.Below(leftOver)]
                : focus[random.Below(focus.Length)];
        int slot = solution.SlotOf[seed];
        bool byVisits = inserter.KeepsPlacesTogether = random.Chance(byVisitsRate);
        var move = DrawMove(slot);
        switch (move)
        {
            case Move.Merge or Move.NewVehicle:
                newVehicle = random.Below(vehicles.Length);
                break;
            case Move.Retype:
                retyper.Retype(slot, random.Below(vehicles.Length));
                break;
            case Move.Exchange or Move.Reorder:
                if (!TrySegmentMove(move, ref seed, allowance))
                {
                    return false;
                }

                if (solution.Cost + prices.Charge(solution.DepotOverload()) < current + allowance)
                {
                    return true;
                }

                break;
        }

        if (move == Move.Merge)
        {
            ruiner.RemoveRoutes(
                seed,
                vehicles[newVehicle].Capacity * (0.5 + (0.5 * random.Share())),
                MoveMix.MaxMerged
            );
        }
        else
        {
            ruiner.RemoveStrings(seed, byVisits);
        }

        if (solution.Carrier is not null)
        {
            ruiner.Recall(seed, newVehicle >= 0 ? Removal.MaxRecalledForRoute : Removal.MaxRecalled);

            // A route that does not pay as a whole goes only if none is started in its place.
            newVehicle = move == Move.Merge && random.Chance(0.5) ? -1 : newVehicle;
        }

        bool triesVehicle = vehicles.Length > 1 && move is Move.Merge or Move.NewVehicle or Move.Retype;
        double ceiling =
            mayGiveUp && leftOver == 0
                ? current + allowance + (MoveMix.GiveUpHops * hop) + (triesVehicle ? vehicleSaving : 0)
                : double.PositiveInfinity;
        if (!recreator.Recreate(leftOver, newVehicle, ceiling))
        {
            return false;
        }

        foreach (int touched in solution.Touched)
        {
            refitter.Refit(touched);
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private Move DrawMove(int slot)
    {
        double draw = random.Share();
        if ((draw -= MoveMix.MergeRate) < 0)
        {
            return vehicles.Length > 1 || solution.Carrier is not null ? Move.Merge : Move.Ruin;
        }

        if ((draw -= MoveMix.NewVehicleRate) < 0)
        {
            return Move.NewVehicle;
        }

        if (slot == WorkingSolution.NoSlot)
        {
            return Move.Ruin;
        }

        if ((draw -= MoveMix.RetypeRate) < 0)
        {
            return vehicles.Length > 1 ? Move.Retype : Move.Ruin;
        }

        double length = solution.Routes[slot].Count / MoveMix.LongRouteStops;
        draw /= Math.Clamp(length * length, MoveMix.MinSegmentMoveShare, 1);
        return draw < MoveMix.ExchangeRate ? Move.Exchange
            : draw < MoveMix.ExchangeRate + MoveMix.ReorderRate ? Move.Reorder
            : Move.Ruin;
    }

    /// <param name="seed">Afterwards, a customer at one of the seams.</param>
    [MethodImpl(Jit.Hot)]
    private bool TrySegmentMove(Move move, ref int seed, double allowance)
    {
        allowance += MoveMix.SegmentMoveHops * hop;
        if (move == Move.Reorder)
        {
            return threeOpt.TryReorder(seed, allowance);
        }

        bool isExchanged = crossExchange.TryExchange(seed, allowance);
        seed =
            isExchanged && random.Chance(0.5) && solution.Area.IsCustomer(crossExchange.SecondSeam)
                ? crossExchange.SecondSeam
                : seed;
        return isExchanged;
    }

    private enum Move
    {
        Ruin,

        /// <summary>The first customer that is put back gets a vehicle of its own.</summary>
        NewVehicle,

        /// <summary>Several small vehicles give way to a large one, or the reverse.</summary>
        Merge,
        Retype,
        Exchange,
        Reorder,
    }
}
