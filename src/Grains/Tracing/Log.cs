using Microsoft.Extensions.Logging;

namespace Eelrp.Grains;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "Job {JobId} runs: attempt {Attempt}, {Threads} threads, {Seconds:F1} s used.")]
    public static partial void JobStarted(this ILogger log, string jobId, int attempt, int threads, double seconds);

    [LoggerMessage(LogLevel.Information, "Job {JobId} is {State} after {Seconds:F1} s: objective {Objective}, lower bound {LowerBound}.")]
    public static partial void JobEnded(this ILogger log, string jobId, JobState state, double seconds, double? objective, double? lowerBound);

    [LoggerMessage(LogLevel.Error, "Job {JobId} failed.")]
    public static partial void JobFailed(this ILogger log, Exception failure, string jobId);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} cannot go on here just now. {Cause}")]
    public static partial void JobInterrupted(this ILogger log, string jobId, string cause);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} could not be stored, and will be tried again. {Cause}")]
    public static partial void JobNotSaved(this ILogger log, string jobId, string cause);

    [LoggerMessage(LogLevel.Warning, "The queue will try again. {Cause}")]
    public static partial void QueueRetries(this ILogger log, string cause);
}
