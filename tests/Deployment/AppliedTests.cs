using System.Diagnostics;
using System.Text.RegularExpressions;
using Eelrp.Bench.Cluster;
using Eelrp.Silo.Hosting;
using k8s;
using k8s.Autorest;
using k8s.Models;

namespace Eelrp.Tests.Deployment;

/// <summary>
/// Follows docs/deployment.md on a real control plane. The test stands in for the kubelet: it runs the pods that the
/// controllers make as plain processes, and changes only their addresses and the path of their volume.
/// </summary>
[Collection(nameof(Alone))]
public sealed class AppliedTests : Servers
{
    private const string Namespace = "eelrp";

    private readonly ControlPlane plane;

    public AppliedTests() => plane = new ControlPlane(Sandbox);

    private Kubernetes Api => plane.Client;

    public override Task DisposeAsync()
    {
        plane.Stop();
        return base.DisposeAsync();
    }

    [ControlPlaneFact]
    public async Task With_kube_apiserver_and_etcd_the_manual_leads_from_instances_to_plans()
    {
        await plane.StartAsync();
        CopyDeployment(image: "registry.example/team/eelrp");
        Sandbox.Write("instances/paper.json", File.ReadAllText(Fixtures.Case(Paper)));
        Sandbox.Write("instances/broken.json", "{");

        await FollowAsync("kubectl apply --kustomize deploy/k8s$");
        await FollowAsync("kubectl .* create secret ");
        var redisPod = (await PodsAsync("redis", 1))[0];
        var redisArguments = (await LaunchAsync(redisPod)).Arguments;
        var redis = await RedisAsync(_ => redisArguments);
        var silos = await Task.WhenAll((await PodsAsync("eelrp", 2)).Select(pod => RunSiloAsync(pod, redis.Address)));
        await UntilSilosAsync(silos[0], 2);
        Assert.All((await silos[0].GetAsync("v1/silos"))["silos"].AsArray(), silo =>
            Assert.Equal(2, (int)silo["threads"])
        );

        // A bad file fails the Job, and the other plans come out all the same. The second run skips those.
        Assert.Equal(1, (await SolveBatchAsync(silos[0])).ExitCode);
        Assert.Equal("optimal", (string)Sandbox.Json("plans/paper.plan.json")["status"]);
        File.Copy(Fixtures.Case(Paper), Sandbox.PathOf("instances/broken.json"), overwrite: true);
        var mended = await SolveBatchAsync(silos[1]);
        Assert.True(mended.ExitCode == 0, mended.Output + mended.Error);
        Assert.Contains("2 optimal; 1 skipped", mended.Output);
        Assert.Equal(3, File.ReadAllLines(Sandbox.PathOf("plans/summary.csv")).Length);
        Assert.All(await Task.WhenAll(silos.Select(silo => TerminateAsync(silo.Process))), code =>
            Assert.Equal(0, code)
        );

        // A pod exists only if the namespace's policy has admitted it, and that policy does refuse others.
        await FollowAsync("kubectl apply --kustomize deploy/observability$");
        await Task.WhenAll(
            ((string[])["collector", "prometheus", "tempo", "grafana"]).Select(name => PodsAsync(name, 1))
        );
        await PodsAsync("eelrp", 3);
        redisPod.Spec.SecurityContext.RunAsNonRoot = false;
        var refusal = await Assert.ThrowsAsync<HttpOperationException>(() =>
            Api.CreateNamespacedPodAsync(
                new V1Pod
                {
                    Metadata = new() { Name = "as-root" },
                    Spec = redisPod.Spec,
                },
                Namespace
            )
        );
        Assert.Contains("violates PodSecurity", refusal.Response.Content);
    }

