using System.CommandLine;
using System.Text.Json;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Bench.Peers;

/// <summary>
/// Runs OR-Tools routing in a process of its own, so that it is timed and weighed like any other contender.
/// </summary>
internal static class RoutingPeerCommand
{
    public const string Name = "ortools";

    public static Command Create()
    {
        var instance = new Argument<string>("instance");
        var plan = new Argument<string>("plan");
        var seconds = new Argument<double>("seconds");
        var rounding = new Option<Rounding?>("--rounding");
        var command = new Command(
            Name,
            "Solves a public benchmark instance with OR-Tools routing and guided local search."
        )
        {
            instance,
            plan,
            seconds,
            rounding,
        };
        command.SetAction(parsed =>
        {
            var deadline = DateTime.UtcNow.AddSeconds(parsed.GetValue(seconds));
            var peer = new RoutingPeer(
                InstanceReader
                    .ReadPath(parsed.GetRequiredValue(instance), new ReadOptions(parsed.GetValue(rounding)))
                    .Instance
            );
            File.WriteAllText(
                parsed.GetRequiredValue(plan),
                JsonSerializer.Serialize(new { routes = peer.Solve(deadline) }, JsonSerializerOptions.Web)
            );
        });
        return command;
    }
}
