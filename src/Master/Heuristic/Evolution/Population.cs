using Eelrp.Model.Validation;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Evolution;

/// <summary>
/// Good plans that differ from each other. As in hybrid genetic search (Vidal 2022), a plan survives by cost and by
/// novelty.
/// </summary>
internal sealed class Population(Network network)
{
    private readonly List<Member> members = [];

    public Candidate Best => members[0].Plan;

    /// <summary>Best first.</summary>
    public IEnumerable<Candidate> Plans => members.Select(member => member.Plan);

    public void Add(Candidate plan, int size)
    {
        var newcomer = new Member(plan with { Collected = [] }, network.CustomerCount);
        int place = members.Count(member => member.Plan.Cost <= plan.Cost);
        foreach (var other in members)
        {
            newcomer.Distances.Add(newcomer.Distance(other));
            other.Distances.Insert(place, newcomer.Distances[^1]);
        }

        int twin = newcomer.Distances.FindIndex(distance => distance <= Breeding.TwinDistance);
        newcomer.Distances.Insert(place, 0);
        members.Insert(place, newcomer);
        if (twin >= 0)
        {
            RemoveAt(twin < place ? place : twin + 1);
        }

        while (members.Count > Math.Max(1, size))
        {
            int[] byNovelty = [.. Enumerable.Range(0, members.Count).OrderByDescending(Novelty)];
            double weight = Math.Max(0, 1 - ((double)Breeding.Elite / members.Count));
            RemoveAt(
                Enumerable.Range(1, members.Count - 1).MaxBy(rank => rank + (weight * Array.IndexOf(byNovelty, rank)))
            );
        }
    }

    /// <summary>The cheaper of two drawn at random.</summary>
    public Candidate Pick(SeededRandom random, Candidate? other = null)
    {
        int rank = Math.Min(random.Below(members.Count), random.Below(members.Count));
        return members[
            ReferenceEquals(members[rank].Plan, other)
                ? (rank + 1 + random.Below(Math.Max(1, members.Count - 1))) % members.Count
                : rank
        ].Plan;
    }

    /// <summary>The sum of its distances to its closest rivals, and to itself.</summary>
    private int Novelty(int index)
    {
        Span<int> least = stackalloc int[1 + Breeding.CloseRivals];
        least.Fill(int.MaxValue);
        foreach (int distance in members[index].Distances)
        {
            if (distance < least[^1])
            {
                least[^1] = distance;
                least.Sort();
            }
        }

        int sum = 0;
        foreach (int distance in least[..Math.Min(least.Length, members.Count)])
        {
            sum += distance;
        }

        return sum;
    }

    private void RemoveAt(int index)
    {
        members.RemoveAt(index);
        members.ForEach(member => member.Distances.RemoveAt(index));
    }

    private sealed class Member
    {
        // Each customer's neighbours on its route, in either direction; a depot counts with the vehicle type.
        private readonly long[] links;

        public Member(Candidate plan, int customers)
        {
            Plan = plan;
            links = new long[customers];
            foreach (var route in plan.Routes)
            {
                int[] path = [-1 - route.Depot - (Limits.Depots * route.Vehicle), .. route.Stops];
                for (int i = 1; i < path.Length; i++)
                {
                    links[path[i]] = (long)(
                        SeededRandom.Mix((ulong)path[i - 1]) + SeededRandom.Mix((ulong)path[(i + 1) % path.Length])
                    );
                }
            }
        }

        public Candidate Plan { get; }

        /// <summary>To each member, in their order. They are worked out once, since admission is serial.</summary>
        public List<int> Distances { get; } = [];

        /// <summary>How many customers have other neighbours.</summary>
        public int Distance(Member other)
        {
            int differing = 0;
            for (int customer = 0; customer < links.Length; customer++)
            {
                differing += links[customer] == other.links[customer] ? 0 : 1;
            }

            return differing;
        }
    }
}
