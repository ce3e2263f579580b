namespace Eelrp.Routing.Tuning;

/// <summary>
/// The tuned numbers of pricing. They change how fast and how tight a bound is, never whether it is valid.
/// </summary>
internal static class PricingParameters
{
    /// <summary>The work that labelling does.</summary>
    internal static class Labelling
    {
        /// <summary>A stop remembers this many of its nearest customers (the size of an ng-set).</summary>
        public const int MemorySize = 10;

        /// <summary>A subproblem returns at least this many routes, if it finds them.</summary>
        public const int RoutesPerTask = 30;

        /// <summary>It also gives up after this many queued steps for each label that it may keep.</summary>
        public const int StepsPerLabel = 12;

        /// <summary>
        /// Triple charges weaken dominance and the relaxation ignores them, so then this share of the load is labelled
        /// backwards.
        /// </summary>
        public const double BackwardShare = 0.4;

        /// <summary>Heuristic pricing keeps about this many labels in all.</summary>
        public const int BeamLabels = 3000;

        /// <summary>It keeps at least this many of each load.</summary>
        public const int NarrowestBeam = 8;

        /// <summary>And at most this many.</summary>
        public const int WidestBeam = 100;
    }

    /// <summary>
    /// Into how many steps the relaxation divides a vehicle's capacity. Its time grows with steps × customers².
    /// </summary>
    internal static class LoadResolution
    {
        /// <summary>Up to 100 customers.</summary>
        public const int Fine = 512;

        /// <summary>Up to 1,000.</summary>
        public const int Medium = 300;

        /// <summary>Above that.</summary>
        public const int Coarse = 100;
    }
}
