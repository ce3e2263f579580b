namespace Eelrp.Routing.Tuning;

/// <summary>
/// The tuned numbers of one slice of annealing. They change how good a plan is found, never whether it is feasible.
/// </summary>
internal static class AnnealingParameters
{
    /// <summary>
    /// Temperatures. A hop is the cost of driving to a near place, and a typical leg adds a stop's share of the way
    /// from the depot.
    /// </summary>
    internal static class Cooling
    {
        /// <summary>The hottest temperature, in typical legs.</summary>
        public const double HotPerLeg = 0.6;

        /// <summary>Added to that, in hops.</summary>
        public const double HotPerHop = 1;

        /// <summary>Added to that, for the sales that a shift in time puts at stake.</summary>
        public const double HotPerStake = 3;

        /// <summary>The coldest temperature, in hops.</summary>
        public const double ColdPerHop = 0.04;

        /// <summary>
        /// Where customers bar vehicles, routes of several types overlap, and freeze sooner. The hottest and the
        /// coldest temperature then rise by these multiples of the share of types that is barred.
        /// </summary>
        public const double HotterIfBarred = 1.5;

        /// <inheritdoc cref="HotterIfBarred"/>
        public const double WarmerIfBarred = 5;

        /// <summary>The sales at stake count for at most this many typical legs.</summary>
        public const double MaxLegsAtStake = 5;

        /// <summary>
        /// Below this share of the cost, the order of the stops within places is not worth cooling for.
        /// </summary>
        public const double NegligibleShare = 0.003;

        /// <summary>A hop is the mean distance to this many of the nearest places.</summary>
        public const int CloseNeighbours = 4;

        /// <summary>
        /// A vehicle type that costs this many times the best for each unit delivered does not set the scale.
        /// </summary>
        public const int LastResortFactor = 30;

        /// <summary>The clock, the temperature and the penalties are looked at once in this many iterations.</summary>
        public const int Batch = 50;

        /// <summary>Routes are pooled for recombination only below this heat.</summary>
        public const double CollectBelowHeat = 0.65;

        /// <summary>A slice pools at most this many.</summary>
        public const int MaxCollected = 3000;
    }

    /// <summary>The prices of overloading, in typical legs for each typical order.</summary>
    internal static class Overloads
    {
        /// <summary>Where both prices start.</summary>
        public const int InitialPrice = 4;

        /// <summary>The price for vehicles adapts until this share of the iterations overloads none.</summary>
        public const double VehicleFeasibleShare = 0.6;

        /// <summary>The same for depots.</summary>
        public const double DepotFeasibleShare = 0.4;

        /// <summary>After a batch, a price is multiplied by this to the power of the share that was missed.</summary>
        public const double Step = 1.06;

        /// <summary>The factor while nothing has been feasible yet.</summary>
        public const double LargeStep = 1.1;

        /// <summary>Large steps start after this many batches.</summary>
        public const int PatientBatches = 4;

        /// <summary>No price falls below this.</summary>
        public const double LeastPrice = 1;

        /// <summary>
        /// Near the least price an overload pays for itself. A region that sinks into one is forced out before its
        /// slice ends, with no time to mend the damage. In a mixed fleet this does not apply, since overloads there
        /// lead to larger vehicles.
        /// </summary>
        public const double LeastPriceInRegion = 3;

        /// <summary>No price rises above this, unless a very dear vehicle or road has to be forced.</summary>
        public const double UsualMaxPrice = 1e5;

        /// <summary>A depot that must have a route and has none counts as overloaded by this many orders.</summary>
        public const int OrdersPerIdleDepot = 10;

        /// <summary>The price on CO₂ adapts until this share of the iterations keeps the cap.</summary>
        public const double Co2FeasibleShare = 0.5;

        /// <summary>It does not fall below this.</summary>
        public const double LeastCo2Price = 0.003;

        /// <summary>Nor rise above this.</summary>
        public const double MaxCo2Price = 1e4;

        /// <summary>Leaving a customer out costs this many times the dearest route of one stop.</summary>
        public const int AbsenceFactor = 4;
    }

    /// <summary>What an iteration does before it ruins and recreates.</summary>
    internal static class MoveMix
    {
        /// <summary>The share of iterations that force a new route.</summary>
        public const double NewVehicleRate = 0.06;

        /// <summary>The share that replace several routes by one of another type.</summary>
        public const double MergeRate = 0.02;

        /// <summary>The share that force another vehicle on a route.</summary>
        public const double RetypeRate = 0.05;

        /// <summary>A merge stops emptying routes at this many stops.</summary>
        public const int MaxMerged = 30;

        /// <summary>On a long route, the share that trade stretches with another.</summary>
        public const double ExchangeRate = 0.3;

        /// <summary>On a long route, the share that reorder it.</summary>
        public const double ReorderRate = 0.2;

        /// <summary>
        /// The two rates above hold from this many stops. Ruin and recreate alone can rebuild a short route, so they
        /// fall with the square of its length.
        /// </summary>
        public const double LongRouteStops = 50;

        /// <summary>They fall to no less than this share.</summary>
        public const double MinSegmentMoveShare = 0.1;

