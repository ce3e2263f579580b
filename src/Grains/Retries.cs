using System.Diagnostics;
using Polly;

namespace Eelrp.Grains;

internal static class Retries
{
    /// <summary>Repeats a call after a steady pause, for as long as its failures are taken to pass.</summary>
    public static ResiliencePipeline Every(TimeSpan pause, Func<Exception, bool> passes) =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new()
                {
                    MaxRetryAttempts = int.MaxValue,
                    Delay = pause,
                    ShouldHandle = attempt =>
                        ValueTask.FromResult(attempt.Outcome.Exception is { } failure && passes(failure)),
                }
            )
            .Build();

    /// <summary>The same, four times a second, until this time has passed.</summary>
    public static ResiliencePipeline For(TimeSpan patience, Func<Exception, bool> passes)
    {
        var clock = Stopwatch.StartNew();
        return Every(TimeSpan.FromMilliseconds(250), failure => passes(failure) && clock.Elapsed < patience);
    }
}
