using Eelrp.Grains.Storage;
using Eelrp.Grains.Tracing;
using Microsoft.Extensions.Logging;

namespace Eelrp.Grains.Jobs;

/// <summary>How a job rides out a store that is away. Each new cause is logged once.</summary>
internal sealed class StoreRetries(string job, ILogger log)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private string? lastCause;

    /// <summary>False if the store failed.</summary>
    public async Task<bool> TryAsync(Func<Task> use)
    {
        try
        {
            await use();
            lastCause = null;
            return true;
        }
        catch (StoreException failure)
        {
            if (failure.Message != lastCause)
            {
                log.JobNotSaved(job, lastCause = failure.Message);
            }

            return false;
        }
    }

    public async Task PersistAsync(Func<Task> use)
    {
        while (!await TryAsync(use))
        {
            await Task.Delay(Pause);
        }
    }

    public async Task<T> PersistAsync<T>(Func<Task<T>> use)
    {
        T result = default!;
        await PersistAsync(async () =>
        {
            result = await use();
        });
        return result;
    }
}
