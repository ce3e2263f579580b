namespace Eelrp.Master.Tuning;

/// <summary>
/// The tuned numbers of the proof. They change how fast and how tight a bound is, never whether it is valid. The
/// allowances for rounding, which do, stand beside their arguments.
/// </summary>
internal static class BoundParameters
{
    /// <summary>The share of the cores that the proof may take.</summary>
    internal static class Shares
    {
        /// <summary>With the focus on the plan.</summary>
        public const double ForPlan = 0.02;

        /// <summary>With the focus on the proof, and at most on a small instance.</summary>
        public const double ForProof = 0.85;

        /// <summary>At least this on a small instance.</summary>
        public const double LeastIfSmall = 0.05;

        /// <summary>Up to this many, the simplex method copes and a proof is likely.</summary>
        public const int SmallCustomers = 60;

        /// <summary>On an instance of medium size.</summary>
        public const double IfMedium = 0.15;

        /// <summary>Up to this many.</summary>
        public const int MediumCustomers = 250;

        /// <summary>On a larger one.</summary>
        public const double IfLarge = 0.06;

        /// <summary>The proof may be this far ahead of its share, so that the first bound comes early.</summary>
        public const int HeadStartSeconds = 2;
    }

    /// <summary>The master and its loop.</summary>
    internal static class Benders
    {
        /// <summary>
        /// With more pairs of depot and vehicle type, the MIP would take gigabytes and prove nothing in time.
        /// </summary>
        public const int MostPairs = 20_000;

        /// <summary>With more than this many, z may be fractional.</summary>
        public const int MostWholeRouteCounts = 400;

        /// <summary>The most cuts that it keeps.</summary>
        public const int MostCuts = 150;

        /// <summary>Fewer rounds of pricing than this do not get past the first cuts.</summary>
        public const int FewestUsefulRounds = 12;

        /// <summary>Where labelling does not cope, the proof ends once a set has been proposed this often.</summary>
        public const int MostVisitsWithoutBranching = 20;

        /// <summary>
        /// Branching waits until the master's bound leads by this share of the gap, so that several sets can be worked
        /// on side by side.
        /// </summary>
        public const double MasterLead = 0.3;

        /// <summary>A bound that is further off than this decides no depot worth the time of asking.</summary>
        public const double WidestJudgedGap = 0.2;

        /// <summary>
        /// Other sets are ruled out this far beyond the best plan, to show them worse and not merely no better.
        /// </summary>
        public const double VerdictMargin = 2e-5;

        /// <summary>
        /// The LP is solved this far from a proposal towards the root's O. Exactly at it, shut depots could take any
        /// price, and the cut would say nothing about other sets.
        /// </summary>
        public const double Inwards = 0.1;

        /// <summary>For that, a depot counts as at least this open at the root.</summary>
        public const double LeastOpening = 0.02;

        /// <summary>A subproblem of a small instance gives up at this many labels.</summary>
        public const int LabelsIfSmall = 100_000;

        /// <summary>One of a larger instance at this many.</summary>
        public const int LabelsIfLarge = 20_000;

        /// <summary>Above this many customers² × vehicle types, the relaxation's tables are too large.</summary>
        public const double MostArcs = 2e7;

        /// <summary>The time of relaxed pricing, for each arc and load step.</summary>
        public const double SecondsPerCell = 6e-11;

        /// <summary>Heuristic pricing is this far from the new duals towards the last.</summary>
        public const double Smoothing = 0.5;
    }

    /// <summary>Rounds on a small instance.</summary>
    internal static class Simplex
    {
        /// <summary>Links are sought every so many rounds.</summary>
        public const int LinkPeriod = 4;

        /// <summary>A link is added if it is violated by this much.</summary>
        public const double LinkViolation = 0.01;

        /// <summary>The most capacity cuts of one round.</summary>
        public const int CapacityCuts = 15;

        /// <summary>Each must be violated by this much.</summary>
        public const double CapacityViolation = 0.1;

        /// <summary>Above this many routes, the LP is thinned.</summary>
        public const int MostRoutes = 1200;

        /// <summary>To this many.</summary>
        public const int KeptRoutes = 600;

        /// <summary>The rounds end once this many have gained too little.</summary>
        public const int StallRounds = 4;

        /// <summary>That is, less than this share of the gap.</summary>
        public const double StallGain = 0.03;
    }

    /// <summary>Rounds on a large instance.</summary>
    internal static class FirstOrder
    {
        /// <summary>Gradient steps between restarts.</summary>
        public const int StepsPerRestart = 60;

