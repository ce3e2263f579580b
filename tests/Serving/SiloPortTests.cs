using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Eelrp.Silo.Hosting;

namespace Eelrp.Tests.Serving;

/// <summary>The silo port lets in only those who hold the API key, without any set-up for that.</summary>
public sealed class SiloPortTests : Servers
{
    [Fact]
    public async Task Silos_with_one_key_form_a_cluster_that_turns_all_others_away()
    {
        Sandbox.Variables["EELRP_API_KEY"] = "sesame";
        var (first, second) = (await SiloAsync(), await SiloAsync());
        await UntilSilosAsync(first, 2);
        await AssertSolvesAsync(second);
        string name = (string)(await first.GetAsync("v1/silos"))["silos"][0]["name"];
        int port = int.Parse(name.Split(':')[^1], System.Globalization.CultureInfo.InvariantCulture);

        Assert.True(await IsGreetedAsync(port, SiloIdentity.FromKey("sesame").Own));
        Assert.False(await IsGreetedAsync(port, SiloIdentity.FromKey("guess").Own));
        Assert.False(await IsGreetedAsync(port, certificate: null));
        Assert.False(await IsGreetedAsync(port, certificate: null, speaksTls: false));
    }

    [Fact]
    public void A_silo_port_off_loopback_needs_a_key_or_certificates()
    {
        var options = new ServerOptions { SiloAddress = IPAddress.Parse("192.0.2.1") };

        Assert.Contains("EELRP_API_KEY", Assert.Throws<BadInputException>(() => SiloIdentity.Of(options)).Message);
        Assert.Null(SiloIdentity.Of(new ServerOptions()));
    }

    /// <summary>A silo that has accepted a connection sends its preamble.</summary>
    private static async Task<bool> IsGreetedAsync(int port, X509Certificate2 certificate, bool speaksTls = true)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, port);
        try
        {
            if (!speaksTls)
            {
                await client.GetStream().WriteAsync(new byte[64]);
                byte[] answer = new byte[64];

                // A TLS alert, of type 21, is no greeting.
                return await client.GetStream().ReadAsync(answer) > 0 && answer[0] != 21;
            }

            await using var tls = new SslStream(client.GetStream());
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = "eelrp",
                    ApplicationProtocols = [new("Orleans1")],
                    ClientCertificates = certificate is null ? [] : [certificate],
                    RemoteCertificateValidationCallback = (_, silo, _, _) => silo.Subject == "CN=eelrp",
                }
            );
            return await tls.ReadAsync(new byte[64]) > 0;
        }
        catch (Exception e) when (e is IOException or AuthenticationException)
        {
            return false;
        }
    }
}
