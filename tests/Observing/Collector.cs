using System.Collections.Concurrent;
using System.Text;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;

namespace Eelrp.Tests.Observing;

internal sealed record Span(string Trace, string Id, string Parent, string Name, string Silo, string[] Attributes);

/// <summary>Receives OTLP over HTTP, and reads spans by the field numbers of opentelemetry/proto/trace/v1.</summary>
internal sealed class Collector : IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Path, byte[] Body)> requests = [];
    private WebApplication server;

    public IEnumerable<Span> Spans =>
        from body in Bodies("traces")
        from resource in Fields(body, 1)
        let silo = Fields(Fields(resource, 1).Single(), 1).Single(pair => Text(pair, 1) == "service.instance.id")
        from scope in Fields(resource, 2)
        from span in Fields(scope, 2)
        select new Span(
            Hex(span, 1),
            Hex(span, 2),
            Hex(span, 4),
            Text(span, 5),
            Text(Fields(silo, 2).Single(), 1),
            [.. Fields(span, 9).Select(pair => Text(pair, 1))]
        );

    public static async Task<Collector> StartAsync(Sandbox sandbox)
    {
        var collector = new Collector();
        collector.server = await StandIn.StartAsync(async http =>
        {
            using var body = new MemoryStream();
            await http.Request.Body.CopyToAsync(body);
            collector.requests.Enqueue((http.Request.Path, body.ToArray()));
        });
        sandbox.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.server.Urls.Single();
        sandbox.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        return collector;
    }

    /// <summary>All that was sent for a signal, in which names can be searched for.</summary>
    public string Raw(string signal) => string.Concat(Bodies(signal).Select(Encoding.UTF8.GetString));

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private static string Text(byte[] message, int field) => Encoding.UTF8.GetString(Fields(message, field).Single());

    private static string Hex(byte[] message, int field) =>
        Convert.ToHexString(Fields(message, field).SingleOrDefault() ?? []);

    private static IEnumerable<byte[]> Fields(byte[] message, int field)
    {
        var input = new CodedInputStream(message);
        uint tag;
        while ((tag = input.ReadTag()) != 0)
        {
            if (WireFormat.GetTagFieldNumber(tag) == field)
            {
                yield return input.ReadBytes().ToByteArray();
            }
            else
            {
                input.SkipLastField();
            }
        }
    }

    private IEnumerable<byte[]> Bodies(string signal) =>
        requests.Where(request => request.Path == $"/v1/{signal}").Select(request => request.Body);
}
