namespace Eelrp.Master.Solve;

/// <summary>
/// The cores that a solve may keep busy, shared between search and proof. The proof's requests go first: it asks
/// seldom, and limits its own share. In a cluster their number changes as silos come and go.
/// </summary>
internal sealed class Cores(int count)
{
    private readonly Lock gate = new();
    private readonly Queue<(int Cores, TaskCompletionSource Turn)> urgent = [];
    private readonly Queue<(int Cores, TaskCompletionSource Turn)> ordinary = [];
    private int held;

    public int Count { get; private set; } = count;

    public void Resize(int cores)
    {
        lock (gate)
        {
            Count = Math.Max(1, cores);
            Grant();
        }
    }

    /// <summary>Waits for cores. Holders end their work on cancellation, so no wait outlasts it for long.</summary>
    public Task TakeAsync(int cores = 1, bool isUrgent = false)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            (isUrgent ? urgent : ordinary).Enqueue((cores, turn));
            Grant();
        }

        return turn.Task;
    }

    public void Release(int cores = 1)
    {
        lock (gate)
        {
            held -= cores;
            Grant();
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

    // A request for more cores than are left after a resize gets them all.
    private void Grant()
    {
        while (
            (urgent.Count > 0 ? urgent : ordinary) is { Count: > 0 } queue
            && (held == 0 || held + queue.Peek().Cores <= Count)
        )
        {
            var (cores, turn) = queue.Dequeue();
            held += cores;
            turn.SetResult();
        }
    }
}
