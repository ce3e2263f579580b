using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Eelrp.Model;
using Orleans.Connections.Security;

namespace Eelrp.Silo.Hosting;

/// <summary>Reads PEM files from a folder that is laid out like a Kubernetes TLS Secret.</summary>
internal static class Certificates
{
    // Windows cannot use a key for TLS that was loaded straight from PEM.
    public static X509Certificate2 Own(string folder) => Read(folder, () =>
        {
            using var pem = X509Certificate2.CreateFromPemFile(
                Path.Combine(folder, "tls.crt"),
                Path.Combine(folder, "tls.key")
            );
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
        });

    public static X509Certificate2Collection All(string file) => Read(file, () =>
        {
            X509Certificate2Collection certificates = [];
            certificates.ImportFromPemFile(file);
            return certificates.Count > 0 ? certificates : throw new CryptographicException("It holds no certificate.");
        });

    /// <summary>
    /// Both ends must show a certificate that the folder's authority signed. Names are not checked, since pod addresses
    /// change.
    /// </summary>
    public static void UseMutualTls(this ISiloBuilder silo, string folder)
    {
        var (own, intermediates, authorities) = (
            Own(folder),
            All(Path.Combine(folder, "tls.crt")),
            All(Path.Combine(folder, "ca.crt"))
        );
        silo.UseTls(tls =>
        {
            tls.LocalCertificate = own;
            tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
            tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "eelrp";
            tls.RemoteCertificateValidation = (certificate, _, _) =>
            {
                using var chain = new X509Chain();
                chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
                chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
                chain.ChainPolicy.DisableCertificateDownloads = true;
                chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
                chain.ChainPolicy.ExtraStore.AddRange(intermediates);
                return chain.Build(certificate);
            };
        });
    }

    private static T Read<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException($"The certificate cannot be read: {e.Message}") { File = path };
        }
    }
}
