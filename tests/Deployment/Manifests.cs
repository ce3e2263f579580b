using k8s;
using k8s.Models;

namespace Eelrp.Tests.Deployment;

/// <summary>A folder of deploy/ as kustomize renders it, read strictly: an unknown field is an error.</summary>
internal sealed class Manifests(List<object> objects)
{
    public static async Task<Manifests> RenderAsync(Sandbox sandbox, params string[] folders)
    {
        var rendered = await Task.WhenAll(
            folders.Select(folder =>
                sandbox.ShellAsync(Installed.Kubectl, "kustomize", Fixtures.InRepository($"deploy/{folder}"))
            )
        );
        return new Manifests(KubernetesYaml.LoadAllFromString(string.Join("---\n", rendered), strict: true));
    }

    public IEnumerable<(string Name, V1LabelSelector Selector, V1PodTemplateSpec Pod)> Workloads =>
        [
            .. All<V1Deployment>().Select(d => (d.Name(), d.Spec.Selector, d.Spec.Template)),
            .. All<V1StatefulSet>().Select(s => (s.Name(), s.Spec.Selector, s.Spec.Template)),
            .. All<V1Job>().Select(j => (j.Name(), j.Spec.Selector, j.Spec.Template)),
        ];

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    public V1Container Container(string workload) =>
        Workloads.Single(w => w.Name == workload).Pod.Spec.Containers.Single();

    /// <summary>The one workload whose pods have these labels.</summary>
    public string Selected(IDictionary<string, string> labels) =>
        Assert.Single(Workloads, w => labels.All(w.Pod.Metadata.Labels.Contains)).Name;

    /// <summary>The number of a container's port, given by name or number.</summary>
    public int Port(string workload, IntOrString port) =>
        Assert
            .Single(Container(workload).Ports, p => p.Name == port.Value || $"{p.ContainerPort}" == port.Value)
            .ContainerPort;
}
