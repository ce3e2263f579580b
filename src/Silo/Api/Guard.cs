using System.Security.Cryptography;
using System.Text;
using Eelrp.Silo.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace Eelrp.Silo.Api;

/// <summary>
/// With an API key, every request that touches data must carry it. Without one the server is on loopback, and the
/// danger is a page from another site in the user's browser, which gives itself away by its Origin, or by its Host if
/// it rebinds its name.
/// </summary>
internal sealed class Guard(RequestDelegate next, ServerOptions options)
{
    private const string Bearer = "Bearer ";

    public Task InvokeAsync(HttpContext http)
    {
        var headers = http.Response.Headers;
        (headers.XContentTypeOptions, headers.XFrameOptions, headers.CacheControl) = ("nosniff", "DENY", "no-store");
        if (http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            return next(http);
        }

        if (options.ApiKey is { } key && !Carries(http.Request, key))
        {
            headers.WWWAuthenticate = "Bearer";
            throw new ApiException(
                StatusCodes.Status401Unauthorized,
                "The API key is missing or wrong. Send it as \"Authorization: Bearer KEY\"."
            );
        }

        return options.ApiKey is null && IsFromAnotherSite(http.Request)
            ? throw new ApiException(
                StatusCodes.Status403Forbidden,
                "Without an API key, this server answers only at a loopback address, and no other site."
            )
            : next(http);
    }

    private static bool Carries(HttpRequest request, string key)
    {
        string authorization = request.Headers.Authorization.ToString();
        string given = authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? authorization[Bearer.Length..]
            : request.Headers["X-API-Key"].ToString();
        return CryptographicOperations.FixedTimeEquals(Hash(given.Trim()), Hash(key));

        static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
    }

    private static bool IsFromAnotherSite(HttpRequest request) =>
        !Listeners.IsLoopback(request.Host.Host)
        || request.Headers["Sec-Fetch-Site"].ToString() is not ("" or "none" or "same-origin")
        || request.Headers.Origin.Any(origin =>
            !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
        );
}
