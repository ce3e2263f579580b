using System.Collections.Concurrent;

namespace Eelrp.Master.Solve;

/// <summary>
/// Dedicated threads for long computation. The thread pool and the grain scheduler stay free, so a busy silo still
/// answers its probes. Threads are made as needed; callers limit how much runs at once.
/// </summary>
internal static class WorkerThreads
{
    private static readonly BlockingCollection<Action> Queue = [];
    private static int idle;

    public static Task<T> Run<T>(Func<T> work)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        if (Interlocked.Decrement(ref idle) < 0)
        {
            Interlocked.Increment(ref idle);
            new Thread(Serve) { IsBackground = true, Name = "eelrp worker" }.UnsafeStart();
        }

        var context = ExecutionContext.Capture();
        Queue.Add(() =>
        {
            try
            {
                T result = default!;
                ExecutionContext.Run(context ?? ExecutionContext.Capture()!, _ => result = work(), null);
                Interlocked.Increment(ref idle);
                done.SetResult(result);
            }
            catch (Exception e)
            {
                Interlocked.Increment(ref idle);
                done.SetException(e);
            }
        });
        return done.Task;
    }

    public static Task Run(Action work) =>
        Run(() =>
        {
            work();
            return true;
        });

    private static void Serve()
    {
        foreach (var work in Queue.GetConsumingEnumerable())
        {
            work();
        }
    }
}
