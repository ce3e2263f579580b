namespace Eelrp.Master.Tuning;

/// <summary>The tuned numbers of the rounds that make the master's cuts. None affects validity.</summary>
internal static class RoundParameters
{
    /// <summary>Rounds of either kind.</summary>
    internal static class AllRounds
    {
        /// <summary>A link is added if it is violated by this much.</summary>
        public const double LinkViolation = 0.02;

        /// <summary>A capacity cut by this much.</summary>
        public const double CapacityViolation = 0.15;

        /// <summary>A load cut by this many units.</summary>
        public const double LoadViolation = 0.1;

        /// <summary>The rounds at a point end once this many have gained too little.</summary>
        public const int StallRounds = 5;

        /// <summary>That is, less than this share of the gap.</summary>
        public const double StallGain = 0.03;
    }

    /// <summary>Rounds on a small instance.</summary>
    internal static class Simplex
    {
        /// <summary>Links are sought every so many rounds.</summary>
        public const int LinkPeriod = 4;

        /// <summary>Above this many routes, the LP is thinned.</summary>
        public const int MaxRoutes = 1200;

        /// <summary>To this many.</summary>
        public const int KeptRoutes = 600;
    }

    /// <summary>Rounds on a large instance.</summary>
    internal static class FirstOrder
    {
        /// <summary>Gradient steps between restarts.</summary>
        public const int StepsPerRestart = 60;

        /// <summary>Restarts in one round.</summary>
        public const int Restarts = 3;

        /// <summary>
        /// How far, at most, an unserved customer's dual moves in a round, in the LP's unit of cost.
        /// </summary>
        public const double LongestReach = 0.1;

        /// <summary>The reach grows by this factor when the bound rises.</summary>
        public const double ReachGrowth = 1.15;

        /// <summary>And shrinks by this one when it falls.</summary>
        public const double ReachDecay = 0.7;

        /// <summary>A shift weighs as much in the LP as so many visits.</summary>
        public const double StopsPerShift = 20;

        /// <summary>Rows are added once no more than this share of the customers is on no route.</summary>
        public const double MaxUnserved = 0.3;

        /// <summary>Depot covers are sought every so many rounds.</summary>
        public const int CoverPeriod = 3;

        /// <summary>Capacity and load cuts every so many.</summary>
        public const int CapacityPeriod = 4;

        /// <summary>But only after this many.</summary>
        public const int RoundsBeforeCapacity = 10;

        /// <summary>Above this many, the LP is thinned.</summary>
        public const int MaxRoutesPerCustomer = 6;

        /// <summary>To this many.</summary>
        public const int KeptRoutesPerCustomer = 3;

        /// <summary>The duals have stopped swinging when the bound is within this share of its best.</summary>
        public const double CalmShare = 0.003;

        /// <summary>Or after this many rounds.</summary>
        public const int MaxRestlessRounds = 150;

        /// <summary>The rounds at the root end once this many have gained too little.</summary>
        public const int RootStallRounds = 6;

        /// <summary>Those on a lower rung after this many.</summary>
        public const int RungStallRounds = 3;

        /// <summary>There, less than this share of the gap is too little.</summary>
        public const double RungStallGain = 0.05;
    }

    /// <summary>Heuristic rounds, and the full ones between them.</summary>
    internal static class HeuristicRounds
    {
        /// <summary>A depot is priced among this many times its even share of the customers.</summary>
        public const double CatchmentShares = 2.7;

        /// <summary>They are the nearest, less this share of what each costs from its best open depot.</summary>
        public const double RivalWeight = 0.85;

        /// <summary>But among no fewer than this.</summary>
        public const int LeastCatchment = 96;

        /// <summary>A catchment with more than this share of the customers is not worth having.</summary>
        public const double WidestCatchment = 0.7;

        /// <summary>After full pricing, so many of each subproblem's best routes join its catchment.</summary>
        public const int RoutesThatWiden = 10;

        /// <summary>The subproblems together return about this many routes for each customer.</summary>
        public const int RoutesPerCustomer = 3;

        /// <summary>Of those, the LP takes two for each customer, but at least this many.</summary>
        public const int MinTaken = 300;

        /// <summary>Each returns at least this many, if it finds them.</summary>
        public const int MinRoutes = 25;

        /// <summary>A depot may have so many labels for each core-second of the proof.</summary>
        public const double LabelsPerSecond = 40_000;

        /// <summary>But at least this many.</summary>
        public const int MinLabels = 20_000;

        /// <summary>And at most this many.</summary>
        public const int MaxLabels = 500_000;

        /// <summary>A type goes back to a looser relaxation once labelling has given up in so many rounds.</summary>
        public const int MaxGiveUps = 3;

        /// <summary>In each round, stale routes grow dearer by this share of the gap at which they were left.</summary>
        public const double SurchargedGapShare = 0.25;

        /// <summary>Full pricing on the next rung is expected to take this many times as long.</summary>
        public const double RungSlowdown = 4;

        /// <summary>
        /// Where it cannot lead to branching, labelling needs time for this many full pricings of the rung below.
        /// </summary>
        public const double ProofsToLabel = 150;

        /// <summary>And the relaxation by load and time needs this many heuristic rounds by load.</summary>
        public const double RoundsToAddTime = 110;

        /// <summary>Above this many customers, there is no second rung.</summary>
        public const int MaxClimbingCustomers = 1200;

        /// <summary>
        /// A type is labelled only if the best plan's routes of that type have no more stops than this.
        /// </summary>
        public const double MaxLabelledStops = 19;

        /// <summary>Up to this many, however long they are.</summary>
        public const int AlwaysLabelledCustomers = 75;

        /// <summary>Time may bound a type if its routes fill less than this share of it.</summary>
        public const double FarFromFull = 0.85;

        /// <summary>Shifts are kept once more than this share of the LP's routes break some rule.</summary>
        public const double MaxBrokenShare = 0.03;

        /// <summary>A depot rests if opening it would add this share of its opening cost to the bound.</summary>
        public const double RestingSlack = 0.1;

        /// <summary>And if the LP opens it no more than this.</summary>
        public const double MaxOpenAtRest = 0.01;

        /// <summary>It is then priced heuristically only every so many rounds.</summary>
        public const int RestRounds = 4;

        /// <summary>The size of the ng-sets.</summary>
        public const int MemorySize = 8;

        /// <summary>Full pricing waits until the estimate is within this share of the LP's objective.</summary>
        public const double WidestProvedSpread = 0.05;

        /// <summary>And until no more than this share of the customers is on no route.</summary>
        public const double MaxUnservedIfProved = 0.02;

        /// <summary>Heuristic rounds get this many times the time of full pricing.</summary>
        public const double TimePerFullRound = 2;

        /// <summary>Full pricing waits until it promises this share of the gap.</summary>
        public const double MinExpectedGain = 0.1;

        /// <summary>
        /// The heuristic rounds have missed too much if it falls short of their estimate by this share of the gap.
        /// </summary>
        public const double MaxEstimateError = 0.1;

        /// <summary>With time for only so many more, it waits for nothing.</summary>
        public const double LastProofs = 2.5;
    }
}
