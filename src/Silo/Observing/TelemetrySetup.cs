using Eelrp.Grains;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Eelrp.Silo;

/// <summary>Sets up OpenTelemetry from the standard OTEL_* variables. Nothing is sent unless they name an endpoint or the otlp exporter.</summary>
internal static class TelemetrySetup
{
    public static bool IsWanted => Exports("TRACES") || Exports("METRICS") || Exports("LOGS");

    /// <summary>For a server, which also keeps its metrics for Prometheus.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder, string silo)
    {
        builder.Configuration.AddInMemoryCollection(Variables());
        builder.Services.AddTelemetry(silo).WithMetrics(metrics => metrics
            .AddMeter(Telemetry.Name, "System.Runtime").AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0));
    }

    public static OpenTelemetryBuilder AddTelemetry(this IServiceCollection services, string instance)
    {
        string version = typeof(Telemetry).Assembly.GetName().Version!.ToString(3);
        var telemetry = services.AddOpenTelemetry().ConfigureResource(resource =>
            resource.AddService("eelrp", serviceVersion: version, serviceInstanceId: instance).AddEnvironmentVariableDetector());
        if (Exports("TRACES"))
        {
            telemetry.WithTracing(traces => traces.AddSource(Telemetry.Name).AddOtlpExporter());
        }

        if (Exports("METRICS"))
        {
            telemetry.WithMetrics(metrics => metrics.AddMeter(Telemetry.Name).AddOtlpExporter());
        }

        return Exports("LOGS") ? telemetry.WithLogging(logs => logs.AddOtlpExporter(), logs => logs.IncludeFormattedMessage = true) : telemetry;
    }

    private static bool Exports(string signal) => !string.Equals(Variable("SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase)
        && (Variable($"{signal}_EXPORTER") is { } exporters
            ? exporters.Split(',', StringSplitOptions.TrimEntries).Contains("otlp", StringComparer.OrdinalIgnoreCase)
            : (Variable("EXPORTER_OTLP_ENDPOINT") ?? Variable($"EXPORTER_OTLP_{signal}_ENDPOINT")) is not null);

    private static string? Variable(string name) => Environment.GetEnvironmentVariable($"OTEL_{name}") is { Length: > 0 } value ? value : null;

    private static IEnumerable<KeyValuePair<string, string?>> Variables() => Environment.GetEnvironmentVariables().Keys.Cast<string>()
        .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
        .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name)));
}
