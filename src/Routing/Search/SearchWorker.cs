using System.Collections.Concurrent;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Search.Areas;

namespace Eelrp.Routing.Search;

/// <summary>Runs search tasks for one network, on any number of threads.</summary>
internal sealed class SearchWorker(Network network)
{
    private readonly ConcurrentDictionary<Network, Lazy<Area>> wholeAreas = [];

    /// <inheritdoc cref="Annealer.Run"/>
    public SearchResult Run(SearchTask task, long started, CancellationToken cancellation)
    {
        var searched = task.AvoidsPlaceholders ? network.WithoutPlaceholders : network;
        return new Annealer(searched, AreaOf(searched, task), task).Run(started, cancellation);
    }

    private Area AreaOf(Network searched, SearchTask task)
    {
        int[] customers = [.. task.Routes.SelectMany(route => route.Stops), .. task.Unrouted.Select(u => u.Customer)];
        int depots = searched.Depots.Length;
        if (customers.Length < searched.CustomerCount || depots > Math.Max(100, customers.Length / 4))
        {
            return new Area(searched, customers, Array.ConvertAll(task.Depots, share => share.Depot));
        }

        return wholeAreas
            .GetOrAdd(searched, _ => new Lazy<Area>(() =>
                new Area(
                    searched,
                    Bisection.InMapOrder([.. customers.Order()], searched.Travel),
                    [.. Enumerable.Range(0, depots)]
                )
            ))
            .Value;
    }
}
