using System.Runtime.CompilerServices;
using Eelrp.Routing.Rules;
using Eelrp.Routing.Search.Drafting;
using Eelrp.Routing.Search.Insertion;
using Eelrp.Routing.Search.Scoring;
using Eelrp.Routing.Search.Splicing;
using static Eelrp.Routing.Tuning.AnnealingParameters;

namespace Eelrp.Routing.Search.Moves;

/// <summary>One iteration's change to the draft: perhaps a splice, then ruin, recreate and refit.</summary>
internal sealed class Mutator
{
    private readonly Draft draft;
    private readonly Inserter inserter;
    private readonly PenaltyPrices prices;
    private readonly int[] focus;
    private readonly SeededRandom random;
    private readonly Ruiner ruiner;
    private readonly Recreator recreator;
    private readonly Refitter refitter;
    private readonly Retyper retyper;
    private readonly Reorderer reorderer;
    private readonly Exchanger exchanger;
    private readonly Splitter splitter;
    private readonly VehicleType[] vehicles;
    private readonly double byVisitsRate;
    private readonly double hop;
    private readonly bool mayGiveUp;

    public Mutator(
        Draft draft,
        Inserter inserter,
        PenaltyPrices prices,
        SingleStopRoutes singles,
        CostScale scale,
        int[] focus,
        SeededRandom random
    )
    {
        (this.draft, this.inserter, this.prices, this.focus, this.random) = (draft, inserter, prices, focus, random);
        var splicer = new Splicer(draft);
        ruiner = new Ruiner(draft, random);
        recreator = new Recreator(draft, inserter, prices, singles, random);
        refitter = new Refitter(draft, prices, singles, random);
        retyper = new Retyper(draft, random);
        reorderer = new Reorderer(draft, splicer, scale, random);
        exchanger = new Exchanger(draft, splicer, prices, scale, random);
        splitter = new Splitter(draft, splicer, prices, singles, random);
        vehicles = draft.Network.Vehicles;
        hop = scale.Hop;

        // A change of vehicle, or a shift in sales, can win back any amount after the last insertion.
        mayGiveUp = vehicles.Length == 1 && !draft.Network.HasCurves;

        // Ruining whole visits takes as many times longer as there are orders at a place.
        double crowding = draft.Area.Places.Crowding;
        byVisitsRate = (1 - (1 / crowding)) * Math.Min(1, 2 / crowding);
    }

    /// <summary>False if the change was given up half way, because it could not be accepted.</summary>
    /// <param name="current">The draft's cost with its penalties.</param>
    /// <param name="allowance">How much the change may add to that.</param>
    [MethodImpl(Jit.Hot)]
    public bool Mutate(double current, double allowance)
    {
        int leftOver = draft.Unrouted.Count,
            newVehicle = -1;
        int seed =
            leftOver > 0 && random.Chance(0.5)
                ? draft.Unrouted[random.Below(leftOver)]
                : focus[random.Below(focus.Length)];
        int slot = draft.SlotOf[seed];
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
            case Move.Exchange or Move.Reorder or Move.Split:
                if (!TrySplice(move, ref seed, allowance))
                {
                    return false;
                }

                if (draft.Cost + prices.Charge(draft.DepotOverload()) < current + allowance)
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
                MoveMix.MostMerged
            );
        }
        else
        {
            ruiner.RemoveStrings(seed, byVisits);
        }

        if (draft.Carrier is not null)
        {
            ruiner.Recall(seed, newVehicle >= 0 ? Removal.MostRecalledForRoute : Removal.MostRecalled);

            // A route that does not pay as a whole goes only if none is started in its place.
            newVehicle = move == Move.Merge && random.Chance(0.5) ? -1 : newVehicle;
        }

        double ceiling =
            mayGiveUp && leftOver == 0 ? current + allowance + (MoveMix.GiveUpHops * hop) : double.PositiveInfinity;
        if (!recreator.Recreate(leftOver, newVehicle, ceiling))
        {
            return false;
        }

        foreach (int touched in draft.Touched)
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
            return vehicles.Length > 1 || draft.Carrier is not null ? Move.Merge : Move.Ruin;
        }

        if ((draw -= MoveMix.NewVehicleRate) < 0)
        {
            return Move.NewVehicle;
        }

        if (slot == Draft.NoSlot)
        {
            return Move.Ruin;
        }

        if ((draw -= MoveMix.RetypeRate) < 0)
        {
            return vehicles.Length > 1 ? Move.Retype : Move.Ruin;
        }

        double length = draft.Routes[slot].Count / MoveMix.LongRouteStops;
        draw /= Math.Clamp(length * length, MoveMix.LeastSpliceShare, 1);
        return draw < MoveMix.ExchangeRate ? Move.Exchange
            : draw < MoveMix.ExchangeRate + MoveMix.ReorderRate ? Move.Reorder
            : draw < MoveMix.ExchangeRate + MoveMix.ReorderRate + MoveMix.SplitRate ? Move.Split
            : Move.Ruin;
    }

    /// <param name="seed">Afterwards, a customer at one of the seams.</param>
    [MethodImpl(Jit.Hot)]
    private bool TrySplice(Move move, ref int seed, double allowance)
    {
        if (move != Move.Exchange)
        {
            return move == Move.Reorder
                ? reorderer.TryReorder(seed, allowance + (MoveMix.SpliceHops * hop))
                : splitter.TrySplit(seed, allowance + (MoveMix.SplitHops * hop));
        }

        bool isSpliced = exchanger.TryExchange(seed, allowance + (MoveMix.SpliceHops * hop));
        seed =
            isSpliced && random.Chance(0.5) && exchanger.SecondSeam < draft.Area.CustomerCount
                ? exchanger.SecondSeam
                : seed;
        return isSpliced;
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
        Split,
    }
}
