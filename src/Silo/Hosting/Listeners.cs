using System.Net;
using Eelrp.Model;
using Microsoft.AspNetCore.Http;

namespace Eelrp.Silo.Hosting;

/// <summary>Decides where HTTP may listen.</summary>
internal static class Listeners
{
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <exception cref="BadInputException">An address is malformed, or open to the network without a key.</exception>
    public static string[] Check(ServerOptions options)
    {
        string[] urls = options.Urls.Split(';', StringSplitOptions.TrimEntries);
        foreach (string url in urls)
        {
            var address = Parse(url)
                ?? throw Refusal($"expected an address such as http://127.0.0.1:8080, but found {Words.Quote(url)}.");

            // Any name other than localhost makes the web server listen on every interface.
            if (options.ApiKey is null && !IsLoopback(address.Host))
            {
                throw Refusal(
                    $"{Words.Quote(url)} can be reached from other machines, so it needs an API key. "
                        + "Set EELRP_API_KEY, or listen on 127.0.0.1."
                );
            }

            if (address.Scheme == "https" && options.Https is null)
            {
                throw Refusal($"{Words.Quote(url)} needs a certificate. Give --https FOLDER.");
            }
        }

        return urls;
    }

    private static BadInputException Refusal(string why) => new($"--urls: {why}");

    private static BindingAddress? Parse(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            bool isHost = address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown;
            return
                isHost && address is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort }
                ? address
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
