using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using OpenTelemetry.Exporter;
using OpenTelemetry.Trace;

namespace Eelrp.Silo.Observing;

/// <summary>The standard OTEL_* variables. A signal is TRACES, METRICS or LOGS.</summary>
internal static class OtelVariables
{
    private const string Otlp = "OTEL_EXPORTER_OTLP_";

    /// <summary>Those that are set. An empty one counts as unset.</summary>
    public static Dictionary<string, string?> All { get; } =
        Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name)))
            .Where(variable => variable.Value is { Length: > 0 })
            .ToDictionary();

    public static bool Exports(string signal) =>
        !string.Equals(All.GetValueOrDefault("OTEL_SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase)
        && (
            All.GetValueOrDefault($"OTEL_{signal}_EXPORTER") is { } exporters
                ? exporters
                    .Split(',', StringSplitOptions.TrimEntries)
                    .Contains("otlp", StringComparer.OrdinalIgnoreCase)
                : All.ContainsKey($"{Otlp}ENDPOINT") || All.ContainsKey($"{Otlp}{signal}_ENDPOINT")
        );

    /// <summary>Applies a signal's own variables, which an exporter for a single signal does not read.</summary>
    public static Action<OtlpExporterOptions> For(string signal) =>
        exporter =>
        {
            string prefix = $"{Otlp}{signal}_";
            var own = All.Where(variable => variable.Key.StartsWith(prefix, StringComparison.Ordinal))
                .ToDictionary(variable => Otlp + variable.Key[prefix.Length..], variable => variable.Value);
            if (own.Count == 0)
            {
                return;
            }

            var read = AsGeneral(own);
            (exporter.Protocol, exporter.Headers, exporter.Compression) = (
                read.Protocol,
                read.Headers,
                read.Compression
            );
            (exporter.TimeoutMilliseconds, exporter.HttpClientFactory) = (
                read.TimeoutMilliseconds,
                read.HttpClientFactory
            );
            if (own.ContainsKey($"{Otlp}ENDPOINT"))
            {
                // An endpoint that is set in code is used as it stands, with no /v1/… added. One for gRPC has no path.
                exporter.Endpoint = read.Endpoint;
                bool namesProtocol = own.ContainsKey($"{Otlp}PROTOCOL") || All.ContainsKey($"{Otlp}PROTOCOL");
                bool isHttp = !namesProtocol && read.Endpoint.AbsolutePath.Length > 1;
                exporter.Protocol = isHttp ? OtlpExportProtocol.HttpProtobuf : read.Protocol;
            }
        };

    /// <summary>Has the SDK read them in place of the general ones, certificates included.</summary>
    private static OtlpExporterOptions AsGeneral(Dictionary<string, string?> own)
    {
        var services = new ServiceCollection().AddSingleton<IConfiguration>(
            new ConfigurationBuilder().AddInMemoryCollection(All).AddInMemoryCollection(own).Build()
        );
        services.AddOpenTelemetry().WithTracing(traces => traces.AddOtlpExporter());
        using var provider = services.BuildServiceProvider();
        return provider.GetRequiredService<IOptions<OtlpExporterOptions>>().Value;
    }
}
