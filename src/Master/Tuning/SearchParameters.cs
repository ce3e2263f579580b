namespace Eelrp.Master.Tuning;

/// <summary>
/// The tuned numbers of the search for plans. Heat runs from 0 (frozen) to 1, and times are in core-seconds.
/// </summary>
internal static class SearchParameters
{
    /// <summary>How the search spends its budget.</summary>
    internal static class Phases
    {
        /// <summary>What a core-second stands for wherever work is counted in iterations.</summary>
        public const double NominalIterationsPerSecond = 250_000;

        /// <summary>A population needs (customers ÷ this)³ core-seconds.</summary>
        public const double PopulationCustomers = 200.0;

        /// <summary>With time rules, it needs this many times as long.</summary>
        public const int PopulationTimedFactor = 2;

        /// <summary>With trips, this many times as long again.</summary>
        public const int PopulationTripsFactor = 4;

        /// <summary>
        /// And longer by this multiple of the share of types that customers bar. Which type drives which route then
        /// settles only in a slow cooling.
        /// </summary>
        public const int PopulationAccessFactor = 16;

        /// <summary>Time rules make an iteration about this many times as slow.</summary>
        public const int TimedSlowdown = 3;

        /// <summary>The search of a small instance settles in (customers ÷ this)² core-seconds.</summary>
        public const double SettlingCustomers = 35.0;

        /// <summary>The share of the budget for the race between depot sets.</summary>
        public const double RaceShare = 0.3;

        /// <summary>A single annealing of long routes starts this much hotter than 1.</summary>
        public const double LongRouteExtraHeat = 0.2;

        /// <summary>The extra heat sets in above this many stops to a route, and is whole at twice as many.</summary>
        public const double ShortRouteStops = 25;

        /// <summary>The heat at which a plan is made feasible.</summary>
        public const double RepairHeat = 0.3;

        /// <summary>A first plan gets this many, each twice as long as the one before.</summary>
        public const int RepairAttempts = 3;

        /// <summary>The length of the first.</summary>
        public const double RepairSecondsPerCustomer = 4e-5;

        /// <summary>The heat of later attempts, while there is still no plan.</summary>
        public const double InsistHeat = 0.8;

        /// <summary>The length of the first of those.</summary>
        public const double InsistSecondsPerCustomer = 3e-4;

        /// <summary>Each is this many times as long as the one before.</summary>
        public const double InsistGrowth = 1.5;
    }

    /// <summary>The pieces of annealing that go to the grains.</summary>
    internal static class Slices
    {
        /// <summary>The usual length of a slice. The proof waits up to this long for a core.</summary>
        public const double LongestSeconds = 0.25;

        /// <summary>A region with more customers than this gets a longer one, in proportion.</summary>
        public const double SliceCustomers = 400;

        /// <summary>
        /// Setting a slice up takes up to a quarter of this, so a shorter one on a huge plan would never search.
        /// </summary>
        public const double LeastSecondsPerCustomer = 5e-5;

        /// <summary>
        /// A plan is ranked with this many times its penalties. They are set so that overloads tempt the search, and
        /// removing those for good costs more.
        /// </summary>
        public const double RepairFactor = 1.5;
    }

    /// <summary>The parts of a plan that are searched apart.</summary>
    internal static class RegionSizes
    {
        /// <summary>The usual size of a region.</summary>
        public const int Customers = 300;

        /// <summary>None is made smaller than this to keep a core busy.</summary>
        public const int MinCustomers = 100;

        /// <summary>
        /// Long routes improve by trading stretches with many others, so a region also holds about this many.
        /// </summary>
        public const int Routes = 12;

        /// <summary>None is made to hold fewer.</summary>
        public const int MinRoutes = 4;

        /// <summary>The size of the regions in which a huge first plan is built.</summary>
        public const int BuiltCustomers = 10_000;

        /// <summary>The size of those in which its overloads are mended.</summary>
        public const int MendedCustomers = 500;
    }

    /// <summary>The search among depot sets by their estimate.</summary>
    internal static class Sampling
    {
        /// <summary>The first plan waits at most this long for it.</summary>
        public const double FirstSeconds = 0.1;

        /// <summary>Or for this many moves.</summary>
        public const int FirstMoves = 100;

        /// <summary>The moves of each later run, for each candidate depot.</summary>
        public const int MovesPerDepot = 300;

        /// <summary>Its first temperature, as a share of the cost for each open depot.</summary>
        public const double HotPerDepot = 0.04;

        /// <summary>Its last, as a share of the first.</summary>
        public const double ColdShare = 0.05;

        /// <summary>The chance that an added depot is near a dropped one.</summary>
        public const double NearbyRate = 0.7;

        /// <summary>The chance that a move also drops depots whose room is not needed.</summary>
        public const double TrimRate = 0.2;

        /// <summary>The most depots that a move adds or drops to get the room right.</summary>
        public const int MaxRebalanced = 8;

        /// <summary>
        /// A customer that a direct route cannot serve may still be served on a longer one, so it costs this many times
        /// as much and is not barred.
        /// </summary>
        public const double OutOfReach = 5;

        /// <summary>The estimate prices about this many triples of customer, depot and vehicle type.</summary>
        public const int MaxSamples = 300_000;

        /// <summary>The estimate may be off either way, so sets are also ranked with travel at these weights.</summary>
        public static readonly double[] TravelWeights = [1, 0.7, 1.4];
    }

