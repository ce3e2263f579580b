namespace Eelrp.Grains.Queue;

/// <summary>A job that wants threads.</summary>
/// <param name="Home">The silo of its master, if it runs already.</param>
internal sealed record Claimant(string Id, string? Home, int? MaxThreads);

/// <summary>
/// Shares the cluster's threads evenly among as many jobs as can each have their minimum. No thread is given twice.
/// </summary>
internal static class Sharing
{
    /// <param name="jobs">In their order of precedence.</param>
    /// <returns>The threads of each job that is to run. The first silo is where its master belongs.</returns>
    public static Dictionary<string, Allotment[]> Allot(
        IEnumerable<Allotment> silos,
        IEnumerable<Claimant> jobs,
        int threadsPerJob
    )
    {
        var free = silos.ToDictionary(silo => silo.Silo, silo => silo.Threads);
        int left = free.Values.Sum(),
            promised = 0,
            fewest = Math.Min(threadsPerJob, left);
        var chosen = jobs.TakeWhile(job =>
                fewest > 0 && (promised += Math.Min(fewest, job.MaxThreads ?? fewest)) <= left
            )
            .ToList();

        // Modest jobs go first, so that what they leave is shared among the others.
        Dictionary<string, int> wanted = [];
        foreach (var job in chosen.OrderBy(job => job.MaxThreads ?? int.MaxValue))
        {
            int others = chosen.Count - wanted.Count;
            left -= wanted[job.Id] = Math.Min(job.MaxThreads ?? left, (left + others - 1) / others);
        }

        var allotted = chosen.ToDictionary(job => job.Id, _ => new List<Allotment>());
        chosen.ForEach(job => Give(job, job.Home));
        foreach (var job in chosen)
        {
            while (wanted[job.Id] > 0)
            {
                Give(job, free.MaxBy(silo => silo.Value).Key);
            }
        }

        return allotted.ToDictionary(job => job.Key, job => job.Value.ToArray());

        void Give(Claimant job, string? silo)
        {
            if (silo is not null && Math.Min(wanted[job.Id], free.GetValueOrDefault(silo)) is > 0 and var threads)
            {
                allotted[job.Id].Add(new Allotment(silo, threads));
                wanted[job.Id] -= threads;
                free[silo] -= threads;
            }
        }
    }
}
