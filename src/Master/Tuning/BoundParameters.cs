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

        /// <summary>On either, for as long as the bound is gaining.</summary>
        public const double WhileGaining = 0.3;

        /// <summary>
        /// But not once it is within this share of the plan's cost: the search then needs the time more.
        /// </summary>
        public const double NarrowGap = 0.045;

        /// <summary>A gain is at least this share of the plan's cost.</summary>
        public const double LeastGain = 0.003;

        /// <summary>
        /// It may go without one for this share of all the core-seconds, or for as long as the gains took.
        /// </summary>
        public const double Patience = 0.08;

        /// <summary>The proof may be this far ahead of its share, so that the first bound comes early.</summary>
        public const int HeadStartSeconds = 2;
    }

    /// <summary>The master and its loop.</summary>
    internal static class MasterLoop
    {
        /// <summary>
        /// With more pairs of depot and vehicle type, the MIP would take gigabytes and prove nothing in time.
        /// </summary>
        public const int MaxPairs = 20_000;

        /// <summary>With more than this many, z may be fractional.</summary>
        public const int MaxWholeRouteCounts = 400;

        /// <summary>While the rounds at a point go on, the MIP gets this share of the proof's time.</summary>
        public const double MipShare = 0.08;

        /// <summary>The first duals add up to this share of the best plan's cost.</summary>
        public const double InitialDualShare = 0.9;

        /// <summary>Up to this many, the simplex method makes the cuts, however long the routes.</summary>
        public const int SimplexCustomers = 15;

        /// <summary>
        /// On any other small instance, only if the largest vehicle holds no more typical orders than this.
        /// </summary>
        public const double SimplexStops = 11;

        /// <summary>The most cuts that it keeps.</summary>
        public const int MaxCuts = 150;

        /// <summary>Fewer rounds of pricing than this do not get past the first cuts.</summary>
        public const int MinUsefulRounds = 12;

        /// <summary>Where labelling does not cope, the proof ends once a set has been proposed this often.</summary>
        public const int MaxVisitsWithoutBranching = 4;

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

        /// <summary>And this far, at a set that comes back.</summary>
        public const double InwardsAgain = 0.01;

        /// <summary>For that, a depot counts as at least this open at the root.</summary>
        public const double LeastOpening = 0.02;

        /// <summary>A subproblem of a small instance gives up at this many labels.</summary>
        public const int LabelsIfSmall = 100_000;

        /// <summary>One of a larger instance at this many.</summary>
        public const int LabelsIfLarge = 20_000;

        /// <summary>Above this many customers² × vehicle types, the relaxation's tables are too large.</summary>
        public const double MaxArcs = 2e7;

        /// <summary>The time of relaxed pricing, for each arc and load step.</summary>
        public const double SecondsPerCell = 6e-11;

        /// <summary>Heuristic pricing is this far from the new duals towards the last.</summary>
        public const double Smoothing = 0.5;
    }
}
