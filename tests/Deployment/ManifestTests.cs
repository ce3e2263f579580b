using System.Text.RegularExpressions;
using k8s.Models;

namespace Eelrp.Tests.Deployment;

public sealed class ManifestTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("k8s")]
    [InlineData("observability")]
    public async Task Selectors_ports_and_names_agree(string folder)
    {
        var all = await Manifests.RenderAsync(sandbox, folder, "k8s/batch");

        foreach (var (name, selector, pod) in all.Workloads)
        {
            var container = all.Container(name);
            Assert.Equal(name, all.Selected(selector?.MatchLabels ?? pod.Metadata.Labels));
            Assert.True(
                pod.Spec.SecurityContext.RunAsNonRoot is true
                    && container.SecurityContext is { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false },
                name
            );
            Assert.Equal(["cpu", "memory"], container.Resources.Requests.Keys.Order());
            var probes = (
                (V1Probe[])[container.StartupProbe, container.LivenessProbe, container.ReadinessProbe]
            ).Select(p => p?.HttpGet?.Port ?? p?.TcpSocket?.Port);
            Assert.All(probes.Where(port => port is not null), port => all.Port(name, port));
            var claims = all.All<V1StatefulSet>()
                .Where(set => set.Name() == name)
                .SelectMany(set => set.Spec.VolumeClaimTemplates.Select(claim => claim.Name()));
            Assert.Equal(
                (pod.Spec.Volumes ?? []).Select(volume => volume.Name).Concat(claims).Order(),
                container.VolumeMounts.Select(mount => mount.Name).Order()
            );
            Assert.Empty(
                (pod.Spec.Volumes ?? [])
                    .Select(volume => volume.ConfigMap?.Name ?? volume.PersistentVolumeClaim?.ClaimName)
                    .OfType<string>()
                    .Except(all.All<V1ConfigMap>().Select(map => map.Name()))
                    .Except(all.All<V1PersistentVolumeClaim>().Select(claim => claim.Name()))
            );
        }

        Assert.All(all.All<V1Service>(), service =>
            Assert.All(service.Spec.Ports, port =>
                Assert.Equal(port.Port, all.Port(all.Selected(service.Spec.Selector), port.TargetPort))
            )
        );
        Assert.Equal("eelrp", all.Selected(Assert.Single(all.All<V1PodDisruptionBudget>()).Spec.Selector.MatchLabels));
        Assert.Equal("eelrp", Assert.Single(all.All<V2HorizontalPodAutoscaler>()).Spec.ScaleTargetRef.Name);

        // Only the API is open to anyone.
        var rules = all.All<V1NetworkPolicy>()
            .SelectMany(policy =>
                policy.Spec.Ingress.Select(rule =>
                    (
                        all.Port(all.Selected(policy.Spec.PodSelector.MatchLabels), rule.Ports.Single().Port),
                        rule.FromProperty is [var peer] ? all.Selected(peer.PodSelector.MatchLabels) : null
                    )
                )
            );
        Assert.Equal([(6379, "eelrp"), (8080, null), (11111, "eelrp")], rules.Order());

        // Every host and port that a setting names is a service.
        var settings = all
            .Workloads.Select(w => all.Container(w.Name))
            .SelectMany(c => (c.Env ?? []).Select(variable => variable.Value).Concat(c.Args ?? []))
            .Concat(
                all.All<V1ConfigMap>()
                    .SelectMany(map =>
                        map.Data.Where(file => file.Key.EndsWith("yaml", StringComparison.Ordinal))
                            .Select(file => file.Value)
                    )
            );
        var addresses = Regex
            .Matches(string.Join('\n', settings), @"\b([a-z][a-z-]+)(?::|\.eelrp\.svc.*port: )(\d{4})")
            .Select(match => $"{match.Groups[1]}:{match.Groups[2]}")
            .ToList();
        Assert.Equal(folder == "k8s" ? 2 : 7, addresses.Count);
        Assert.Empty(
            addresses.Except(
                all.All<V1Service>()
                    .SelectMany(service => service.Spec.Ports.Select(port => $"{service.Name()}:{port.Port}"))
            )
        );
        Assert.Contains(
            $"USER {all.Workloads.Single(w => w.Name == "eelrp").Pod.Spec.SecurityContext.RunAsUser}",
            File.ReadAllText(Fixtures.InRepository("Dockerfile"))
        );
    }
}
