using Eelrp.Grains.Tracing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using static Eelrp.Silo.Observing.OtelVariables;

namespace Eelrp.Silo.Observing;

/// <summary>
/// Sets up OpenTelemetry from the standard OTEL_* variables. Nothing is sent unless they name an endpoint or the otlp
/// exporter.
/// </summary>
internal static class TelemetrySetup
{
    private const string Traces = "TRACES";
    private const string Metrics = "METRICS";
    private const string Logs = "LOGS";

    public static bool IsWanted => Exports(Traces) || Exports(Metrics) || Exports(Logs);

    /// <summary>For a server, which also keeps its metrics for Prometheus.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder, string silo)
    {
        builder.Configuration.AddInMemoryCollection(OtelVariables.All);
        builder
            .Services.AddTelemetry(silo)
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Telemetry.Name, "System.Runtime")
                    .AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0)
            );
    }

    public static OpenTelemetryBuilder AddTelemetry(this IServiceCollection services, string instance)
    {
        string version = typeof(Telemetry).Assembly.GetName().Version!.ToString(3);
        var telemetry = services
            .AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource
                    .AddService("eelrp", serviceVersion: version, serviceInstanceId: instance)
                    .AddEnvironmentVariableDetector()
            );
        if (Exports(Traces))
        {
            telemetry.WithTracing(traces => traces.AddSource(Telemetry.Name).AddOtlpExporter(For(Traces)));
        }

        if (Exports(Metrics))
        {
            telemetry.WithMetrics(metrics => metrics.AddMeter(Telemetry.Name).AddOtlpExporter(For(Metrics)));
        }

        return Exports(Logs)
            ? telemetry.WithLogging(
                logs => logs.AddOtlpExporter(For(Logs)),
                logs => logs.IncludeFormattedMessage = true
            )
            : telemetry;
    }
}
