using Eelrp.Grains.Storage;
using Microsoft.Extensions.Logging;

namespace Eelrp.Grains.Tracing;

internal static partial class Log
{
    [LoggerMessage(
        LogLevel.Information,
        "Job {JobId} runs: attempt {Attempt}, {Threads} threads, {Seconds:F1} s used."
    )]
    public static partial void JobStarted(this ILogger log, string jobId, int attempt, int threads, double seconds);

    [LoggerMessage(
        LogLevel.Information,
        "Job {JobId} is {State} after {Seconds:F1} s: objective {Objective}, lower bound {LowerBound}."
    )]
    public static partial void JobEnded(
        this ILogger log,
        string jobId,
        JobState state,
        double seconds,
        double? objective,
        double? lowerBound
    );

    [LoggerMessage(LogLevel.Error, "Job {JobId} failed.")]
    public static partial void JobFailed(this ILogger log, Exception failure, string jobId);

    [LoggerMessage(LogLevel.Error, "Job {JobId} cannot go on. {Cause}")]
    public static partial void JobUnreadable(this ILogger log, string jobId, string cause);

    [LoggerMessage(LogLevel.Warning, "{Cause} What it held is worked out again.")]
    public static partial void RecordRebuilt(this ILogger log, string cause);

    [LoggerMessage(LogLevel.Warning, "The store takes no new jobs. {Cause}")]
    public static partial void StoreFails(this ILogger log, string cause);

    [LoggerMessage(LogLevel.Information, "The store works again.")]
    public static partial void StoreWorks(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "The silo ends without leaving the cluster. Its jobs resume as last stored.")]
    public static partial void SiloCannotLeave(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} cannot go on here just now. {Cause}")]
    public static partial void JobInterrupted(this ILogger log, string jobId, string cause);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} could not be stored, and will be tried again. {Cause}")]
    public static partial void JobNotSaved(this ILogger log, string jobId, string cause);

    [LoggerMessage(LogLevel.Warning, "The queue will try again. {Cause}")]
    public static partial void QueueRetries(this ILogger log, string cause);
}
