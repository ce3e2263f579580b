using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace Eelrp.Silo.Hosting;

/// <summary>Stands in for Orleans's socket listeners in a silo that has no peers, so that it opens no port.</summary>
internal sealed class SocketlessListener(EndPoint endPoint) : IConnectionListener
{
    private readonly TaskCompletionSource<ConnectionContext?> unbound = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );

    public EndPoint EndPoint => endPoint;

    /// <summary>
    /// Orleans keeps its keys for the listener factories to itself, so they are taken from the registrations.
    /// </summary>
    public static void ReplaceListeners(IServiceCollection services)
    {
        foreach (
            var socket in services
                .Where(s => s.IsKeyedService && s.ServiceType == typeof(IConnectionListenerFactory))
                .ToList()
        )
        {
            services.Remove(socket);
            services.AddKeyedSingleton<IConnectionListenerFactory>(socket.ServiceKey, new Factory());
        }
    }

    public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) =>
        new(unbound.Task);

    public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

    public ValueTask DisposeAsync()
    {
        unbound.TrySetResult(null);
        return ValueTask.CompletedTask;
    }

    private sealed class Factory : IConnectionListenerFactory
    {
        public ValueTask<IConnectionListener> BindAsync(
            EndPoint endpoint,
            CancellationToken cancellationToken = default
        ) => new(new SocketlessListener(endpoint));
    }
}
