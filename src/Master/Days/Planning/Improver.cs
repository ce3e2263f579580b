using Eelrp.Master.Days.Runtime;
using Eelrp.Routing;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Days.Planning;

/// <summary>
/// Spends the search's time once the depots are raced. In a cycle, all days are annealed from scratch on one depot set
/// while their fleet settles. If there is time for more than one, fleets near the best are tried, and last the days are
/// polished under the best fleet.
/// </summary>
/// <param name="settled">Is called when the best plan has about the cost that it will end with.</param>
internal sealed class Improver(HorizonContext context, Campaigns campaigns, SeededRandom random, Action settled)
{
    private readonly Horizon horizon = context.Horizon;
    private readonly FleetMoves moves = new(context.Horizon, random);

    /// <summary>Fewer days than cores leave room for rivals.</summary>
    private int Rivals => context.IsRepeatable ? 1 : Math.Max(1, context.Cores.Count / horizon.Days.Length);

    /// <summary>If it is not, a fleet that suits all days beats the least that suits the heaviest.</summary>
    private bool IsOwnershipLarge =>
        horizon.Days.Length > 1
        && context.Best.Plan is { } plan
        && horizon.OwnershipCost(plan.Fleet) > Courses.LargeOwnership * (plan.Objective + horizon.Revenue);

    /// <param name="finalists">Depot sets, best first; none to go on from the best plan.</param>
    public async Task RunAsync(List<int[]> finalists)
    {
        double total = context.IterationsLeft,
            polish = Courses.PolishShare * total,
            moving = horizon.Days.Length > 1 && horizon.HasFleetToChoose ? Courses.MovingShare * total : 0;
        if (total < Courses.FewestCycles * horizon.CycleIterations)
        {
            await CycleAsync(finalists.FirstOrDefault(), IsOwnershipLarge, iterations: null);
        }
        else
        {
            await CyclesAsync(finalists, keptBack: polish + moving);
            settled();
            await (
                moving > 0 ? new FleetSearch(context, campaigns, moves).RunAsync(keptBack: polish) : Task.CompletedTask
            );
        }

        while (context.IterationsLeftPerOrder > Courses.LeastIterationsPerOrder)
        {
            var kept = campaigns.FromBest();
            bool isLast = context.IterationsLeft < Courses.FewestCycles * horizon.CycleIterations;
            double iterations = isLast ? context.IterationsLeft : horizon.CycleIterations;
            var course = new Course(iterations, HeatFor(iterations, Courses.PolishHeat), 0)
            {
                Fleet = FixedFleet(kept),
            };
            await kept.RunAsync(isLast ? course.Timed(context) : course);
        }
    }

    /// <summary>
    /// One for each finalist, and then on the best depots. Every third of those settles its fleet the other way.
    /// </summary>
    private async Task CyclesAsync(List<int[]> finalists, double keptBack)
    {
        int cycles = 0;
        do
        {
            double each = Math.Min(horizon.CycleIterations, (context.IterationsLeft - keptBack) / Rivals);
            var rivals = Enumerable
                .Range(cycles, Rivals)
                .Select(nth =>
                    nth < finalists.Count
                        ? CycleAsync(finalists[nth], IsOwnershipLarge, each)
                        : CycleAsync(
                            context.Best.Plan!.Depots,
                            horizon.Days.Length > 1 && IsOwnershipLarge != (nth % 3 == 0),
                            each
                        )
                )
                .ToList();
            await Task.WhenAll(rivals);
            await campaigns.PickAsync(each);
            cycles += rivals.Count;
        } while (context.IterationsLeft - keptBack > horizon.CycleIterations / 2);
    }

    /// <param name="depots">Null to go on from the best plan.</param>
    /// <param name="followsPeak">Whether the heaviest day chooses the fleet, and the others keep within it.</param>
    /// <param name="iterations">Null for all that are left.</param>
    private async Task CycleAsync(int[]? depots, bool followsPeak, double? iterations)
    {
        double forPeak = followsPeak ? Peaks.Share * (iterations ?? context.IterationsLeft) : 0;
        var campaign = (depots is null ? null : await BuildAsync(depots, forPeak)) ?? campaigns.FromBest();
        double budget = Math.Max(0, iterations - forPeak ?? context.IterationsLeft),
            hottest = (followsPeak ? Courses.PackingHeat : 1) * (depots is null ? 1 - context.ShareDone : 1),
            sharpest = Courses.LastSharpness + Math.Log(horizon.Days.Length);
        var open = new Course(Courses.OpenShare * budget, HeatFor(budget, hottest), Courses.FixingHeat)
        {
            Sharpness = (followsPeak || depots is null ? sharpest : Courses.FirstSharpness, sharpest),
            Fleet = followsPeak ? FixedFleet(campaign) : null,
        };
        await campaign.RunAsync(iterations is null ? open.Timed(context, Courses.OpenShare) : open);
        context.Co2Price = campaign.Co2.Price;
        settled();
        var closed = new Course(budget - open.Iterations, open.ToHeat, 0) { Fleet = FixedFleet(campaign) };
        await campaign.RunAsync(iterations is null ? closed.Timed(context) : closed);
    }

    /// <summary>A campaign in which every day has a plan; null if that fails.</summary>
    /// <param name="forPeak">The iterations for choosing the fleet by the heaviest day, if any.</param>
    private async Task<Campaign?> BuildAsync(int[] depots, double forPeak)
    {
        var campaign = campaigns.New(depots);
        if (
            forPeak > 0
            && await new PeakFleet(context, campaigns, moves, campaign.Depots).FindAsync(forPeak) is { } peak
        )
        {
            campaign.Days[0].GoOnFrom(peak);
            campaign.HasFleet = true;
            await campaign.MendAsync(
                Enumerable.Range(1, horizon.Days.Length - 1),
                campaign.Fleet,
                Founding.AttemptsWithinFleet
            );
        }

        var founder = new Founder(context, new SeededRandom(campaigns.Seed()));
        return await founder.BuildAsync(campaign, rounds: 4) ? campaign : null;
    }

    /// <summary>A short annealing starts cooler, or it would not settle again in its time.</summary>
    private double HeatFor(double iterations, double hottest) =>
        double.Lerp(
            Courses.FixingHeat,
            Math.Max(Courses.FixingHeat, hottest),
            Math.Min(1, Math.Sqrt(iterations / horizon.Orders / Courses.HotIterationsPerOrder))
        );

    /// <summary>A single day pays for its own fleet, and days that take too many vehicles must go on trading.</summary>
    private int[]? FixedFleet(Campaign campaign) =>
        horizon.Days.Length > 1 && campaign.Fleet is var fleet && horizon.IsWithinCounts(fleet) ? fleet : null;
}