        /// <summary>Restarts in one round.</summary>
        public const int Restarts = 3;

        /// <summary>
        /// How far, at most, an unserved customer's price moves in a round, in the LP's unit of cost.
        /// </summary>
        public const double LongestReach = 0.1;

        /// <summary>The reach grows by this factor when the bound rises.</summary>
        public const double ReachGrowth = 1.15;

        /// <summary>And shrinks by this one when it falls.</summary>
        public const double ReachDecay = 0.7;

        /// <summary>Rows are added once no more than this share of the customers is on no route.</summary>
        public const double MostUnserved = 0.3;

        /// <summary>A link is added if it is violated by this much.</summary>
        public const double LinkViolation = 0.02;

        /// <summary>Depot covers are sought every so many rounds.</summary>
        public const int CoverPeriod = 3;

        /// <summary>Capacity cuts every so many.</summary>
        public const int CapacityPeriod = 4;

        /// <summary>But only after this many.</summary>
        public const int RoundsBeforeCapacity = 10;

        /// <summary>The most capacity cuts of one round.</summary>
        public const int CapacityCuts = 20;

        /// <summary>Each must be violated by this much.</summary>
        public const double CapacityViolation = 0.15;

        /// <summary>Above this many, the LP is thinned.</summary>
        public const int MostRoutesPerCustomer = 10;

        /// <summary>To this many.</summary>
        public const int KeptRoutesPerCustomer = 6;

        /// <summary>The prices have stopped swinging when the bound is within this share of its best.</summary>
        public const double CalmShare = 0.003;

        /// <summary>Or after this many rounds.</summary>
        public const int MostRestlessRounds = 150;

        /// <summary>Labelling starts once this many rounds have gained too little.</summary>
        public const int RoundsBeforeLabelling = 6;

        /// <summary>That is, less than this share of the gap.</summary>
        public const double GainBeforeLabelling = 0.1;

        /// <summary>The rounds at the root end once this many have gained too little.</summary>
        public const int RootStallRounds = 12;

        /// <summary>Those at a proposal after this many.</summary>
        public const int StallRounds = 8;

        /// <summary>That is, less than this share of the gap.</summary>
        public const double StallGain = 0.03;
    }

    /// <summary>Branch, cut and price.</summary>
    internal static class Nodes
    {
        /// <summary>A subproblem gives up at this many labels.</summary>
        public const int MostLabels = 300_000;

        /// <summary>A round of cuts that closes less of the gap than this is slow.</summary>
        public const double LeastGainPerRound = 0.03;

        /// <summary>After this many slow rounds, the first node of a depot set is split.</summary>
        public const int SlowRoundsAtRoot = 4;

        /// <summary>Any other after this many.</summary>
        public const int SlowRounds = 3;

        /// <summary>The most capacity cuts of one round.</summary>
        public const int CapacityCuts = 20;

        /// <summary>Each must be violated by this much.</summary>
        public const double CapacityViolation = 0.03;

        /// <summary>Triples wait until a round finds fewer than this.</summary>
        public const int FewCapacityCuts = 5;

        /// <summary>The most triples of one round while routes are labelled.</summary>
        public const int TriplesInLabelling = 25;

        /// <summary>And once they are listed.</summary>
        public const int TriplesInList = 40;

        /// <summary>The most triples in all while routes are labelled.</summary>
        public const int MostTriplesInLabelling = 120;

        /// <summary>A round puts a customer in at most this many.</summary>
        public const int MostTriplesPerCustomer = 4;

        /// <summary>The most customers in a capacity cut.</summary>
        public const int LargestCapacitySet = 80;

        /// <summary>A capacity cut that shares more of its customers with another of its round is left out.</summary>
        public const double MostOverlap = 0.85;

        /// <summary>Listing gives up at this many routes.</summary>
        public const int MostListed = 150_000;

        /// <summary>Up to this many customers, it is always tried.</summary>
        public const int AlwaysListedCustomers = 15;

        /// <summary>Otherwise only within a gap of this share of one route's cost.</summary>
        public const double WidestListedGap = 0.25;

        /// <summary>After giving up, it waits until the gap has shrunk to this share.</summary>
        public const double RetryGapShare = 0.6;

        /// <summary>The routes that all waiting branches may list, which is about a gigabyte.</summary>
        public const long MostListedInAll = 5_000_000;

        /// <summary>Strong branching tries about this many splits.</summary>
        public const int SplitsTried = 10;

        /// <summary>Or this many, where few routes are listed.</summary>
        public const int SplitsTriedInShortList = 4;
    }
}
