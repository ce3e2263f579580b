using Eelrp.Contracts;
using Eelrp.Master.Solve;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Benders;

/// <summary>
/// Turns the cuts of many days into rows of the master. Days are grouped, a group has one θ, and its row adds up one
/// cut of each of its days. A row joins only once a solution breaks it.
/// </summary>
internal sealed class DayGroups(Horizon horizon)
{
    private readonly Dictionary<int, List<BendersCut>> cuts = horizon.Days.ToDictionary(
        day => day.Index,
        _ => new List<BendersCut>()
    );
    private readonly List<BendersCut> feasibilityCuts = [];

    // The heaviest day is a group of its own.
    private readonly HorizonDay[][] groups =
    [
        .. horizon
            .Days.Index()
            .GroupBy(
                day =>
                    day.Index == 0
                        ? -1
                        : (day.Index - 1)
                            * (Proof.MaxGroups - 1)
                            / Math.Max(Proof.MaxGroups - 1, horizon.Days.Length - 1),
                day => day.Item
            )
            .Select(group => group.ToArray()),
    ];

    public int Count => groups.Length;

    public List<(int Group, BendersCut Row)> Rows { get; } = [];

    /// <summary>The master's last solution. Before the first, everything is open.</summary>
    public Point Latest { get; set; } =
        new(
            [.. horizon.Instance.Depots.Select(_ => 1.0)],
            [.. Enumerable.Range(0, horizon.Pairs).Select(pair => (double)horizon.MaxVehicles(pair))],
            null,
            null
        );

    /// <summary>False if the cut says nothing of these days.</summary>
    public bool TryAdd(BendersCut cut)
    {
        if (
            !cuts.TryGetValue(cut.Day ?? -1, out var own)
            || (cut.Co2Price > 0 && double.IsInfinity(horizon.Instance.MaxCo2Kg))
        )
        {
            return false;
        }

        (cut.IsFeasibilityCut ? feasibilityCuts : own).Add(cut);
        return true;
    }

    /// <summary>
    /// For each group, the sum of the cuts that are highest at the last solution, if that breaks it. Every day must
    /// have a cut.
    /// </summary>
    public bool AddBrokenRows(double size)
    {
        int before = Rows.Count;
        var broken = feasibilityCuts.FindAll(cut => At(cut, 0) > 1e-6 * cut.LargestTerm());
        feasibilityCuts.RemoveAll(broken.Contains);
        Rows.AddRange(broken.Select(cut => (0, cut)));
        foreach (var (g, days) in groups.Index())
        {
            double share = days.Sum(day => day.Share);
            double co2Kg = Latest.Co2Kg?[g] / share ?? 0;
            var row = Sum([.. days.Select(day => (day.Share, cuts[day.Index].MaxBy(cut => At(cut, co2Kg))!))]);
            if (!(At(row, share * co2Kg) <= Latest.Costs?[g] + (1e-6 * size * share)))
            {
                Rows.Add((g, row));
            }
        }

        return Rows.Count > before;

        double At(BendersCut cut, double co2Kg) => cut.At(Latest.Open, Latest.Fleet) - (cut.Co2Price * co2Kg);
    }

    // CO₂ is never negative, so the highest of its duals holds for all.
    private static BendersCut Sum((double Share, BendersCut Cut)[] terms)
    {
        return new BendersCut(
            terms.Sum(term => term.Share * term.Cut.Constant),
            Summed(cut => cut.PerDepot),
            Summed(cut => cut.PerRoute)
        )
        {
            Co2Price = terms.Max(term => term.Cut.Co2Price),
        };

        double[] Summed(Func<BendersCut, double[]> part) =>
            [.. part(terms[0].Cut).Select((_, i) => terms.Sum(term => term.Share * part(term.Cut)[i]))];
    }

    /// <summary>O and z, and each group's cost and CO₂, with its share.</summary>
    internal sealed record Point(double[] Open, double[] Fleet, double[]? Costs, double[]? Co2Kg);
}
