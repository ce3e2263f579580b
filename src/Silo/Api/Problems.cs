using Eelrp.Grains.Storage;
using Eelrp.Model;
using Eelrp.Silo.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Eelrp.Silo.Api;

/// <summary>Answers every refusal and failure as problem details (RFC 9457).</summary>
internal sealed partial class Problems(RequestDelegate next, ServerOptions options, ILogger<Problems> log)
{
    /// <summary>Whether a grain call or the store failed in a way that passes, as when a silo dies.</summary>
    public static bool IsPassing(Exception failure) =>
        failure
            is (StoreException and not StoreFullException)
                or TimeoutException
                or OrleansException
                or OperationCanceledException;

    public async Task InvokeAsync(HttpContext http)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await Results
                    .Problem(statusCode: status, detail: "See /openapi/v1.json for the routes and their methods.")
                    .ExecuteAsync(http);
            }
        }
        catch (Exception failure) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Describe(failure);
            if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            {
                http.Response.Headers.RetryAfter = "2";
            }

            Dictionary<string, object?>? problems = failure is BadInputException bad
                ? new() { ["problems"] = Lines(bad), ["questions"] = bad.Questions }
                : null;
            await Results.Problem(detail, statusCode: status, extensions: problems).ExecuteAsync(http);
        }
    }

    private static IEnumerable<string> Lines(BadInputException bad) =>
        bad.Problems.Select(problem => bad.File is { } file ? $"{Words.Printable(file)}: {problem}" : $"{problem}");

    private (int Status, string Detail) Describe(Exception failure)
    {
        switch (failure)
        {
            case ApiException refusal:
                return (refusal.Status, refusal.Message);
            case JobGoneException:
                return Describe(ApiException.NoSuchJob());
            case BadInputException bad:
                return (StatusCodes.Status400BadRequest, string.Join(Environment.NewLine, Lines(bad)));
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large:
                return (
                    large.StatusCode,
                    $"The body is larger than {Words.Number(options.MaxBodyBytes / 1048576.0)} MB, "
                        + "which is this server's limit."
                );
            case BadHttpRequestException broken:
                return (broken.StatusCode, broken.Message);
            case StoreFullException full:
                return (StatusCodes.Status507InsufficientStorage, $"There is no room for the job. {full.Message}");
            case UnreadableRecordException unreadable:
                return (StatusCodes.Status500InternalServerError, unreadable.Message);
            case var _ when IsPassing(failure):
                return (
                    StatusCodes.Status503ServiceUnavailable,
                    failure is StoreException ? failure.Message : "The cluster is regrouping. Try again."
                );
            default:
                RequestFailed(log, failure);
                bool isAboutRecord = failure is InvalidDataException;
                return (
                    StatusCodes.Status500InternalServerError,
                    isAboutRecord ? failure.Message : "The server failed. Its log says why."
                );
        }
    }

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    private static partial void RequestFailed(ILogger log, Exception failure);
}
