using System.Net;
using Eelrp.Grains.Jobs;
using Eelrp.Model.Validation;

namespace Eelrp.Silo.Hosting;

/// <summary>The settings of <c>eelrp serve</c>. A class, so that no generated ToString can print its secrets.</summary>
internal sealed class ServerOptions
{
    /// <summary>Where HTTP listens, with semicolons between addresses.</summary>
    public string Urls { get; set; } = "http://127.0.0.1:8080";

    /// <summary>Required of every client if set, and required to listen beyond loopback.</summary>
    public string? ApiKey { get; set; }

    /// <summary>A folder with tls.crt and tls.key, for https addresses.</summary>
    public string? Https { get; set; }

    /// <summary>Where jobs are kept without Redis.</summary>
    public string DataFolder { get; set; } = "eelrp-data";

    public string? Redis { get; set; }

    /// <summary>
    /// A PEM file with the authority that signed Redis's certificate, if the system does not trust it.
    /// </summary>
    public string? RedisAuthority { get; set; }

    /// <summary>The address at which other silos reach this one.</summary>
    public IPAddress SiloAddress { get; set; } = IPAddress.Loopback;

    /// <summary>0 for any free port.</summary>
    public int SiloPort { get; set; }

    /// <summary>A folder with tls.crt, tls.key and ca.crt, for mutual TLS between silos.</summary>
    public string? SiloTls { get; set; }

    public long MaxBodyBytes { get; set; } = Limits.FileBytes;

    public double MaxSeconds { get; set; } = 24 * 3600;

    public JobSettings Jobs { get; set; } = new();
}
