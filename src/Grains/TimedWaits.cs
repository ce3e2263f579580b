namespace Eelrp.Grains;

internal static class TimedWaits
{
    /// <summary>Whether the task ends in time, well or badly. It never throws.</summary>
    public static async Task<bool> EndsWithinAsync(this Task task, TimeSpan time)
    {
        await task.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }
}
