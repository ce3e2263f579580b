using k8s;
using k8s.Models;

namespace Eelrp.Tests;

/// <summary>A folder of deploy/ as kustomize renders it, read strictly: an unknown field is an error.</summary>
internal sealed class Manifests(List<object> objects)
{
    public static async Task<Manifests> RenderAsync(Sandbox sandbox, params string[] folders)
    {
        var rendered = await Task.WhenAll(
            folders.Select(folder => sandbox.ShellAsync(Installed.Kubectl, "kustomize", Fixtures.InRepository($"deploy/{folder}"))));
        return new Manifests(KubernetesYaml.LoadAllFromString(string.Join("---\n", rendered), strict: true));
    }

    public IEnumerable<(string Name, V1LabelSelector Selector, V1PodTemplateSpec Pod)> Workloads =>
    [
        .. All<V1Deployment>().Select(d => (d.Name(), d.Spec.Selector, d.Spec.Template)),
        .. All<V1StatefulSet>().Select(s => (s.Name(), s.Spec.Selector, s.Spec.Template)),
        .. All<V1Job>().Select(j => (j.Name(), j.Spec.Selector, j.Spec.Template)),
    ];

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    public V1Container Container(string workload) => Workloads.Single(w => w.Name == workload).Pod.Spec.Containers.Single();

    /// <summary>The one workload whose pods have these labels.</summary>
    public string Selected(IDictionary<string, string> labels) => Assert.Single(Workloads, w => labels.All(w.Pod.Metadata.Labels.Contains)).Name;

    /// <summary>The number of a container's port, given by name or number.</summary>
    public int Port(string workload, IntOrString port) =>
        Assert.Single(Container(workload).Ports, p => p.Name == port.Value || $"{p.ContainerPort}" == port.Value).ContainerPort;

    /// <summary>A container's variables and arguments as the kubelet would fill them in. A secret's value is its key.</summary>
    public (Dictionary<string, string> Variables, string[] Arguments) Launch(string workload)
    {
        var container = Container(workload);
        Dictionary<string, string> variables = [];
        foreach (var variable in container.Env)
        {
            variables[variable.Name] = variable switch
            {
                { Value: { } value } => Expand(value),
                { ValueFrom.SecretKeyRef: { Name: "eelrp" } secret } => secret.Key,
                { ValueFrom.FieldRef.FieldPath: "status.podIP" } => "127.0.0.1",
                { ValueFrom.ResourceFieldRef.Resource: "requests.cpu" } => $"{Math.Ceiling(container.Resources.Requests["cpu"].ToDecimal())}",
                _ => throw new InvalidDataException($"{variable.Name} comes from somewhere unknown."),
            };
        }

        return (variables, [.. container.Args.Select(Expand)]);

        string Expand(string text) => variables.Aggregate(text, (expanded, known) => expanded.Replace($"$({known.Key})", known.Value));
    }
}
