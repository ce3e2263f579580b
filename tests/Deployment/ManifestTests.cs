using System.Text.RegularExpressions;
using k8s.Models;

namespace Eelrp.Tests;

[Collection(nameof(Alone))]
public sealed class ManifestTests : Servers
{
    [Theory]
    [InlineData("k8s")]
    [InlineData("observability")]
    public async Task Selectors_ports_and_names_agree(string folder)
    {
        var all = await Manifests.RenderAsync(Sandbox, folder, "k8s/batch");

        foreach (var (name, selector, pod) in all.Workloads)
        {
            var container = all.Container(name);
            Assert.Equal(name, all.Selected(selector?.MatchLabels ?? pod.Metadata.Labels));
            Assert.True(pod.Spec.SecurityContext.RunAsNonRoot is true && container.SecurityContext is { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false }, name);
            Assert.Equal(["cpu", "memory"], container.Resources.Requests.Keys.Order());
            var probes = ((V1Probe[])[container.StartupProbe, container.LivenessProbe, container.ReadinessProbe])
                .Select(p => p?.HttpGet?.Port ?? p?.TcpSocket?.Port);
            Assert.All(probes.Where(port => port is not null), port => all.Port(name, port));
            var claims = all.All<V1StatefulSet>().Where(set => set.Name() == name)
                .SelectMany(set => set.Spec.VolumeClaimTemplates.Select(claim => claim.Name()));
            Assert.Equal(
                (pod.Spec.Volumes ?? []).Select(volume => volume.Name).Concat(claims).Order(), container.VolumeMounts.Select(mount => mount.Name).Order());
            Assert.Empty((pod.Spec.Volumes ?? []).Select(volume => volume.ConfigMap?.Name ?? volume.PersistentVolumeClaim?.ClaimName).OfType<string>()
                .Except(all.All<V1ConfigMap>().Select(map => map.Name())).Except(all.All<V1PersistentVolumeClaim>().Select(claim => claim.Name())));
        }

        Assert.All(all.All<V1Service>(), service =>
            Assert.All(service.Spec.Ports, port => Assert.Equal(port.Port, all.Port(all.Selected(service.Spec.Selector), port.TargetPort))));
        Assert.Equal("eelrp", all.Selected(Assert.Single(all.All<V1PodDisruptionBudget>()).Spec.Selector.MatchLabels));
        Assert.Equal("eelrp", Assert.Single(all.All<V2HorizontalPodAutoscaler>()).Spec.ScaleTargetRef.Name);

        // Only the API is open to anyone.
        var rules = all.All<V1NetworkPolicy>().SelectMany(policy => policy.Spec.Ingress.Select(rule =>
            (all.Port(all.Selected(policy.Spec.PodSelector.MatchLabels), rule.Ports.Single().Port),
                rule.FromProperty is [var peer] ? all.Selected(peer.PodSelector.MatchLabels) : null)));
        Assert.Equal([(6379, "eelrp"), (8080, null), (11111, "eelrp")], rules.Order());

        // Every host and port that a setting names is a service.
        var settings = all.Workloads.Select(w => all.Container(w.Name)).SelectMany(c => (c.Env ?? []).Select(variable => variable.Value).Concat(c.Args ?? []))
            .Concat(all.All<V1ConfigMap>().SelectMany(map =>
                map.Data.Where(file => file.Key.EndsWith("yaml", StringComparison.Ordinal)).Select(file => file.Value)));
        var addresses = Regex.Matches(string.Join('\n', settings), @"\b([a-z][a-z-]+)(?::|\.eelrp\.svc.*port: )(\d{4})")
            .Select(match => $"{match.Groups[1]}:{match.Groups[2]}").ToList();
        Assert.Equal(folder == "k8s" ? 2 : 7, addresses.Count);
        Assert.Empty(addresses.Except(all.All<V1Service>().SelectMany(service => service.Spec.Ports.Select(port => $"{service.Name()}:{port.Port}"))));
        Assert.Contains(
            $"USER {all.Workloads.Single(w => w.Name == "eelrp").Pod.Spec.SecurityContext.RunAsUser}", File.ReadAllText(Fixtures.InRepository("Dockerfile")));
    }

    /// <summary>Only the addresses are changed, to free ports on loopback.</summary>
    [Fact]
    public async Task Redis_a_silo_and_the_batch_run_with_the_manifests_own_arguments_and_variables()
    {
        var all = await Manifests.RenderAsync(Sandbox, "k8s", "k8s/batch");
        var (silo, batch, container) = (all.Launch("eelrp"), all.Launch("eelrp-batch"), all.Container("eelrp"));
        var redis = await RedisAsync(_ => all.Launch("redis").Arguments.Select(argument => argument == "/data" ? Sandbox.Folder : argument));
        Assert.Equal(
            ($"http://*:{all.Port("eelrp", "http")}", $"{all.Port("eelrp", "silo")}"), (silo.Variables["EELRP_URLS"], silo.Variables["EELRP_SILO_PORT"]));
        (silo.Variables["EELRP_URLS"], silo.Variables["EELRP_SILO_PORT"]) = ("http://127.0.0.1:0", $"{Installed.FreePort()}");
        silo.Variables.ToList().ForEach(variable => Sandbox.Variables[variable.Key] = variable.Value.Replace("redis:6379", redis.Address));

        Assert.Equal("serve", silo.Arguments[0]);
        var server = await ServeAsync(silo.Arguments[1..]);

        using var kubelet = new HttpClient { BaseAddress = server.Http.BaseAddress };
        foreach (var probe in (V1Probe[])[container.StartupProbe, container.LivenessProbe, container.ReadinessProbe])
        {
            (await kubelet.GetAsync(probe.HttpGet.Path)).EnsureSuccessStatusCode();
        }

        Assert.Equal(2, (int)(await server.GetAsync("v1/silos"))["silos"][0]["threads"]);
        Assert.Empty(Directory.GetFileSystemEntries(Sandbox.Folder));

        Sandbox.Variables.Clear();
        batch.Variables.ToList().ForEach(variable => Sandbox.Variables[variable.Key] = variable.Value);
        Sandbox.Write("data/instances/paper.json", File.ReadAllText(Fixtures.Case(Paper)));
        var run = await Sandbox.RunAsync([.. batch.Arguments.Select(argument => argument.Replace("/data", "data").Replace("http://eelrp:8080", server.Url))]);
        Assert.Equal((0, "optimal"), (run.ExitCode, (string)Sandbox.Json("data/plans/paper.plan.json")["status"]));
        Assert.Equal(0, await TerminateAsync(server.Process));
    }
}
