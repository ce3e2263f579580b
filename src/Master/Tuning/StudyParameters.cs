namespace Eelrp.Master.Tuning;

/// <summary>The tuned numbers of a study. None changes whether a plan or a bound is valid.</summary>
internal static class StudyParameters
{
    /// <summary>How the time is shared. A scenario has the weight 1.</summary>
    internal static class Weights
    {
        /// <summary>The base has at least this share of all the others' weight, since they start from it.</summary>
        public const double BaseShare = 0.25;

        /// <summary>Each round of siting, against the base.</summary>
        public const double Siting = 0.6;

        /// <summary>A runner-up has a plan to start from, and its depots are given.</summary>
        public const double RunnerUp = 0.12;

        /// <summary>Kept back where a better base would raise new questions.</summary>
        public const double Reserve = 0.3;
    }

    /// <summary>The solves that make up a study.</summary>
    internal static class Turns
    {
        /// <summary>
        /// Scenarios run side by side with at least this many threads each. In turn, they learn more from each other.
        /// </summary>
        public const int Threads = 2;

        /// <summary>A shorter solve would end before its search began. Rather, the last scenarios get none.</summary>
        public const double LeastSeconds = 0.25;

        /// <summary>The same, on a large instance.</summary>
        public const double LeastSecondsPerOrder = 1e-4;

        /// <summary>A solve starts with at most this many cuts of others.</summary>
        public const int SharedCuts = 60;

        /// <summary>It breeds from at most this many plans of others.</summary>
        public const int Relatives = 4;

        /// <summary>How many other choices of depots are followed up.</summary>
        public const int RunnersUp = 3;

        /// <summary>The same, once all else is proved.</summary>
        public const int MaxRunnersUp = 8;
    }

    /// <summary>
    /// Where there is time for it, scenarios breed in several turns, and learn from each other in between.
    /// </summary>
    internal static class Exchange
    {
        /// <summary>The lengths of the turns. The first has the race between depots, and the last the proof.</summary>
        public static readonly double[] TurnWeights = [1, 0.5, 0.5, 0.5, 1];

        /// <summary>
        /// The first must have this many times the least that a population needs, whatever the rules.
        /// </summary>
        public const double PopulationMargin = 4;

        /// <summary>Breeding goes on as if this share of it were still to come.</summary>
        public const double BreedingLeft = 0.8;
    }

    /// <summary>The search for new sites.</summary>
    internal static class Siting
    {
        /// <summary>Solves, with the sites moved in between.</summary>
        public const int Rounds = 4;

        /// <summary>Addresses that are tried for each site.</summary>
        public const int MaxAddresses = 300;

        /// <summary>Customers, or stops, that stand for all.</summary>
        public const int MaxPoints = 2000;

        /// <summary>Passes in which each proposed site is placed anew, given the others.</summary>
        public const int Passes = 3;

        /// <summary>A free place is first moved by 2^−this of the size of the region.</summary>
        public const int FirstHalvings = 4;

        /// <summary>A free place is found to within 2^−this of the size of the region.</summary>
        public const int Halvings = 12;
    }
}
