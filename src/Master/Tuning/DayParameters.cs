namespace Eelrp.Master.Tuning;

/// <summary>The tuned numbers of a solve over many days. None changes whether a plan or a bound is valid.</summary>
internal static class DayParameters
{
    /// <summary>What is kept between slices.</summary>
    internal static class Memory
    {
        /// <summary>For the networks and tables of days, on each silo.</summary>
        public const double NetworkBytes = 400e6;

        /// <summary>The plans that are kept for each day, at most.</summary>
        public const int MaxPlansPerDay = 40;

        /// <summary>And fewer, where they would have more stops than this in all.</summary>
        public const int MaxPooledStops = 6_000_000;
    }

    /// <summary>The first routes for every day.</summary>
    internal static class FirstPlans
    {
        /// <summary>The first attempt to mend a day has so many iterations for each order.</summary>
        public const int MendingIterations = 10;

        /// <summary>Each later one has this many times more.</summary>
        public const double Growth = 2;

        /// <summary>A day gets this many attempts before the depots or the quotas are blamed.</summary>
        public const int AttemptsPerRound = 3;

        /// <summary>And this many to fit within a given fleet.</summary>
        public const int AttemptsWithinFleet = 6;

        /// <summary>
        /// While the days together break a limit, they are annealed with so many for each order at first.
        /// </summary>
        public const double InsistingIterations = 100;

        /// <summary>The heat of those attempts.</summary>
        public const double Heat = 0.5;

        /// <summary>The estimate of depot sets goes by the mean of at most this many days.</summary>
        public const int TypicalDays = 24;
    }

    /// <summary>The annealing of all days under one tariff.</summary>
    internal static class Schedules
    {
        /// <summary>How often each day comes round, if the slices can then be long enough.</summary>
        public const int Passes = 30;

        /// <summary>
        /// A slice has at least this many iterations for each order, to pay for its set-up and check.
        /// </summary>
        public const int LeastIterationsPerOrder = 15;

        /// <summary>β at the start, for each vehicle.</summary>
        public const double FirstSharpness = 0.1;

        /// <summary>
        /// β at the end is this + ln(days), at which a lone peak bears nearly all of the last vehicle.
        /// </summary>
        public const double LastSharpness = 2;

        /// <summary>The share of a cycle in which the fleet may change.</summary>
        public const double OpenShare = 0.85;

        /// <summary>The heat at which it is fixed.</summary>
        public const double FixingHeat = 0.45;

        /// <summary>Days that have to fit a lean fleet start this hot, so that loads can move between depots.</summary>
        public const double PackingHeat = 1.6;

        /// <summary>
        /// But only with this many iterations for each order. With fewer they would not cool in time.
        /// </summary>
        public const double HotIterationsPerOrder = 500;

        /// <summary>With fewer than this, there is no race and no cycle, and the first plan is only improved.</summary>
        public const double MinIterationsPerOrder = 25;

        /// <summary>The polish starts from this heat.</summary>
        public const double PolishHeat = 1.2;

        /// <summary>Above this share of a plan's cost, ownership makes the heaviest day choose the fleet.</summary>
        public const double LargeOwnership = 0.1;

        /// <summary>With time for fewer cycles than this, one gets it all.</summary>
        public const double MinCycles = 1.5;

        /// <summary>Otherwise this share of the time goes to fleets near the best.</summary>
        public const double MovingShare = 0.35;

        /// <summary>A cycle has this many iterations for each order squared of a day.</summary>
        public const double IterationsPerOrderSquared = 8;

        /// <summary>
        /// The last cycle keeps the best fleet, and has this share of the time, if there are several.
        /// </summary>
        public const double PolishShare = 0.2;

        /// <summary>The time for choosing among the days' plans, as a share of the cycle before.</summary>
        public const double PickingShare = 0.05;

        /// <summary>Where all vehicles of a type are taken, each is charged this share of a route's cost.</summary>
        public const double ScarcityShare = 0.2;
    }

    /// <summary>The fleet for the heaviest day.</summary>
    internal static class Peaks
    {
        /// <summary>That day has this share of a cycle to itself.</summary>
        public const double Share = 0.14;

        /// <summary>Of which this much goes to its first annealing.</summary>
        public const double AnnealingShare = 0.4;

