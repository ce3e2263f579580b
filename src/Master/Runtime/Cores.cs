namespace Eelrp.Master;

/// <summary>
/// The cores that a solve may keep busy, shared between search and proof. The proof's requests go first: it asks seldom, and
/// limits its own share.
/// </summary>
internal sealed class Cores(int count)
{
    private readonly Lock gate = new();
    private readonly Queue<TaskCompletionSource> urgent = [];
    private readonly Queue<TaskCompletionSource> ordinary = [];
    private int free = count;

    public int Count { get; } = count;

    /// <summary>Waits for a core. Holders end their work on cancellation, so no wait outlasts it for long.</summary>
    public Task TakeAsync(bool isUrgent = false)
    {
        lock (gate)
        {
            if (free > 0)
            {
                free--;
                return Task.CompletedTask;
            }

            var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            (isUrgent ? urgent : ordinary).Enqueue(turn);
            return turn.Task;
        }
    }

    public void Release()
    {
        lock (gate)
        {
            if (urgent.TryDequeue(out var turn) || ordinary.TryDequeue(out turn))
            {
                turn.SetResult();
            }
            else
            {
                free++;
            }
        }
    }

    public async Task<T> UseAsync<T>(Func<Task<T>> work)
    {
        await TakeAsync();
        try
        {
            return await work();
        }
        finally
        {
            Release();
        }
    }

    public Task<T> ComputeAsync<T>(Func<T> work) => UseAsync(() => WorkerThreads.Run(work));
}
