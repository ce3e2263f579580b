using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Eelrp.Model;
using Orleans.Connections.Security;

namespace Eelrp.Silo.Hosting;

/// <summary>
/// What a silo shows to the others over mutual TLS, and whom it lets in. Names are not checked, since pod addresses
/// change.
/// </summary>
internal sealed record SiloIdentity(X509Certificate2 Own, Func<X509Certificate2, bool> Trusts)
{
    // Anyone who connects sees the public key, and could try API keys against it. This makes each try slow.
    private const int KeyRounds = 600_000;

    /// <summary>Null for a silo on loopback with neither certificates nor a key.</summary>
    /// <exception cref="BadInputException">Other machines could reach the silo port without credentials.</exception>
    public static SiloIdentity? Of(ServerOptions options) =>
        options.SiloTls is { } folder ? FromAuthority(folder)
        : options.ApiKey is { } key ? FromKey(key)
        : IPAddress.IsLoopback(options.SiloAddress) ? null
        : throw new BadInputException(
            $"--silo-address: {options.SiloAddress} can be reached from other machines, so silos have to know each "
                + "other. Set the same EELRP_API_KEY on all, or give --silo-tls."
        );

    /// <summary>All silos derive one key pair from the API key, and trust only a peer that holds it.</summary>
    public static SiloIdentity FromKey(string apiKey)
    {
        byte[] secret = Rfc2898DeriveBytes.Pbkdf2(apiKey, "eelrp silo"u8, KeyRounds, HashAlgorithmName.SHA256, 32);

        // A private key must be below the order of the curve.
        secret[0] &= 0x7f;
        using var pair = ECDsa.Create(new ECParameters { Curve = ECCurve.NamedCurves.nistP256, D = secret });
        using var signed = new CertificateRequest("CN=eelrp", pair, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddYears(20)
        );
        byte[] publicKey = signed.GetPublicKey();
        return new(Certificates.ForTls(signed), peer => peer.GetPublicKey().SequenceEqual(publicKey));
    }

    public void Require(ISiloBuilder silo) =>
        silo.UseTls(tls =>
        {
            tls.LocalCertificate = Own;
            tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
            tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "eelrp";
            tls.RemoteCertificateValidation = (certificate, _, _) => Trusts(certificate);
        });

    private static SiloIdentity FromAuthority(string folder)
    {
        var own = Certificates.Own(folder);
        var intermediates = Certificates.All(Path.Combine(folder, "tls.crt"));
        var authorities = Certificates.All(Path.Combine(folder, "ca.crt"));
        return new(own, peer =>
        {
            using var chain = new X509Chain();
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
            chain.ChainPolicy.DisableCertificateDownloads = true;
            chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
            chain.ChainPolicy.ExtraStore.AddRange(intermediates);
            return chain.Build(peer);
        });
    }
}
