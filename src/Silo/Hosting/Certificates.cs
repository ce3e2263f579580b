using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Eelrp.Model;

namespace Eelrp.Silo.Hosting;

/// <summary>Reads PEM files from a folder that is laid out like a Kubernetes TLS Secret.</summary>
internal static class Certificates
{
    public static X509Certificate2 Own(string folder) => Read(folder, () =>
        {
            using var pem = X509Certificate2.CreateFromPemFile(
                Path.Combine(folder, "tls.crt"),
                Path.Combine(folder, "tls.key")
            );
            return ForTls(pem);
        });

    public static X509Certificate2Collection All(string file) => Read(file, () =>
        {
            X509Certificate2Collection certificates = [];
            certificates.ImportFromPemFile(file);
            return certificates.Count > 0 ? certificates : throw new CryptographicException("It holds no certificate.");
        });

    /// <summary>Windows cannot use a key for TLS that exists only in memory.</summary>
    public static X509Certificate2 ForTls(X509Certificate2 certificate) =>
        X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), password: null);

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
