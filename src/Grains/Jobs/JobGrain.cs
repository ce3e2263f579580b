using Eelrp.Grains.Workers;
using Orleans.Concurrency;

namespace Eelrp.Grains.Jobs;

/// <summary>Ties a job's run to the one silo on which this grain is active.</summary>
[Reentrant]
internal sealed class JobGrain(JobHost host) : Grain, IJobGrain
{
    private string Id => this.GetPrimaryKeyString();

    public Task<string?> RunAsync(Allotment[] threads)
    {
        if (host.IsDraining)
        {
            DeactivateOnIdle();
            return Task.FromResult<string?>(null);
        }

        host.Run(Id, threads);
        return Task.FromResult<string?>(host.Address);
    }

    public Task SuspendAsync() => EndAsync(Ending.Suspend);

    public Task StopAsync() => EndAsync(Ending.Stop);

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        host.ReleaseAsync(Id).WaitAsync(cancellationToken);

    private async Task EndAsync(Ending ending)
    {
        await host.EndAsync(Id, ending);
        DeactivateOnIdle();
    }
}

[Pinned, Reentrant]
internal sealed class AgentGrain(JobHost host, InstanceCache instances) : Grain, IAgentGrain
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public Task<SiloReport> ReportAsync() => Task.FromResult(host.Report());

    public async Task<bool> PrepareAsync(string job)
    {
        Task loading = instances.WorkersAsync(job);
        await loading
            .WaitAsync(Patience)
            .ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing);
        return loading.IsCompletedSuccessfully;
    }
}
