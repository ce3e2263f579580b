using System.Diagnostics;

namespace Eelrp.Routing.Search;

/// <summary>Runs search tasks for one network, on any number of threads.</summary>
internal sealed class SearchWorker(Network network)
{
    private readonly Lazy<Area> whole = new(() =>
        new Area(network, [.. Enumerable.Range(0, network.CustomerCount)], [.. Enumerable.Range(0, network.Depots.Length)]));

    public SearchResult Run(SearchTask task, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        return new Annealer(network, AreaOf(task), task).Run(started, cancellation);
    }

    private Area AreaOf(SearchTask task)
    {
        int[] customers = [.. task.Routes.SelectMany(route => route.Stops), .. task.Unrouted.Select(unrouted => unrouted.Customer)];
        return customers.Length == network.CustomerCount && network.Depots.Length <= Math.Max(100, customers.Length / 4)
            ? whole.Value
            : new Area(network, customers, Array.ConvertAll(task.Depots, share => share.Depot));
    }
}
