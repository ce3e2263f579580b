using Eelrp.Master.Solve;
using Eelrp.Routing;
using Eelrp.Routing.Networks;
using static Eelrp.Master.Tuning.SearchParameters;

namespace Eelrp.Master.Heuristic.Depots;

/// <summary>
/// Finds the depot sets that look best by <see cref="RadialEstimate"/>, by annealing over drops, additions and swaps.
/// </summary>
internal sealed class DepotSetSampler(Network network, RadialEstimate estimate)
{
    private readonly Lock gate = new();
    private readonly int[] always = [.. network.UsableDepots.Where(network.IsAlwaysOpen)];
    private readonly int[] optional = network.OptionalDepots;
    private readonly Dictionary<int[], (double Opening, double Travel, double[] Prices)> known = new(DepotSet.Comparer);
    private Func<int[], double> surcharge = _ => 0;

    public RadialEstimate Radial => estimate;

    /// <summary>Adds a cost that the radial estimate does not see, and that is never negative, to every set.</summary>
    public void Surcharge(Func<int[], double> cost)
    {
        surcharge = cost;
        foreach (var (depots, entry) in known.ToArray())
        {
            known[depots] = entry with { Opening = entry.Opening + cost(depots) };
        }
    }

    /// <summary>Several threads may ask at once, while none explores.</summary>
    /// <param name="travelWeight">
    /// Scales the travel against the opening costs, since the estimate may be off either way.
    /// </param>
    public double Estimate(int[] depots, double travelWeight = 1)
    {
        lock (gate)
        {
            if (known.TryGetValue(depots, out var entry))
            {
                return entry.Opening + (travelWeight * entry.Travel);
            }
        }

        var (opening, supply) = (depots.Sum(network.OpeningCost) + surcharge(depots), estimate.Supply(depots));
        lock (gate)
        {
            known[depots] = (opening, supply.Cost, supply.Prices);
        }

        return opening + (travelWeight * supply.Cost);
    }

    /// <summary>The sets seen so far, the most promising first.</summary>
    public IEnumerable<int[]> Ranked(double travelWeight) =>
        known.Keys.ToArray().OrderBy(depots => Estimate(depots, travelWeight));

    /// <param name="timeUsed">The share of its time that is gone. It cools by that, or by its moves.</param>
    public void Explore(double travelWeight, int moves, SeededRandom random, Func<double> timeUsed)
    {
        if (known.Count == 0)
        {
            int[] enough = Greedy();
            Estimate(enough);
            Estimate(estimate.WithPayingDepots(enough));
        }

        int[] current = Ranked(travelWeight).First();
        double cost = Estimate(current, travelWeight),
            perDepot = cost / current.Length;
        for (
            int move = 0;
            optional.Length > 0 && Math.Max((double)move / moves, timeUsed()) is < 1 and var progress;
            move++
        )
        {
            double limit =
                cost + random.Allowance(Sampling.HotPerDepot * perDepot * Math.Pow(Sampling.ColdShare, progress));
            int[] next = Mutate(current, random);
            if (
                IsViable(next)
                && (known.ContainsKey(next) || LeastEstimate(next, current, travelWeight) < limit)
                && Estimate(next, travelWeight) < limit
            )
            {
                (current, cost) = (next, Estimate(next, travelWeight));
            }
        }
    }

    /// <summary>The sets that are one drop, addition or swap with a nearby depot away.</summary>
    public IEnumerable<int[]> Neighbours(int[] depots, int swapsPerDepot)
    {
        int[] open = [.. depots.Intersect(optional)],
            shut = [.. optional.Except(depots)];
        return open.Select(drop => depots.Except([drop]))
            .Concat(shut.Select(depots.Append))
            .Concat(
                open.SelectMany(drop =>
                    shut.OrderBy(add => Apart(drop, add))
                        .Take(swapsPerDepot)
                        .Select(add => depots.Except([drop]).Append(add))
                )
            )
            .Select(DepotSet.Of)
            .Where(IsViable);
    }

    private bool IsViable(IReadOnlyCollection<int> depots) => depots.Count > 0 && estimate.Allows(depots);

    private double Apart(int depot, int other) => network.Apart(depot, network.DepotNode(other));

