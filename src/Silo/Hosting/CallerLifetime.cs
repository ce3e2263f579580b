using Microsoft.Extensions.Hosting;

namespace Eelrp.Silo.Hosting;

/// <summary>Leaves Ctrl-C and SIGTERM to the program that runs the silo.</summary>
internal sealed class CallerLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
