using CsCheck;
using Eelrp.Contracts;
using Eelrp.Grains;
using Eelrp.Grains.Jobs;
using Eelrp.Grains.Queue;
using Eelrp.Grains.Storage;
using Eelrp.Master.Solve;
using Eelrp.Silo.Hosting;
using Microsoft.Extensions.Logging.Abstractions;

namespace Eelrp.Tests.Serving;

/// <summary>The parts of a server that need no process.</summary>
public sealed class SchedulingTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Threads_are_shared_in_order_and_none_is_given_twice_or_left_idle() =>
        Seeded.ForAll(
            Gen.Select(
                Gen.Int[0, 8].Array[1, 5],
                Gen.Select(Gen.Int[-1, 5], Gen.Int[0, 6]).Array[1, 12],
                Gen.Int[1, 4]
            ),
            300,
            sample =>
            {
                var (threads, wishes, perJob) = sample;
                Claimant[] jobs =
                [
                    .. wishes.Select(
                        (wish, j) =>
                            new Claimant(
                                $"j{j}",
                                wish.Item1 < 0 ? null : $"s{wish.Item1}",
                                wish.Item2 == 0 ? null : wish.Item2
                            )
                    ),
                ];

                var shares = Sharing.Allot(threads.Select((count, s) => new Allotment($"s{s}", count)), jobs, perJob);

                var given = shares.Values.SelectMany(share => share).ToList();
                Assert.Equal(jobs.Take(shares.Count).Select(job => job.Id), shares.Keys);
                Assert.All(threads.Index(), silo =>
                    Assert.InRange(given.Where(a => a.Silo == $"s{silo.Index}").Sum(a => a.Threads), 0, silo.Item)
                );
                Assert.Equal(
                    Math.Min(threads.Sum(), jobs.Take(Math.Max(1, shares.Count)).Sum(job => job.MaxThreads ?? 1000)),
                    given.Sum(a => a.Threads)
                );
                Assert.All(jobs.Take(shares.Count), job =>
                    Assert.InRange(
                        shares[job.Id].Sum(a => a.Threads),
                        Math.Min(threads.Sum(), Math.Min(perJob, job.MaxThreads ?? perJob)),
                        job.MaxThreads ?? 1000
                    )
                );
            }
        );

    [Fact]
    public async Task A_request_for_more_cores_than_remain_after_a_silo_left_is_still_granted()
    {
        var cores = new Cores(4);
        await cores.TakeAsync();
        var wide = cores.TakeAsync(4, isUrgent: true);

        cores.Resize(2);
        Assert.False(wide.IsCompleted);
        cores.Release();

        Assert.True(wide.IsCompleted);
    }

    [Fact]
    public async Task An_attempt_that_was_taken_over_can_store_nothing_more()
    {
        using var folder = new FolderStore(sandbox.Folder);
        var jobs = new JobStore(folder);
        await jobs.CreateAsync(
            new JobRecord
            {
                Id = "j",
                Name = "",
                Request = new() { TimeLimit = 60 },
                Parts = 0,
                SubmittedAt = default,
            },
            [],
            null
        );
        var instance = Fixtures.Load(Servers.Paper);
        var solution = Fixtures.Solve(instance);
        var (old, successor) = (new JobLedger("j", "a", "a@1", jobs), new JobLedger("j", "b", "b@1", jobs));
        var work = new WorkKeeper("j", jobs, NullLogger.Instance);
        int depots = instance.Depots.Count,
            pairs = depots * instance.Vehicles.Count;
        var cut = new BendersCut(1, new double[depots], [.. Enumerable.Repeat(double.Epsilon, pairs)]);

        // A silo that begins twice, as when the store's answer is lost, has not crashed.
        await old.BeginAsync();
        await old.BeginAsync();
        await old.TakePlanAsync();
        await old.SaveAsync(JobState.Running, solution);
        await work.SaveAsync(new Checkpoint(new(), [cut]), atOnce: true);

        await successor.BeginAsync();
        await successor.TakePlanAsync();

        await Assert.ThrowsAsync<JobGoneException>(() =>
            old.SaveAsync(JobState.Done, new Solution { Status = SolutionStatus.Unknown })
        );
        await Assert.ThrowsAsync<JobGoneException>(() => old.FailAsync("late"));
        var resume = await work.RestoreAsync((await successor.OptionsAsync(instance, 1)).Resume, instance);
        Assert.Equal(
            (solution.Plan.Objective, solution.Statistics.Seconds),
            (resume.Claim.Objective, resume.Claim.Statistics.Seconds)
        );
        Assert.Equal(cut.PerRoute, Assert.Single(resume.Cuts).PerRoute);
        Assert.Equal((JobState.Running, 1), ((await jobs.ReadAsync("j")).State, successor.Job.Crashes));
    }

    [Fact]
    public async Task A_record_of_a_later_format_is_refused_and_left_as_it_is()
    {
        const string Later = "{\"version\": 2, \"data\": []}";
        using var folder = new FolderStore(sandbox.Folder);
        sandbox.Write("j.job", Later);

        var refusal = await Assert.ThrowsAsync<UnreadableRecordException>(
            new JobLedger("j", "a", "a@1", new JobStore(folder)).BeginAsync
        );

        Assert.Contains("format version 2", refusal.Message);
        Assert.Equal(Later, File.ReadAllText(sandbox.PathOf("j.job")));
    }

    [Theory]
    [InlineData("http://0.0.0.0:8080")]
    [InlineData("http://*:8080")]
    [InlineData("http://[::]:8080")]
    [InlineData("http://some.name:8080")]
    [InlineData("http://127.0.0.1:8080;http://+:8081")]
    public void An_address_beyond_loopback_needs_a_key(string urls)
    {
        Assert.Contains(
            "needs an API key",
            Assert.Throws<BadInputException>(() => Listeners.Check(new ServerOptions { Urls = urls })).Message
        );
        Assert.NotEmpty(Listeners.Check(new ServerOptions { Urls = urls, ApiKey = "k" }));
    }
}
