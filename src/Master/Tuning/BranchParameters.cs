namespace Eelrp.Master.Tuning;

/// <summary>
/// The tuned numbers of branching, and of the proof of verdicts that goes on with it. None affects validity.
/// </summary>
internal static class BranchParameters
{
    /// <summary>The work on verdicts after a proof.</summary>
    internal static class VerdictProofs
    {
        /// <summary>It takes at most this share of the time that the proof took.</summary>
        public const double ShareOfProof = 0.25;

        /// <summary>But it may always take this long.</summary>
        public const double LeastSeconds = 3;

        /// <summary>And never more than this share of the time that is left.</summary>
        public const double ShareOfRest = 0.85;

        /// <summary>A cutoff first rises by this share of the optimum, and then by doubling.</summary>
        public const double FirstStride = 0.01;

        /// <summary>The search for opposite plans gets at most this share of it.</summary>
        public const double SearchShare = 0.2;

        /// <summary>Of the master or a branch, before it turns to the lowest bound again.</summary>
        public const double SliceSeconds = 0.15;
    }

    /// <summary>Branch, cut and price.</summary>
    internal static class Nodes
    {
        /// <summary>A subproblem gives up at this many labels.</summary>
        public const int MaxLabels = 300_000;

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

        /// <summary>A load cut's unit is a route's load in up to so many parts.</summary>
        public const int LoadParts = 3;

        /// <summary>It must be violated by this many units.</summary>
        public const double LoadViolation = 0.03;

        /// <summary>Routes are long if the largest vehicle holds more typical orders than this.</summary>
        public const double LongRouteStops = 16;

        /// <summary>Their ng-sets start at this size, and grow where the LP's routes have cycles.</summary>
        public const int MemoryOnLongRoutes = 5;

        /// <summary>They grow while more than this share of those routes have one.</summary>
        public const double MaxCyclingShare = 0.25;

        /// <summary>And until a subproblem takes this many labels.</summary>
        public const int MaxLabelsToLearn = 50_000;

        /// <summary>The LP then keeps this many routes for each customer.</summary>
        public const int KeptRoutesPerCustomer = 12;

        /// <summary>The most cycles that one round rules out.</summary>
        public const int CyclesPerRound = 30;

        /// <summary>The most customers that a stop learns to remember.</summary>
        public const int MaxLearnt = 12;

        /// <summary>Subset-row cuts wait until a round finds fewer than this.</summary>
        public const int FewCapacityCuts = 5;

        /// <summary>The most subset-row cuts of one round while routes are labelled.</summary>
        public const int SubsetRowsInLabelling = 25;

        /// <summary>And once they are enumerated.</summary>
        public const int SubsetRowsInList = 40;

        /// <summary>The most subset-row cuts in all while routes are labelled.</summary>
        public const int MaxSubsetRowsInLabelling = 120;

        /// <summary>A round puts a customer in at most this many.</summary>
        public const int MaxSubsetRowsPerCustomer = 4;

        /// <summary>The most customers in a capacity cut.</summary>
        public const int LargestCapacitySet = 80;

        /// <summary>A capacity cut that shares more of its customers with another of its round is left out.</summary>
        public const double MaxOverlap = 0.85;

        /// <summary>Enumeration gives up at this many routes.</summary>
        public const int MaxEnumerated = 150_000;

        /// <summary>Up to this many customers, it is always tried.</summary>
        public const int AlwaysEnumeratedCustomers = 15;

        /// <summary>Otherwise only within a gap of this share of one route's cost.</summary>
        public const double WidestEnumeratedGap = 0.25;

        /// <summary>As a subproblem takes more labels than this, that gap shrinks, and cuts must gain more.</summary>
        public const int FewLabels = 8_000;

        /// <summary>After giving up, it waits until the gap has shrunk to this share.</summary>
        public const double RetryGapShare = 0.6;

        /// <summary>The routes that all waiting branches may list, which is about a gigabyte.</summary>
        public const long MaxEnumeratedInAll = 5_000_000;

        /// <summary>Trying all plans gives up after looking at about this many routes.</summary>
        public const long MaxFinishingSteps = 20_000_000;

        /// <summary>It then waits until the list has shrunk to this share.</summary>
        public const double RetryListShare = 0.5;

        /// <summary>A node is split before any cuts if a type's count of vehicles is this far from whole.</summary>
        public const double LeastFleetFraction = 0.1;

        /// <summary>Strong branching tries about this many splits.</summary>
        public const int SplitsTried = 10;

        /// <summary>Or this many, where few routes are enumerated.</summary>
        public const int SplitsTriedInShortList = 4;
    }
}