    /// <summary>
    /// Opens the depot that serves a sample of the customers left most cheaply per unit, until there is room for all.
    /// </summary>
    private int[] Greedy()
    {
        int sampleSize = Math.Min(network.CustomerCount, 300);
        var left = Enumerable
            .Range(0, sampleSize)
            .Select(i => (int)((long)i * network.CustomerCount / sampleSize))
            .ToHashSet();
        double demand = Math.Max(network.OrderedDemand, 1e-12);
        var nearest = optional.ToDictionary(
            depot => depot,
            depot => left.OrderBy(c => estimate.UnitCost(depot, c)).ToArray()
        );

        // A depot's offer only worsens as customers are taken, so it is worked out again only when it comes to the top.
        var offers = new PriorityQueue<int, double>(optional.Select(depot => (depot, Offer(depot))));
        var open = always.ToList();
        while (
            !IsViable(open)
            && network.CandidatesAmong(open) < network.MaxCandidates
            && offers.TryDequeue(out int depot, out double offer)
        )
        {
            if (left.Count > 0 && Offer(depot) is var now && now > offer)
            {
                offers.Enqueue(depot, now);
                continue;
            }

            open.Add(depot);
            left.ExceptWith([.. Served(depot)]);
        }

        // Where few may open, the largest have the best chance of holding the demand.
        var largest = optional.OrderByDescending(depot => network.Depots[depot].Capacity).Take(network.MaxCandidates);
        return DepotSet.Of(IsViable(open) ? open : always.Concat(largest));

        IEnumerable<int> Served(int depot) =>
            nearest[depot]
                .Where(left.Contains)
                .Take((int)Math.Clamp(sampleSize * network.Depots[depot].Capacity / demand, 1, sampleSize));

        double Offer(int depot) =>
            (network.OpeningCost(depot) / Math.Min(network.Depots[depot].Capacity, demand))
            + Served(depot).Average(c => estimate.UnitCost(depot, c));
    }

    private int[] Mutate(int[] depots, SeededRandom random)
    {
        var (drops, adds) = random.Below(10) switch
        {
            0 => (1, 0),
            1 => (0, 1),
            2 => (2, 1),
            3 => (1, 2),
            4 or 5 => (2, 2),
            _ => (1, 1),
        };
        var next = depots.ToList();
        var dropped = new List<int>();
        for (int i = 0; i < drops && next.Count > 0; i++)
        {
            int drop = i == 0 || random.Chance(0.5) ? random.Pick(next) : Near(dropped[0], next);
            dropped.Add(drop);
            next.RemoveAll(depot => depot == drop && !network.IsAlwaysOpen(depot));
        }

        for (int i = 0; i < adds; i++)
        {
            next.Add(
                dropped.Count > 0 && random.Chance(Sampling.NearbyRate)
                    ? Near(dropped[i % dropped.Count], optional)
                    : random.Pick(optional)
            );
        }

        // Where room is scarce, one large depot stands for several small ones, and no step between the two is cheap.
        for (int i = 0; i < Sampling.MaxRebalanced && !IsViable(DepotSet.Of(next)); i++)
        {
            next.Add(random.Pick(optional));
        }

        // And the other way round. A short search on full depots misses the best sets without this.
        for (int i = random.Chance(Sampling.TrimRate) ? Sampling.MaxRebalanced : 0; i > 0; i--)
        {
            int[] spare = [.. next.Intersect(depots).Where(d => !network.IsAlwaysOpen(d))];
            int drop = spare.Length > 0 ? random.Pick(spare) : -1;
            next = IsViable([.. next.Except([drop])]) ? [.. next.Except([drop])] : next;
        }

        return DepotSet.Of(next);

        int Near(int depot, IReadOnlyList<int> among) =>
            Enumerable
                .Range(0, 1 + (among.Count / 5))
                .Select(_ => random.Pick(among))
                .MinBy(other => other == depot ? double.PositiveInfinity : Apart(depot, other));
    }

    // The current prices still bound the neighbour; a new depot borrows the price of the closest old one.
    private double LeastEstimate(int[] depots, int[] current, double travelWeight)
    {
        double[] prices = known[current].Prices;
        return depots.Sum(network.OpeningCost)
            + (travelWeight * estimate.LeastSupplyCost(depots, depot => prices[Closest(depot)]));

        int Closest(int depot) =>
            Array.BinarySearch(current, depot) is >= 0 and var i
                ? i
                : Enumerable.Range(0, current.Length).MinBy(j => Apart(depot, current[j]));
    }
}