    /// <summary>Also writes a kubectl that validates strictly, and does here what would need a running pod.</summary>
    private void CopyDeployment(string image)
    {
        string root = Fixtures.InRepository("");
        foreach (string file in Directory.GetFiles(Path.Combine(root, "deploy"), "*", SearchOption.AllDirectories))
        {
            string copy = Sandbox.Write(Path.GetRelativePath(root, file), "");
            File.Delete(Sandbox.PathOf(copy));
            File.Copy(file, Sandbox.PathOf(copy));
        }

        const string Naming = "deploy/k8s/image/kustomization.yaml";
        Sandbox.Write(Naming, File.ReadAllText(Sandbox.PathOf(Naming)).Replace("newName: eelrp", $"newName: {image}"));
        Sandbox.Write(
            "bin/kubectl",
            $$"""
            #!/usr/bin/env bash
            case " $* " in
              *" exec --stdin deployment/eelrp-files -- "*) set -- "${@:7}";
                  exec "${@//\/data/{{Sandbox.PathOf("data")}}}" ;;
              *" logs job/eelrp-batch "*) exec cat "{{Sandbox.PathOf("batch.log")}}" ;;
              *" apply "*) set -- "$@" --validate=strict --warnings-as-errors ;;
            esac
            exec "{{Installed.Kubectl}}" "$@"
            """
        );
        Assert.True(Installed.Succeeds("chmod", "+x", Sandbox.PathOf("bin/kubectl")));
        Sandbox.Variables["PATH"] = $"{Sandbox.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
    }

    private ProcessStartInfo FromManual(string pattern) =>
        Sandbox.Command(
            "bash",
            "-c",
            Assert.Single(
                File.ReadAllText(Fixtures.InRepository("docs/deployment.md")).Replace("\\\n", "").Split('\n'),
                line => Regex.IsMatch(line, $"^    {pattern}")
            )
        );

    private Task<string> FollowAsync(string pattern) =>
        Sandbox.ShellAsync("bash", [.. FromManual(pattern).ArgumentList]);

    private async Task<CommandResult> SolveBatchAsync(ServerProcess service)
    {
        var script = Sandbox.FinishAsync(Process.Start(FromManual("deploy/k8s/batch/solve.sh ")));
        var files = (await PodsAsync("eelrp-files", 1, script))[0];
        Directory.CreateDirectory(Sandbox.PathOf("data"));
        await SetStatusAsync(files, "Running");
        var pod = (await PodsAsync("eelrp-batch", 1, script))[0];

        string[] waiting = [.. pod.Spec.InitContainers.Single().Command.Select(OnVolume)];
        await Sandbox.ShellAsync(waiting[0], waiting[1..]);
        var (variables, arguments) = await LaunchAsync(pod);
        var run = await Sandbox.FinishAsync(
            Process.Start(
                Eelrp(variables, arguments.Select(argument => argument.Replace("http://eelrp:8080", service.Url)))
            )
        );
        Sandbox.Write("batch.log", run.Output);
        await SetStatusAsync(pod, run.ExitCode == 0 ? "Succeeded" : "Failed", run.ExitCode);

        var result = await script;
        Assert.Empty(
            (
                await Api.ListNamespacedPersistentVolumeClaimAsync(
                    Namespace,
                    fieldSelector: "metadata.name=eelrp-batch"
                )
            ).Items
        );
        Directory.Delete(Sandbox.PathOf("data"), recursive: true);
        return result;
    }

    private async Task<ServerProcess> RunSiloAsync(V1Pod pod, string redis)
    {
        var ((variables, arguments), container) = (await LaunchAsync(pod), pod.Spec.Containers.Single());
        int PortOf(string name) => container.Ports.Single(port => port.Name == name).ContainerPort;
        Assert.Equal($"http://*:{PortOf("http")}", variables["EELRP_URLS"]);
        Assert.Equal($"{PortOf("silo")}", variables["EELRP_SILO_PORT"]);
        variables["EELRP_SILO_PORT"] = $"{RedisProcess.FreePort()}";
        variables["EELRP_REDIS"] = variables["EELRP_REDIS"].Replace("redis:6379", redis);
        var silo = await ServeAsync(Eelrp(variables, arguments));

        using var kubelet = new HttpClient { BaseAddress = silo.Http.BaseAddress };
        foreach (var probe in (V1Probe[])[container.StartupProbe, container.LivenessProbe, container.ReadinessProbe])
        {
            (await kubelet.GetAsync(probe.HttpGet.Path)).EnsureSuccessStatusCode();
        }

        double pause = double.Parse(container.Lifecycle.PreStop.Exec.Command[^1], null);
        Assert.True(pause + Departure.Longest.TotalSeconds + 5 < pod.Spec.TerminationGracePeriodSeconds);
        Assert.False(Directory.Exists(Sandbox.PathOf("eelrp-data")), "its file system is read-only");
        await SetStatusAsync(pod, "Running");
        return silo;
    }

