using Microsoft.AspNetCore.Http;

namespace Eelrp.Tests.Manual;

public sealed class AdvisoryTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    /// <summary>The stand-in is NuGet's VulnerabilityInfo resource, with an advisory of each severity.</summary>
    [Fact]
    public async Task A_new_advisory_warns_a_user_and_fails_ci()
    {
        await using var feed = await StandIn.StartAsync(http =>
            http.Response.WriteAsync(
                http.Request.Path.Value switch
                {
                    "/index.json" => $$"""
                    {"version": "3.0.0",
                     "resources": [{"@id": "http://{{http.Request.Host}}/pages.json",
                      "@type": "VulnerabilityInfo/6.7.0"}]}
                    """,
                    "/pages.json" => $$"""
                    [{"@name": "base", "@id": "http://{{http.Request.Host}}/base.json",
                     "@updated": "2026-01-01T00:00:00Z"}]
                    """,
                    _ => $$"""{"csvhelper": [{{string.Join(',', Enumerable.Range(0, 4).Select(Advisory))}}]}""",
                }
            )
        );
        Array.ForEach(["Directory.Build.props", "Directory.Packages.props"], name =>
            File.Copy(Fixtures.InRepository(name), sandbox.PathOf(name))
        );
        sandbox.Write(
            "app.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk"><ItemGroup><PackageReference Include="CsvHelper" /></ItemGroup></Project>
            """
        );
        sandbox.Write(
            "nuget.config",
            $"""
            <configuration><auditSources>
              <clear /><add key="audit" value="{feed.Urls.Single()}/index.json" allowInsecureConnections="true" />
            </auditSources></configuration>
            """
        );
        sandbox.Variables["NUGET_HTTP_CACHE_PATH"] = sandbox.PathOf("cache");
        sandbox.Variables["MSBUILDDISABLENODEREUSE"] = "1";
        string flag = File.ReadAllText(Fixtures.InRepository(".ci/run"))
            .Split(' ')
            .Single(word => word.StartsWith("-p:", StringComparison.Ordinal));

        string user = await sandbox.ShellAsync("dotnet", "restore");
        var ci = await Sandbox.FinishAsync(
            System.Diagnostics.Process.Start(sandbox.Command("dotnet", "restore", "--force", flag))
        );

        Assert.All(Enumerable.Range(1901, 4), code => Assert.Contains($"warning NU{code}", user));
        Assert.All(Enumerable.Range(1901, 4), code => Assert.Contains($"error NU{code}", ci.Output));
        Assert.NotEqual(0, ci.ExitCode);

        static string Advisory(int severity) =>
            $$"""{"url": "https://example.org/{{severity}}", "severity": {{severity}}, "versions": "[0.0.0, )"}""";
    }
}
