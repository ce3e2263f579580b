using Eelrp.Silo.Redis;
using StackExchange.Redis;

namespace Eelrp.Tests.Serving;

/// <summary>HTTPS, and Redis by URL, against the real servers.</summary>
public sealed class EncryptionTests : Servers
{
    // All that means something in a URL or in a connection string.
    private const string Password = "p@ss:w/rd,ssl=false#%?";

    [Fact]
    public async Task Https_and_a_rediss_url_work_with_a_user_a_password_and_a_private_authority()
    {
        Sandbox.WriteCertificates("web", hasIntermediate: true);
        Sandbox.WriteCertificates("store");
        var redis = await RedisAsync(port =>
            [
                .. Sandbox.RedisTls("store", port),
                "--user",
                "default",
                "off",
                "--user",
                "planner",
                "on",
                $">{Password}",
                "~eelrp*",
                "&*",
                "+@all",
                "-@admin",
            ]
        );
        string url = $"rediss://planner:{Uri.EscapeDataString(Password)}@localhost:{redis.Port}";
        (Sandbox.Variables["EELRP_API_KEY"], Sandbox.Variables["EELRP_DEBUG"]) = ("sesame", "1");
        var distrustful = Sandbox.RunAsync("serve", "--redis", url, "--redis-ca", "web/ca.crt");
        var stranger = Sandbox.RunAsync(
            "serve",
            "--redis",
            url.Replace("p%40ss", "guess"),
            "--redis-ca",
            "store/ca.crt"
        );

        var server = await ServeAsync(
            Sandbox.Command(
                "dotnet",
                Sandbox.Eelrp,
                "serve",
                "--urls",
                "https://127.0.0.1:0",
                "--https",
                "web",
                "--redis",
                url,
                "--redis-ca",
                "store/ca.crt"
            ),
            Sandbox.Trusting("web")
        );

        Assert.StartsWith("https://", server.Url);
        await AssertSolvesAsync(server);
        using var wary = new HttpClient(Sandbox.Trusting("store"));
        await Assert.ThrowsAsync<HttpRequestException>(() => wary.GetAsync($"{server.Url}/healthz"));
        if (OperatingSystem.IsLinux())
        {
            Sandbox.Variables["SSL_CERT_FILE"] = Sandbox.PathOf("web/ca.crt");
            var solved = await Sandbox.RunAsync("solve", Fixtures.Case(Paper), "--server", server.Url);
            Assert.True(solved.ExitCode == 0, solved.Error);
        }

        foreach (var refused in await Task.WhenAll(distrustful, stranger))
        {
            Assert.Equal(3, refused.ExitCode);
            Assert.Contains("refuses the password or the TLS settings", refused.Error);
            Assert.DoesNotMatch("w/rd|w%2Frd", refused.Error + server.Log);
        }
    }

    [Fact]
    public async Task A_redis_url_gives_the_password_and_the_database()
    {
        var redis = await RedisAsync(_ => ["--requirepass", Password]);

        var server = await ServeAsync("--redis", $"redis://:{Uri.EscapeDataString(Password)}@{redis.Address}/3");

        string id = await AssertSolvesAsync(server);
        await using var client = await ConnectionMultiplexer.ConnectAsync(
            new ConfigurationOptions { EndPoints = { redis.Address }, Password = Password }
        );
        Assert.True(await client.GetDatabase(3).KeyExistsAsync(RealRedis.KeyOf($"{id}.plan")));
        Assert.Equal(0, (int)await client.GetDatabase(0).ExecuteAsync("DBSIZE"));
    }

    [Theory]
    [InlineData("redis://:se/cret@127.0.0.1:1")]
    [InlineData("redis://:secret@127.0.0.1:1/99999999999")]
    [InlineData("redis://:secret@127.0.0.1:1/jobs")]
    public async Task A_malformed_url_is_refused_without_being_quoted(string url)
    {
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => RedisCluster.ConnectAsync(url, null, default));

        Assert.DoesNotContain("cret", refusal.Message);
    }
}