        /// <summary>
        /// How many hops a segment move may lose, in the hope that ruin and recreate at its seam wins them back.
        /// </summary>
        public const double SegmentMoveHops = 3;

        /// <summary>
        /// An iteration is given up this far above what can be accepted. An insertion can save a little, where
        /// distances are rounded or a road table has short cuts.
        /// </summary>
        public const double GiveUpHops = 0.2;

        /// <summary>The chance that a changed route tries another depot, first stop or direction.</summary>
        public const double RefitRate = 0.1;

        /// <summary>On a long route that chance is this ÷ its stops.</summary>
        public const double RefitStops = 3;
    }

    /// <summary>String removal.</summary>
    internal static class Removal
    {
        /// <summary>The mean number of stops that an iteration takes out.</summary>
        public const double MeanRemoved = 9;

        /// <summary>The most that it takes from one route.</summary>
        public const double LongestString = 10;

        /// <summary>The chance that a string keeps a run of stops in its middle.</summary>
        public const double SplitRate = 0.7;

        /// <summary>The chance, at each stop, that this run ends.</summary>
        public const double SplitEndRate = 0.05;

        /// <summary>The chance that a reload within a string goes with it, which joins two trips.</summary>
        public const double JoinRate = 0.15;

        /// <summary>Outsourced orders are taken back from among up to this many of the seed's neighbours.</summary>
        public const int MaxRecalled = 16;

        /// <summary>Or this many, if a route is started or removed.</summary>
        public const int MaxRecalledForRoute = 60;

        /// <summary>A string of whole visits stops growing at this many orders.</summary>
        public const int MaxOrdersInString = 300;
    }

    /// <summary>Where a customer is tried.</summary>
    internal static class Reinsertion
    {
        /// <summary>The routes of this many nearest neighbours are always tried.</summary>
        public const int NearbyCustomers = 14;

        /// <summary>On a route with more stops than this, only the legs beside the nearest neighbours are.</summary>
        public const int LongRoute = 160;

        /// <summary>So many of those neighbours.</summary>
        public const int NeighboursOnLongRoute = 8;

        /// <summary>They are sought among this many that have a route.</summary>
        public const int MaxNeighboursSought = 56;

        /// <summary>
        /// A route from afar can pass by on its way to the depot, so this often every route with room is tried.
        /// </summary>
        public const double WideScanRate = 0.1;

        /// <summary>
        /// Skipping the best position this often keeps the greedy recreation from always rebuilding the same plan.
        /// </summary>
        public const double BlinkRate = 0.01;

        /// <summary>Of the customers that have long had no route, an iteration tries only this many.</summary>
        public const int MaxRetried = 12;

        /// <summary>
        /// Optional orders may pay together where none does alone. So this often they are driven even at a loss.
        /// </summary>
        public const double BoldRate = 0.4;

        /// <summary>For up to this many times their carrier's price.</summary>
        public const double MaxBoldness = 4;

        /// <summary>The chance that a forced route takes each depot in turn, cheapest first.</summary>
        public const double NearerDepotRate = 0.7;

        /// <summary>A customer keeps about this many pairs of depot and vehicle type for a route of its own.</summary>
        public const int MaxNewRouteOptions = 48;

        /// <summary>They are sought among this many of the nearest depots.</summary>
        public const int MaxDepotsTriedPerType = 16;

        /// <summary>
        /// With more orders than this to place, new routes get the type that is cheapest when full. There may be no
        /// time to merge many small vehicles later.
        /// </summary>
        public const int BulkOrders = 1500;
    }

    /// <summary>Moves of whole stretches.</summary>
    internal static class SegmentMoves
    {
        /// <summary>An exchange tries this many neighbours for its first cuts.</summary>
        public const int ExchangeBreadth = 12;

        /// <summary>Its first cuts may add this many hops.</summary>
        public const double FirstCutHops = 2;

        /// <summary>The share of exchanges that may start at the depots instead.</summary>
        public const double FromDepotRate = 0.2;

        /// <summary>It seeks its second cuts this many stops ahead.</summary>
        public const int LongestExchange = 200;

        /// <summary>For each second cut, it tries about this many on the other route.</summary>
        public const int MaxPartners = 5;

        /// <summary>
        /// The loads that change hands may differ by the room that there is, and this many typical orders.
        /// </summary>
        public const double ToleratedOrders = 1;

        /// <summary>A reordering tries this many neighbours for each new leg.</summary>
        public const int ReorderBreadth = 6;

        /// <summary>It goes on while it has lost at most this many hops.</summary>
        public const double ReorderSlackHops = 0.5;
    }

    /// <summary>Who counts as near.</summary>
    internal static class Nearness
    {
        /// <summary>The length of a customer's list of neighbours.</summary>
        public const int ListLength = 96;

        /// <summary>It names at most this many orders of one place.</summary>
        public const int MaxFromOnePlace = 3;

        /// <summary>Orders are at one place once their distances fall to this share of the usual ones.</summary>
        public const double CollapseRatio = 0.1;

        /// <summary>Two towns far apart collapse too, so at most this share of the driving may then be left.</summary>
        public const double MaxDetailLeft = 0.25;
    }
}
