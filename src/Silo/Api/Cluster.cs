using Eelrp.Grains;

namespace Eelrp.Silo.Api;

/// <summary>
/// The API's way to the grains. Their calls are safe to repeat, so a request rides out the death of a silo.
/// </summary>
internal sealed class Cluster(IGrainFactory grains)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public IQueueGrain Queue => grains.GetGrain<IQueueGrain>(0);

    public static async Task PersistAsync(Func<Task> call) =>
        await Retries.For(Patience, Problems.IsPassing).ExecuteAsync(async _ => await call());

    public async Task<T> AskAsync<T>(Func<IQueueGrain, Task<T>> call)
    {
        T answer = default!;
        await PersistAsync(async () => answer = await call(Queue));
        return answer;
    }

    public Task StopAsync(string id) => PersistAsync(() => grains.GetGrain<IJobGrain>(id).StopAsync());
}
