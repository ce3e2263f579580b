namespace Eelrp.Grains.Workers;

/// <summary>The silos that hold a job's instance, with the threads that the job may use on each.</summary>
/// <param name="home">The silo of the job's master.</param>
internal sealed class JobSilos(string home)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, Member> members = new() { [home] = new Member(home, isHome: true) };

    /// <summary>Raised with the new number of threads.</summary>
    public event Action<int>? Changed;

    public IReadOnlyList<string> Addresses => Locked(() => members.Keys.ToArray());

    public int Threads => Locked(() => Math.Max(1, members.Values.Sum(member => member.Threads)));

    public void Set(string silo, int threads)
    {
        lock (gate)
        {
            members.TryAdd(silo, new Member(silo, isHome: false));
            members[silo].Threads = threads;
        }

        Changed?.Invoke(Threads);
    }

    /// <summary>Gives up on a silo and on the slices that it has not answered, until it is set again.</summary>
    public void Drop(string silo)
    {
        if (Locked(() => silo != home && members.Remove(silo, out var member) ? member : null) is { } dropped)
        {
            Changed?.Invoke(Threads);
            _ = dropped.Lost.CancelAsync();
        }
    }

    /// <summary>
    /// A silo for one slice: one with a thread to spare, the favourite or else at home or away as preferred. Failing
    /// that, the least crowded.
    /// </summary>
    /// <returns>The silo, and a number that no other slice of the job is likely to have there.</returns>
    public (Member Member, int Number) Take(bool prefersHome, string? favourite = null) =>
        Locked(() =>
        {
            var chosen = members.Values.MinBy(member =>
                (
                    member.Busy >= member.Threads ? 2
                    : member.Silo == favourite ? -1
                    : member.IsHome == prefersHome ? 0
                    : 1,
                    (member.Busy + 1.0) / member.Threads,
                    !member.IsHome
                )
            )!;
            return (chosen, chosen.Busy++);
        });

    public void Release(Member member) => Locked(() => member.Busy--);

    private T Locked<T>(Func<T> work)
    {
        lock (gate)
        {
            return work();
        }
    }

    internal sealed class Member(string silo, bool isHome)
    {
        public string Silo => silo;

        public bool IsHome => isHome;

        public int Threads { get; set; }

        public int Busy { get; set; }

        public CancellationTokenSource Lost { get; } = new();
    }
}