    private ProcessStartInfo Eelrp(Dictionary<string, string> variables, IEnumerable<string> arguments)
    {
        var command = Sandbox.Command("dotnet", [Sandbox.Eelrp, .. arguments]);
        variables.ToList().ForEach(variable => command.Environment[variable.Key] = variable.Value);
        return command;
    }

    private string OnVolume(string argument) => argument.Replace("/data", Sandbox.PathOf("data"));

    /// <summary>A pod's variables and arguments as the kubelet would fill them in.</summary>
    private async Task<(Dictionary<string, string> Variables, string[] Arguments)> LaunchAsync(V1Pod pod)
    {
        var container = pod.Spec.Containers.Single();
        Dictionary<string, string> variables = [];
        foreach (var variable in container.Env)
        {
            variables[variable.Name] = variable switch
            {
                { Value: { } value } => Expand(value),
                { ValueFrom.SecretKeyRef: { } secret } => System.Text.Encoding.UTF8.GetString(
                    (await Api.ReadNamespacedSecretAsync(secret.Name, Namespace)).Data[secret.Key]
                ),
                { ValueFrom.FieldRef.FieldPath: "status.podIP" } => "127.0.0.1",
                { ValueFrom.ResourceFieldRef.Resource: "requests.cpu" } =>
                    $"{Math.Ceiling(container.Resources.Requests["cpu"].ToDecimal())}",
                _ => throw new InvalidDataException($"{variable.Name} comes from somewhere unknown."),
            };
        }

        // Redis is told its folder again by whoever starts it, but the first one has to exist.
        Directory.CreateDirectory(Sandbox.PathOf("data"));
        return (variables, [.. container.Args.Select(Expand).Select(OnVolume)]);

        string Expand(string text) =>
            variables.Aggregate(text, (expanded, known) => expanded.Replace($"$({known.Key})", known.Value));
    }

    /// <param name="script">What should bring them about. Its output says why it has not.</param>
    private async Task<IList<V1Pod>> PodsAsync(string name, int count, Task<CommandResult> script = null)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(200))
        {
            var pods = (
                await Api.ListNamespacedPodAsync(
                    Namespace,
                    labelSelector: $"app.kubernetes.io/name={name}",
                    fieldSelector: "status.phase!=Failed"
                )
            ).Items;
            if (pods.Count == count)
            {
                var containers = pods.SelectMany(pod => pod.Spec.Containers.Concat(pod.Spec.InitContainers ?? []));
                Assert.All(containers.Where(_ => name.StartsWith("eelrp", StringComparison.Ordinal)), container =>
                    Assert.Equal("registry.example/team/eelrp:0.1.0", container.Image)
                );
                return pods;
            }

            Assert.False(script?.IsCompleted is true, script?.IsCompleted is true ? $"{await script}" : null);
            var events = await Api.CoreV1.ListNamespacedEventAsync(Namespace, fieldSelector: "reason=FailedCreate");
            Assert.True(clock.Elapsed.TotalSeconds < 60, $"no pod of {name}: {events.Items.LastOrDefault()?.Message}");
        }
    }

    private Task<V1Pod> SetStatusAsync(V1Pod pod, string phase, int? exitCode = null)
    {
        var container = pod.Spec.Containers.Single();
        object status = new
        {
            phase,
            conditions = new[] { new { type = "Ready", status = $"{exitCode is null}" } },
            containerStatuses = exitCode is null
                ? null
                : new[]
                {
                    new
                    {
                        name = container.Name,
                        image = container.Image,
                        state = new { terminated = new { exitCode } },
                    },
                },
        };
        return Api.PatchNamespacedPodStatusAsync(
            new V1Patch(new { status }, V1Patch.PatchType.MergePatch),
            pod.Name(),
            Namespace
        );
    }
}
