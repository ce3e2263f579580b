using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Heuristic.Evolution;
using Eelrp.Master.Solve;
using Eelrp.Model.Plans;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Master;

/// <summary>What an interrupted evolution hands to the solve that goes on with it.</summary>
public sealed class ResumeTests
{
    private static readonly Network Network = new(Fixtures.Load(Servers.Region));
    private static readonly SolveOptions Options = new()
    {
        Threads = 2,
        Iterations = 3_000_000,
        Focus = Focus.Plan,
    };

    [Fact]
    public async Task A_resumed_search_goes_on_with_its_population_and_founds_only_what_is_missing()
    {
        var (claim, before) = await RunUntilAsync(Options, generation => generation.Founded >= 2);

        var (_, after) = await RunUntilAsync(Options with { Resume = new Checkpoint(claim, [], before) }, _ => true);

        Assert.InRange(after.Founded, before.Founded + 1, before.Size);
        Assert.Equal(before.Size, after.Size);
        Assert.Equal(before.Rivals, after.Rivals);
        Assert.NotEmpty(before.Plans);
        Assert.Superset(Costs(before), Costs(after));

        // Damage that leaves the record readable must not bring an infeasible plan into the population.
        int[][] plan = before.Plans[0];
        int[][][] broken =
        [
            null,
            plan[1..],
            [.. plan, plan[0]],
            [
                [-1, .. plan[0][1..]],
                .. plan[1..],
            ],
            [
                [.. plan[0], 200],
                .. plan[1..],
            ],
            [
                [.. plan[0], .. plan[1..].SelectMany(route => route[2..])],
            ],
        ];
        Assert.Empty((before with { Plans = broken }).Unpack(Network));
        Assert.True(before.Fits(Network));
        Assert.False(
            (
                before with
                {
                    Rivals =
                    [
                        [0, 15],
                    ],
                }
            ).Fits(Network)
        );
        Assert.False((before with { BreedingLeft = 0 }).Fits(Network));
    }

    private static HashSet<double> Costs(Generation generation) =>
        [.. generation.Unpack(Network).Select(plan => Math.Round(plan.Cost, 6))];

    private static async Task<(Claim, Generation)> RunUntilAsync(SolveOptions options, Func<Generation, bool> isEnough)
    {
        using var stop = new CancellationTokenSource();
        var solve = new Decomposition(Network.Instance, options with { TimeLimit = TimeSpan.FromMinutes(5) });
        var solving = solve.RunAsync(stop.Token);
        while (!solving.IsCompleted && !(solve.ToCheckpoint().Generation is { } generation && isEnough(generation)))
        {
            await Task.Delay(10);
        }

        var reached = solve.ToCheckpoint().Generation;
        await stop.CancelAsync();
        return (Claim.Of(await solving), reached);
    }
}
