namespace Eelrp.Master.Solve;

/// <summary>How the token of a solve ends its work.</summary>
internal static class Ending
{
    // Subproblems stop within milliseconds, but a MIP solver can take seconds. The answer does not wait for it.
    public static readonly TimeSpan WindDown = TimeSpan.FromMilliseconds(150);

    /// <summary>
    /// Works until the work, the token or the caller ends it, or until the answer is settled. Throws only its faults.
    /// </summary>
    /// <returns>The work, which may still be winding down.</returns>
    public static async Task<Task> RunAsync(
        this CancellationTokenSource ending,
        Func<Task> start,
        Task settled,
        CancellationToken stop
    )
    {
        using var stopping = stop.Register(ending.Cancel);
        var work = start();
        await Task.WhenAny(work, Task.Delay(Timeout.Infinite, ending.Token), settled);
        await ending.CancelAsync();
        await Task.WhenAny(work, Task.Delay(WindDown, CancellationToken.None));
        await (work.IsFaulted ? work : Task.CompletedTask);
        return work;
    }

    /// <summary>A fault in one half ends the other at once, rather than at the time limit.</summary>
    public static async Task Guard(this CancellationTokenSource ending, Task half)
    {
        try
        {
            await half;
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            await ending.CancelAsync();
            throw;
        }
    }
}
