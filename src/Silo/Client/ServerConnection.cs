using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using Eelrp.Grains;
using Eelrp.Model;
using Eelrp.Model.Validation;
using Microsoft.AspNetCore.Mvc;

namespace Eelrp.Silo.Client;

/// <summary>
/// Requests to a server, repeated while its queue is full or, once it has answered at all, while it is away.
/// </summary>
internal sealed class ServerConnection : IDisposable
{
    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LaterPatience = TimeSpan.FromMinutes(2);

    private readonly HttpClient http = new(
        new SocketsHttpHandler { ConnectTimeout = FirstPatience, AllowAutoRedirect = false }
    )
    {
        Timeout = TimeSpan.FromMinutes(10),
    };

    private bool hasAnswered;

    public ServerConnection(string url, string? apiKey)
    {
        if (
            !Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var address)
            || address is not { Scheme: "http" or "https", UserInfo: "", Query: "" }
        )
        {
            throw new BadInputException(
                "--server: expected an address such as http://127.0.0.1:8080. Give an API key as EELRP_API_KEY."
            );
        }

        http.BaseAddress = address;
        http.DefaultRequestHeaders.Authorization = apiKey is null
            ? null
            : new AuthenticationHeaderValue("Bearer", apiKey);
    }

    public Uri Address => http.BaseAddress!;

    public void Dispose() => http.Dispose();

    /// <exception cref="BadInputException">The server refuses the input or the key.</exception>
    /// <exception cref="IOException">The server stays away, or fails.</exception>
    public async Task<HttpResponseMessage> SendAsync(Func<HttpRequestMessage> request, CancellationToken cancellation)
    {
        var failing = Stopwatch.StartNew();
        var retries = Retries.Every(TimeSpan.FromSeconds(1), e =>
            MayPass(e) && failing.Elapsed <= (hasAnswered ? LaterPatience : FirstPatience)
        );
        try
        {
            return await retries.ExecuteAsync(SendOnceAsync, cancellation);
        }
        catch (Exception e) when (MayPass(e))
        {
            throw new ServerAwayException($"The server at {Address} cannot be reached: {e.GetBaseException().Message}");
        }

        bool MayPass(Exception e) =>
            e is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested;

        async ValueTask<HttpResponseMessage> SendOnceAsync(CancellationToken token)
        {
            var response = await http.SendAsync(request(), HttpCompletionOption.ResponseHeadersRead, token);
            hasAnswered = true;
            if (response.StatusCode == HttpStatusCode.TooManyRequests)
            {
                failing.Restart();
            }

            return response.IsSuccessStatusCode
                ? response
                : throw new HttpRequestException(await RefusalAsync(response));
        }
    }

    /// <summary>The cause of a refusal that may pass. Any other is thrown.</summary>
    private async Task<string> RefusalAsync(HttpResponseMessage response)
    {
        using (response)
        {
            var problem =
                response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                    ? await response.Content.ReadFromJsonAsync<ProblemDetails>()
                    : null;
            string[] lines =
            [
                .. (problem?.Detail ?? $"It answered {(int)response.StatusCode}.").Split('\n').Select(Words.Printable),
            ];
            return (int)response.StatusCode switch
            {
                429 or 502 or 503 or 504 => lines[0],
                401 => throw new ServerAwayException(
                    $"The server at {Address} wants an API key, or another one. Set EELRP_API_KEY."
                ),
                400 or 413 or 422 => throw new BadInputException([
                    .. lines.Select(line => new Problem(Place.Top, line)),
                ]),
                _ => throw new IOException($"The server at {Address} refused: {lines[0]}"),
            };
        }
    }
}

/// <summary>No request to this server can succeed for now.</summary>
internal sealed class ServerAwayException(string message) : IOException(message);
