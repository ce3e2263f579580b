using System.Globalization;
using System.Net;
using Eelrp.Model;
using Polly;

namespace Eelrp.Formats.Routers;

/// <summary>
/// Fetches a table from an OSRM server in blocks, one request at a time. A block that the server finds too large is
/// split.
/// </summary>
internal sealed class OsrmClient(HttpClient http, Uri server, string profile)
{
    /// <summary>
    /// Sources and destinations together stay within the 100 locations that a server allows by default.
    /// </summary>
    public const int DefaultBlock = 50;

    private const int MaxTries = 5;

    // No server refuses a URL this short for its length.
    private int longestAnswered = 500;

    /// <summary>Told the new size whenever blocks have to shrink.</summary>
    public Action<int>? Shrunk { get; init; }

    public TimeSpan FirstPause { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <param name="progress">Told the share that is done.</param>
    public async Task<RouterTable> FetchAsync(
        Site[] sites,
        int block,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        int n = sites.Length;
        double[][] metres = [.. sites.Select(_ => new double[n])],
            seconds = [.. sites.Select(_ => new double[n])];
        var points = new Waypoint?[n];
        var pending = new Stack<(int[] From, int[] To)>([([.. Enumerable.Range(0, n)], [.. Enumerable.Range(0, n)])]);
        List<(int From, int To)> fallbacks = [];
        double done = 0;
        while (pending.TryPop(out var part))
        {
            var (from, to) = part;
            if (Math.Max(from.Length, to.Length) > block)
            {
                from.Chunk(block)
                    .SelectMany(rows => to.Chunk(block).Select(columns => (rows, columns)))
                    .Reverse()
                    .ToList()
                    .ForEach(pending.Push);
            }
            else if (await RequestAsync(sites, from, to, cancellation) is { } table)
            {
                foreach (var (row, site) in from.Index())
                {
                    table.Metres![row].CopyTo(metres[site], to[0]);
                    table.Seconds![row].CopyTo(seconds[site], to[0]);
                    points[site] = table.Sources?[row];
                }

                fallbacks.AddRange(table.Fallbacks.Select(cell => (from[0] + cell.From, to[0] + cell.To)));
                progress((done += from.Length * to.Length) / n / n);
            }
            else
            {
                block = Math.Max(from.Length, to.Length) / 2;
                pending.Push(
                    block > 0
                        ? part
                        : throw new IOException("The OSRM server finds even a single pair of sites too large.")
                );
                Shrunk?.Invoke(block);
            }
        }

        return new RouterTable(metres, seconds, points, points) { Fallbacks = fallbacks };
    }

    private static string Coordinate(Site site) =>
        string.Create(CultureInfo.InvariantCulture, $"{site.Lon:0.0######},{site.Lat:0.0######}");

    // A proxy may answer a long URL with a plain 400. OSRM's own refusals are JSON with a code.
    private static bool IsTooLarge(HttpStatusCode status, ReadOnlySpan<byte> body, bool mayBeTooLong) =>
        (int)status is 413 or 414 or 431
        || body.IndexOf("\"TooBig\""u8) >= 0
        || (mayBeTooLong && status == HttpStatusCode.BadRequest && body.IndexOf("\"code\""u8) < 0);

    /// <summary>Whether the server took the connection, and closed it without an answer.</summary>
    private static bool IsDropped(Exception failure) =>
        (failure as HttpRequestException)?.HttpRequestError
            is HttpRequestError.ResponseEnded
                or HttpRequestError.Unknown;

    /// <summary>Null if the block is too large.</summary>
    private async Task<RouterTable?> RequestAsync(Site[] sites, int[] from, int[] to, CancellationToken cancellation)
    {
        // A request needs two coordinates, so a block of one site names it twice.
        int[] listed = from.Union(to).ToArray() is { Length: > 1 } distinct ? distinct : [from[0], from[0]];
        string coordinates = string.Join(';', listed.Select(i => Coordinate(sites[i])));
        string Indexes(int[] part) => string.Join(';', part.Select(site => Array.IndexOf(listed, site)));
        string url =
            $"{server.GetLeftPart(UriPartial.Path).TrimEnd('/')}/table/v1/{Uri.EscapeDataString(profile)}/{coordinates}"
            + $"?sources={Indexes(from)}&destinations={Indexes(to)}"
            + $"&annotations=distance,duration{server.Query.Replace('?', '&')}";
        bool mayBeTooLong = url.Length > longestAnswered && Math.Max(from.Length, to.Length) > 1;
        if (
            await GetAsync(url, mayBeTooLong, cancellation) is not var (status, body)
            || IsTooLarge(status, body, mayBeTooLong)
        )
        {
            return null;
        }

        longestAnswered = Math.Max(longestAnswered, url.Length);
        try
        {
            return
                RouterResponse.Read(body) is { Metres: not null, Seconds: not null } table
                && table.HasShape(from.Length, to.Length)
                ? table
                : throw new BadInputException("The table is of the wrong size, or has no distances.");
        }
        catch (BadInputException bad)
        {
            string block = Words.List(listed.Select(i => Words.Quote(sites[i].Id)), 3);
            throw new IOException(
                $"The OSRM server answered {(int)status} for the block with {block}. {bad.Problems[0].Message}"
            );
        }
    }

    /// <summary>
    /// Null if it seems to fail for its length. osrm-routed hangs up on a URL above its --max-header-size, which a
    /// proxy in front of it reports as 502.
    /// </summary>
    private async Task<(HttpStatusCode Status, byte[] Body)?> GetAsync(
        string url,
        bool mayBeTooLong,
        CancellationToken cancellation
    )
    {
        var retries = new ResiliencePipelineBuilder<HttpResponseMessage>()
            .AddRetry(
                new()
                {
                    MaxRetryAttempts = MaxTries - 1,
                    Delay = FirstPause,
                    BackoffType = DelayBackoffType.Exponential,
                    DelayGenerator = attempt =>
                        ValueTask.FromResult(
                            attempt.Outcome.Result?.Headers.RetryAfter?.Delta is { TotalSeconds: <= 120 } asked
                                ? asked
                                : (TimeSpan?)null
                        ),
                    ShouldHandle = attempt =>
                        ValueTask.FromResult(
                            attempt.Outcome.Exception is { } e
                                ? IsAway(e) && !(attempt.AttemptNumber > 0 && IsTooLong(e))
                                : IsBusy(attempt.Outcome.Result!)
                        ),
                }
            )
            .Build();
        try
        {
            using var response = await retries.ExecuteAsync(
                async token => await http.GetAsync(url, token),
                cancellation
            );
            return !IsBusy(response) ? (response.StatusCode, await response.Content.ReadAsByteArrayAsync(cancellation))
                : mayBeTooLong && response.StatusCode == HttpStatusCode.BadGateway ? null
                : throw Failure($"it answers {(int)response.StatusCode}.");
        }
        catch (Exception e) when (IsAway(e))
        {
            return IsTooLong(e) ? null : throw Failure(e.GetBaseException().Message);
        }

        static bool IsBusy(HttpResponseMessage response) => (int)response.StatusCode is 408 or 429 or >= 500;
        bool IsAway(Exception e) =>
            e is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested;
        bool IsTooLong(Exception e) => mayBeTooLong && IsDropped(e);
        IOException Failure(string cause) =>
            new($"The OSRM server at {server.Authority} failed {MaxTries} times: {cause}");
    }
}