    /// <summary>Short runs on many depot sets, then longer ones on fewer.</summary>
    internal static class Race
    {
        /// <summary>Above this, the estimate alone chooses, and there is no population.</summary>
        public const int MaxCustomers = 1500;

        /// <summary>The share of the race's time for the first round.</summary>
        public const double FirstRoundShare = 0.35;

        /// <summary>The length of a run in that round.</summary>
        public const double IterationsPerCustomer = 25;

        /// <summary>The heat at which each run starts.</summary>
        public const double FromHeat = 0.8;

        /// <summary>And at which it ends.</summary>
        public const double ToHeat = 0.2;

        /// <summary>The typical orders by which depots may be over in a run.</summary>
        public const double DepotTolerance = 0.5;

        /// <summary>The neighbours of this many of the best sets join the first round.</summary>
        public const int Leaders = 5;

        /// <summary>A leader's depot is swapped with this many of the nearest.</summary>
        public const int SwapsPerDepot = 6;

        /// <summary>One set in this many goes on to the next round.</summary>
        public const int Thinning = 3;

        /// <summary>For each round left, a set may trail by this share of the routes' cost.</summary>
        public const double MarginPerRound = 0.025;

        /// <summary>No round cuts the field below this by rank.</summary>
        public const int Finalists = 4;
    }

    /// <summary>The population and its offspring.</summary>
    internal static class Breeding
    {
        /// <summary>The most plans that it holds.</summary>
        public const int LargestPopulation = 100;

        /// <summary>It holds this many × √(core-seconds ÷ customers).</summary>
        public const int SizeFactor = 45;

        /// <summary>
        /// A finalist founds plans if it trails the leader by less than this share of the routes' cost.
        /// </summary>
        public const double RivalMargin = 0.01;

        /// <summary>The share of the time for annealing the initial plans.</summary>
        public const double InitialShare = 0.3;

        /// <summary>An offspring's iterations, for each customer at its seams.</summary>
        public const double IterationsPerFocus = 120;

        /// <summary>The heat at which they end.</summary>
        public const double ToHeat = 0.1;

        /// <summary>The share of offspring that have a patch rebuilt.</summary>
        public const double RebuildRate = 0.2;

        /// <summary>The share that have a depot moved. The others are crossed.</summary>
        public const double DepotMoveRate = 0.2;

        /// <summary>The heat at which a crossed plan starts.</summary>
        public const double SeamHeat = 0.6;

        /// <summary>The heat at which the others start.</summary>
        public const double RebuildHeat = 0.85;

        /// <summary>The most customers in a rebuilt patch.</summary>
        public const int RebuiltCustomers = 40;

        /// <summary>A depot is not moved if the estimate rises by this share of one depot's routes.</summary>
        public const double MaxEstimatedLoss = 0.1;

        /// <summary>Novelty counts for less the nearer the population is to this size.</summary>
        public const int Elite = 3;

        /// <summary>Two plans in which no more customers have other neighbours count as one.</summary>
        public const int TwinDistance = 2;

        /// <summary>A plan's novelty is its distance from this many of the closest.</summary>
        public const int CloseRivals = 3;

        /// <summary>In a study, the share of the offspring that come from other scenarios' plans.</summary>
        public const double RelativeRate = 0.3;

        /// <summary>
        /// The share of those that are such a plan on other depots. The rest only take routes from it.
        /// </summary>
        public const double RelativeMoveRate = 0.4;

        /// <summary>It is moved to one of this many depot sets.</summary>
        public const int SetsOfRelative = 4;
    }

    /// <summary>The MIP that picks a plan from pooled routes.</summary>
    internal static class Recombination
    {
        /// <summary>The share of the time that each one may take.</summary>
        public const double Share = 0.015;

        /// <summary>Its LP takes this many of the latest routes.</summary>
        public const int MaxPooled = 10_000;

        /// <summary>The MIP takes this many of those that the LP prices best.</summary>
        public const int MaxColumns = 1500;

        /// <summary>The most routes that are pooled.</summary>
        public const int PoolCapacity = 40_000;
    }

    /// <summary>The plans that make the opposite choice for a depot.</summary>
    internal static class Opposites
    {
        /// <summary>They are kept only up to this many candidate depots × customers.</summary>
        public const int MaxStops = 50_000;

        /// <summary>Their search begins when this share of the time is left, unless a proof comes first.</summary>
        public const double ShareLeft = 0.15;

        /// <summary>It takes at most this share of all the core-seconds.</summary>
        public const double MaxShare = 0.03;

        /// <summary>It ends after this many times as long, by the clock.</summary>
        public const double Patience = 2.5;

        /// <summary>For each depot, it chooses among so many sets by their estimates.</summary>
        public const int SetsEstimated = 12;
    }

    /// <summary>The starts that the master gives.</summary>
    internal static class Leads
    {
        /// <summary>They get at most this share of the time for breeding.</summary>
        public const double MaxShare = 0.1;
    }

    /// <summary>The solve for the least CO₂, where the search finds no plan under the cap.</summary>
    internal static class Co2Caps
    {
        /// <summary>It waits for this share of the time.</summary>
        public const double WaitShare = 0.15;

        /// <summary>But no longer than this.</summary>
        public const double LongestWaitSeconds = 15;

        /// <summary>It then has one core for up to this share of the rest.</summary>
        public const double FloorShare = 0.6;

        /// <summary>Once the question is decided, it has this long to tighten its figures.</summary>
        public const double ExplainingSeconds = 2;
    }
}
