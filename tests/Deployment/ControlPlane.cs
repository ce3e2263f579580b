using System.Diagnostics;
using Eelrp.Bench.Cluster;
using k8s;

namespace Eelrp.Tests.Deployment;

/// <summary>A real etcd, API server and controller manager on loopback. With no node, no pod starts.</summary>
internal sealed class ControlPlane(Sandbox sandbox)
{
    public static readonly string[] Programs = ["etcd", "kube-apiserver", "kube-controller-manager", "kubectl"];

    private const string Controllers =
        "deployment,replicaset,statefulset,job,horizontalpodautoscaling,serviceaccount,"
        + "garbagecollector,pvc-protection";

    private readonly List<(Process Process, Task<string> Log)> started = [];

    public Kubernetes Client { get; private set; }

    /// <summary>From here on, the sandbox's kubectl talks to this server.</summary>
    public async Task StartAsync()
    {
        string etcd = $"http://127.0.0.1:{RedisProcess.FreePort()}",
            token = Guid.NewGuid().ToString();
        int port = RedisProcess.FreePort();
        sandbox.WriteCertificates("api");
        string config = sandbox.Variables["KUBECONFIG"] = sandbox.PathOf(
            sandbox.Write(
                "kubeconfig",
                $$$"""
                apiVersion: v1
                kind: Config
                clusters:
                  - {name: test, cluster: {server: "https://127.0.0.1:{{{port}}}", certificate-authority: api/ca.crt}}
                users: [{name: test, user: {token: "{{{token}}}"}}]
                contexts: [{name: test, context: {cluster: test, user: test}}]
                current-context: test
                """
            )
        );
        sandbox.Variables["KUBECACHEDIR"] = sandbox.PathOf("kube-cache");
        Start(
            "etcd",
            "--data-dir=etcd",
            $"--listen-client-urls={etcd}",
            $"--advertise-client-urls={etcd}",
            $"--listen-peer-urls=http://127.0.0.1:{RedisProcess.FreePort()}",
            "--unsafe-no-fsync"
        );
        Start(
            "kube-apiserver",
            $"--etcd-servers={etcd}",
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            $"--secure-port={port}",
            "--tls-cert-file=api/tls.crt",
            "--tls-private-key-file=api/tls.key",
            $"--token-auth-file={sandbox.Write("tokens.csv", $"{token},test,test,system:masters")}",
            "--service-account-issuer=test",
            "--service-account-key-file=api/tls.crt",
            "--service-account-signing-key-file=api/tls.key",
            "--service-cluster-ip-range=10.96.0.0/24",
            "--endpoint-reconciler-type=none",
            "--authorization-mode=RBAC"
        );

        var clock = Stopwatch.StartNew();
        var asking = sandbox.Command("kubectl", "get", "--raw=/readyz");
        while ((await Sandbox.FinishAsync(Process.Start(asking))).ExitCode != 0)
        {
            var ended = started.Find(program => program.Process.HasExited);
            Assert.Null(ended.Log is null ? null : await ended.Log);
            Assert.True(clock.Elapsed.TotalMinutes < 2, "The API server did not become ready.");
            await Task.Delay(500);
        }

        Start(
            "kube-controller-manager",
            $"--kubeconfig={config}",
            $"--controllers={Controllers}",
            "--secure-port=0",
            "--leader-elect=false",
            "--horizontal-pod-autoscaler-sync-period=1s"
        );
        Client = new Kubernetes(KubernetesClientConfiguration.BuildConfigFromConfigFile(config));
    }

    public void Stop()
    {
        Client?.Dispose();
        foreach (var (process, _) in started)
        {
            process.Kill();
            process.WaitForExit();
        }
    }

    private void Start(string program, params string[] arguments)
    {
        var process = Process.Start(sandbox.Command(program, arguments));
        _ = process.StandardOutput.ReadToEndAsync();
        started.Add((process, process.StandardError.ReadToEndAsync()));
    }
}

public sealed class ControlPlaneFactAttribute : FactAttribute
{
    public ControlPlaneFactAttribute() =>
        Skip = ControlPlane.Programs.Where(program => Installed.Find(program) is null).ToList() is [_, ..] missing
            ? $"It needs {string.Join(", ", missing)} on the PATH. See docs/contributing.md."
            : null;
}
