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

        /// <summary>Heuristic pricing keeps about this many labels in all.</summary>
        public const int BeamLabels = 3000;

        /// <summary>It keeps at least this many of each load.</summary>
        public const int NarrowestBeam = 8;

        /// <summary>And at most this many.</summary>
        public const int WidestBeam = 100;

        /// <summary>Relaxed labelling gives up after this many queued steps for each label that it may keep.</summary>
        public const int RelaxedStepsPerLabel = 60;

        /// <summary>Bounds on the rest of a route are tabulated for so many costs of its cargo so far.</summary>
        public const int CargoLevels = 4;

        /// <summary>And charged for their load in about so many bands of it.</summary>
        public const int ChargedBands = 80;

        /// <summary>Under a cap on CO₂, the network's tables are kept for this many prices of it.</summary>
        public const int MaxCo2Prices = 2;
    }

    /// <summary>How a window is cut into service slots.</summary>
    internal static class Slots
    {
        /// <summary>A window with more turning points than this is one slot, at its least terms.</summary>
        public const int MaxPieces = 12;

        /// <summary>So that no customer has more slots than this.</summary>
        public const int MaxPerStop = 64;

        /// <summary>A shorter piece is not divided.</summary>
        public const double ShortestDividedMin = 10;

        /// <summary>Where a piece whose terms vary is divided, as shares of it from its cheaper end.</summary>
        public static readonly double[] Divisions = [0.08, 0.25, 0.55];
    }

    /// <summary>The relaxation by time.</summary>
    internal static class Periods
    {
        /// <summary>The time from one stop to its nearest spans about so many periods.</summary>
        public const double PerHop = 6;

        /// <summary>
        /// It guides labelling if a vehicle holds more than this share of the stops that fit in its day.
        /// </summary>
        public const double GuidesAbove = 0.7;

        /// <summary>Above this share, labelling ignores the capacity.</summary>
        public const double LoadIgnoredAbove = 1.5;

        /// <summary>It then divides the day into this many layers.</summary>
        public const int Layers = 300;

        /// <summary>
        /// The most cells of load and time together. Each takes 12 bytes, and 16 more to guide labelling.
        /// </summary>
        public const int MaxCells = 8_000_000;

        /// <summary>A trip's share of its vehicle goes by time if all trips hold this share of a day's stops.</summary>
        public const double SharedByTimeAbove = 0.6;

        /// <summary>The most periods in a day.</summary>
        public const double Max = 2000;

        /// <summary>The size of its ng-sets. A customer's table has 2 ^ (this − 1) entries.</summary>
        public const int MemorySize = 8;

        /// <summary>It gives up at this many labels.</summary>
        public const int MaxLabelsPerCustomer = 3000;

        /// <summary>With load as well, a typical window spans so many periods: just under 4, 2 or 1 vectors.</summary>
        public static int PerWindow(int customers) =>
            customers <= 75 ? 30
            : customers <= 150 ? 15
            : 7;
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

        /// <summary>Up to 1,000 customers, there may be this many if no size then needs rounding.</summary>
        public const int MaxExact = 640;
    }
}