        /// <summary>Which stops at this heat, since its routes are annealed again with the other days.</summary>
        public const double ToHeat = 0.3;

        /// <summary>At most this many cores try cheaper fleets, since the master draws them.</summary>
        public const int MaxTrimmers = 6;

        /// <summary>Each tries at least this many cheaper fleets.</summary>
        public const int MinTries = 3;

        /// <summary>Unless it fails this often to draw one.</summary>
        public const int MaxBlanks = 10;

        /// <summary>Its routes pay up to this many times their vehicles' ownership.</summary>
        public const double MaxOwnershipWeight = 6;

        /// <summary>A fleet is judged by its own cost, and this share of that day's.</summary>
        public const double RouteWeight = 0.25;
    }

    /// <summary>Fleets near another.</summary>
    internal static class Moves
    {
        /// <summary>Most draws lack the room for the load, so it takes many.</summary>
        public const int MaxDraws = 400;

        /// <summary>The cheapest of up to this many is tried.</summary>
        public const int MaxCompared = 10;

        /// <summary>The most vehicles that go, or come.</summary>
        public const int MaxChanged = 6;

        /// <summary>A cheaper fleet for the heaviest day is up to this many such changes away.</summary>
        public const double MaxSteps = 40;

        /// <summary>Beside a vehicle's load, it moves no more than this share of the day's to other depots.</summary>
        public const double MaxDisplaced = 0.02;

        /// <summary>How often the heaviest day may fail with one fleet.</summary>
        public const int MaxTries = 2;

        /// <summary>The first annealing under a new fleet has so many for each order.</summary>
        public const double IterationsPerOrder = 40;

        /// <summary>It starts warm, since most routes can stay.</summary>
        public const double FromHeat = 0.6;

        /// <summary>And ends nearly frozen.</summary>
        public const double ToHeat = 0.1;

        /// <summary>How often the pooled plans are picked from.</summary>
        public const int Picks = 4;

        /// <summary>After each annealing, a fleet goes on if it is within this share of the best plan.</summary>
        public static readonly double[] Margins = [0.01, 0.003, 0];
    }

    /// <summary>The race between depot sets.</summary>
    internal static class Trials
    {
        /// <summary>Its share of the search: less than for one day, since no trial improves the plan.</summary>
        public const double Share = 0.15;

        /// <summary>How many sets may get a cycle on all days.</summary>
        public const int Finalists = 2;

        /// <summary>Routes pay this share of their vehicles' ownership, since on most days some are spare.</summary>
        public const double OwnershipWeight = 0.3;

        /// <summary>Vehicles that are filled beyond this count as full.</summary>
        public const double FullShare = 0.85;

        /// <summary>A depot's vehicles then have about this much of one to spare.</summary>
        public const double SparePerDepot = 0.1;

        /// <summary>The days beside the heaviest in the first round. Each later round has one more.</summary>
        public const int Days = 2;
    }

    /// <summary>The bound.</summary>
    internal static class Proof
    {
        /// <summary>Its share of the cores, with a balanced focus.</summary>
        public const double Share = 0.1;

        /// <summary>Or what the search does not need for this many cycles.</summary>
        public const double SettlingCycles = 40;

        /// <summary>Up to this share.</summary>
        public const double MaxShare = 0.6;

        /// <summary>
        /// From this many cores, it starts after the race, on those that the heaviest day leaves idle.
        /// </summary>
        public const int ManyCores = 16;

        /// <summary>A day is given no fewer rounds of pricing, which would not get past the first cuts.</summary>
        public const double MinRounds = 10;

        /// <summary>If that leaves time for less than this share of the days, the search gets the time.</summary>
        public const double LeastPricedShare = 0.25;

        /// <summary>A round that is still going is cut off after this many times a task's seconds.</summary>
        public const double Overrun = 1.5;

        /// <summary>More days share the variables for their costs.</summary>
        public const int MaxGroups = 40;

        /// <summary>The master is solved again with the cuts that its answer breaks, at most this often.</summary>
        public const int MaxResolves = 12;

        /// <summary>All routes are enumerated only if no day has more orders.</summary>
        public const int MaxEnumeratedOrders = 30;

        /// <summary>And only up to this many, for all days together.</summary>
        public const int MaxEnumeratedRoutes = 40_000;
    }
}
