using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Eelrp.Tests.Support;

internal static class Authority
{
    /// <summary>
    /// Writes a folder like a Kubernetes TLS Secret: ca.crt, and tls.key with tls.crt for loopback. The certificate is
    /// signed by the authority, or by an intermediate that follows it in tls.crt.
    /// </summary>
    public static void WriteCertificates(this Sandbox sandbox, string folder, bool hasIntermediate = false)
    {
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using ECDsa rootKey = NewKey(),
            middleKey = NewKey(),
            key = NewKey();
        using var root = Signer(folder, rootKey).CreateSelfSigned(from, to);
        using var middle = Signer($"{folder}-middle", middleKey)
            .Create(root, from, to, [2])
            .CopyWithPrivateKey(middleKey);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        names.AddIpAddress(IPAddress.Loopback);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { names.Build() },
        }.Create(hasIntermediate ? middle : root, from, to, [1]);
        string chain = hasIntermediate ? middle.ExportCertificatePem() : "";
        sandbox.Write($"{folder}/ca.crt", root.ExportCertificatePem());
        sandbox.Write($"{folder}/tls.crt", $"{certificate.ExportCertificatePem()}\n{chain}");
        sandbox.Write($"{folder}/tls.key", key.ExportPkcs8PrivateKeyPem());
    }

    /// <summary>Redis's arguments for serving TLS alone, with the certificate in a folder.</summary>
    public static string[] RedisTls(this Sandbox sandbox, string folder, int port) =>
        [
            "--port",
            "0",
            "--tls-port",
            $"{port}",
            "--tls-auth-clients",
            "no",
            "--tls-cert-file",
            sandbox.PathOf($"{folder}/tls.crt"),
            "--tls-key-file",
            sandbox.PathOf($"{folder}/tls.key"),
        ];

    /// <summary>A client that trusts the folder's authority, and no other.</summary>
    public static SocketsHttpHandler Trusting(this Sandbox sandbox, string folder) =>
        new()
        {
            SslOptions =
            {
                CertificateChainPolicy = new X509ChainPolicy
                {
                    TrustMode = X509ChainTrustMode.CustomRootTrust,
                    RevocationMode = X509RevocationMode.NoCheck,
                    CustomTrustStore =
                    {
                        X509CertificateLoader.LoadCertificateFromFile(sandbox.PathOf($"{folder}/ca.crt")),
                    },
                },
            },
        };

    private static ECDsa NewKey() => ECDsa.Create(ECCurve.NamedCurves.nistP256);

    private static CertificateRequest Signer(string name, ECDsa key) =>
        new($"CN={name}", key, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { new X509BasicConstraintsExtension(true, false, 0, true) },
        };
}
