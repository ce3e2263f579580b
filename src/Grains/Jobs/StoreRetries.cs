using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Microsoft.Extensions.Logging;
using Polly;

namespace Eelrp.Grains.Jobs;

/// <summary>How a job rides out a store that is away. Each new cause is logged once.</summary>
internal sealed class StoreRetries(string job, ILogger log)
{
    private string? lastCause;

    private ResiliencePipeline Pipeline => field ??= Retries.Every(TimeSpan.FromSeconds(1), IsNoted);

    public async Task TryAsync(Func<Task> use)
    {
        try
        {
            await use();
            lastCause = null;
        }
        catch (StoreException failure)
        {
            IsNoted(failure);
        }
    }

    public Task PersistAsync(Func<Task> use) =>
        PersistAsync(async () =>
        {
            await use();
            return true;
        });

    public async Task<T> PersistAsync<T>(Func<Task<T>> use)
    {
        var result = await Pipeline.ExecuteAsync(async _ => await use());
        lastCause = null;
        return result;
    }

    /// <summary>False unless it is the store's failure.</summary>
    private bool IsNoted(Exception failure)
    {
        if (failure is StoreException && failure.Message != lastCause)
        {
            log.JobNotSaved(job, lastCause = failure.Message);
        }

        return failure is StoreException;
    }
}
