using Eelrp.Contracts;
using Eelrp.Contracts.Days;
using Eelrp.Master.Days.Runtime;
using Eelrp.Master.Runtime;
using Eelrp.Model;
using Google.OrTools.LinearSolver;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Days.Bounding;

/// <summary>
/// The Benders master of many days: minimise Σ F_h × O_h + Σ o_k × z_hk + Σ w_d × θ_d, with room for the heaviest day,
/// and under each day's cuts. Days are grouped, and a group's row adds up one cut of each of its days.
/// </summary>
internal sealed class HorizonMaster(Horizon horizon)
{
    // A row with larger terms would cost the solver its accuracy, and with it the bound's validity.
    private const double LargestTerm = 1e6;

    private readonly Lock gate = new();
    private readonly List<DayCut>[] cuts = Array.ConvertAll(horizon.Days, _ => new List<DayCut>());
    private readonly int[][] groups =
    [
        .. Enumerable
            .Range(0, horizon.Days.Length)
            .GroupBy(day =>
                day == 0
                    ? -1
                    : (day - 1) * (Proof.MaxGroups - 1) / Math.Max(Proof.MaxGroups - 1, horizon.Days.Length - 1)
            )
            .Select(group => group.ToArray()),
    ];
    private readonly List<(int Group, DayCut Row)> rows = [];
    private readonly List<BendersCut> feasibilityCuts = [];

    /// <summary>Those of them that some solution has broken.</summary>
    private readonly List<BendersCut> limits = [];
    private Point point = new(
        [.. Enumerable.Repeat(1.0, horizon.Instance.Depots.Count)],
        [.. Enumerable.Repeat((double)horizon.Days.Max(day => day.Orders), horizon.Pairs)],
        null,
        null
    );
    private double peakDemand;

    public int CutCount { get; private set; }

    public int Solves { get; private set; }

    /// <summary>The depots and the fleet that look cheapest under the cuts; null if the solver found none.</summary>
    public (int[] Depots, double[] Fleet)? Proposal { get; private set; }

    public void Add(int day, DayProof proof)
    {
        lock (gate)
        {
            // Without a cap, a cut that prices CO₂ says nothing.
            var byKind = proof
                .Cuts.Where(cut => cut.Co2Price == 0 || double.IsFinite(horizon.Instance.MaxCo2Kg))
                .ToLookup(cut => cut.Cut.IsFeasibilityCut);
            cuts[day].AddRange(byKind[false]);
            feasibilityCuts.AddRange(byKind[true].Select(cut => cut.Cut));
            (CutCount, peakDemand) = (CutCount + proof.Cuts.Length, Math.Max(peakDemand, proof.LeastDemand));
        }
    }

    /// <summary>A bound on the objective. Every day must have a cut.</summary>
    /// <param name="size">About how large the objective is, without the revenue.</param>
    public double Solve(double size, double seconds, CancellationToken cancellation)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        double bound = double.NegativeInfinity;
        for (int i = 0; i < Proof.MaxResolves && clock.Elapsed.TotalSeconds < seconds && AddBrokenRows(size); i++)
        {
            bound = Math.Max(bound, SolveOnce(size, seconds - clock.Elapsed.TotalSeconds, cancellation));
            if (Proposal is null)
            {
                break;
            }
        }

        return bound;
    }

    private static double Largest(BendersCut cut) =>
        cut.PerDepot.Concat(cut.PerRoute).Append(cut.Constant).Max(Math.Abs);

    /// <summary>The given terms ≥ the cut × the factor.</summary>
    private static void AddCut(FirstStage stage, BendersCut cut, double factor, (Variable, double)[] given) =>
        stage.Mip.AddCut(
            cut.Constant * factor,
            [
                .. given,
                .. stage.Open.Select(open => (open.Value, -cut.PerDepot[open.Key] * factor)),
                .. stage.Fleet.Select(count => (count.Value, -cut.PerRoute[count.Key] * factor)),
            ]
        );

    /// <summary>For each group, the sum of the cuts that are highest at the last solution, if that breaks it.</summary>
    private bool AddBrokenRows(double size)
    {
        int before = rows.Count + limits.Count;
        lock (gate)
        {
            limits.AddRange(
                feasibilityCuts
                    .Where(cut => cut.At(point.Open, point.Fleet) > 1e-6 * Largest(cut))
                    .Except(limits)
                    .ToList()
            );
            foreach (var (g, days) in groups.Index())
            {
                double share = days.Sum(day => horizon.Days[day].Share),
                    co2Kg = point.Co2Kg?[g] / share ?? 0;
                var row = Sum(days.Select(day => (horizon.Days[day].Share, cuts[day].MaxBy(cut => At(cut, co2Kg))!)));
                if (!(At(row, share * co2Kg) <= point.Costs?[g] + (1e-6 * size * share)))
                {
                    rows.Add((g, row));
                }
            }
        }

        return rows.Count + limits.Count > before;

        double At(DayCut cut, double co2Kg) => cut.Cut.At(point.Open, point.Fleet) - (cut.Co2Price * co2Kg);
    }

    // CO₂ is never negative, so the highest of the duals holds for all.
    private DayCut Sum(IEnumerable<(double Share, DayCut Cut)> terms)
    {
        var (perDepot, perRoute) = (new double[horizon.Instance.Depots.Count], new double[horizon.Pairs]);
        (double constant, double co2Price) = (0, 0);
        foreach (var (share, (cut, price)) in terms)
        {
            (constant, co2Price) = (constant + (share * cut.Constant), Math.Max(co2Price, price));
            perDepot = [.. perDepot.Zip(cut.PerDepot, (sum, term) => sum + (share * term))];
            perRoute = [.. perRoute.Zip(cut.PerRoute, (sum, term) => sum + (share * term))];
        }

        return new DayCut(new BendersCut(constant, perDepot, perRoute), co2Price);
    }

    private double SolveOnce(double size, double seconds, CancellationToken cancellation)
    {
        using var stage = NewStage(size);
        var (mip, scale) = (stage.Mip, stage.Scale);
        var costs = Array.ConvertAll(groups, _ => mip.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, ""));
        var co2Kg = Array.ConvertAll(groups, _ => mip.MakeNumVar(0, double.PositiveInfinity, ""));
        Array.ForEach(costs, cost => mip.Objective().SetCoefficient(cost, 1));
        Array.ForEach(co2Kg, kg => stage.CountCo2(kg, 1));
        HashSet<int> bounded = [];
        foreach (
            var (group, (cut, co2Price)) in rows.Where(row =>
                Math.Max(Largest(row.Row.Cut), row.Row.Co2Price) * scale < LargestTerm
            )
        )
        {
            bounded.Add(group);
            AddCut(stage, cut, scale, [(costs[group], 1), (co2Kg[group], co2Price * scale)]);
        }

        limits.ForEach(cut => AddCut(stage, cut, 100 / Largest(cut), []));

        // The solver reports an unbounded problem as infeasible too, so that claim has to stand without the cuts.
        var (hasSolution, bound) =
            bounded.Count == groups.Length ? stage.Solve(seconds, cancellation) : new(false, double.NegativeInfinity);
        bound =
            double.IsPositiveInfinity(bound) && !LacksRoom(size, seconds, cancellation)
                ? double.NegativeInfinity
                : bound;
        Solves++;
        point = hasSolution
            ? new Point(
                Values(stage.Open, horizon.Instance.Depots.Count),
                Values(stage.Fleet, horizon.Pairs),
                Array.ConvertAll(costs, cost => cost.SolutionValue() / scale),
                Array.ConvertAll(co2Kg, kg => kg.SolutionValue())
            )
            : point;
        Proposal = hasSolution
            ? (
                DepotSet.Of(stage.Open.Keys.Where(depot => point.Open[depot] > 0.5)),
                [.. point.Fleet.Select(count => Math.Round(count))]
            )
            : null;
        return bound;

        static double[] Values(Dictionary<int, Variable> variables, int count) =>
            [.. Enumerable.Range(0, count).Select(i => variables.GetValueOrDefault(i)?.SolutionValue() ?? 0)];
    }

    private bool LacksRoom(double size, double seconds, CancellationToken cancellation)
    {
        using var stage = NewStage(size);
        return double.IsPositiveInfinity(stage.Solve(seconds, cancellation).Bound);
    }

    private FirstStage NewStage(double size)
    {
        int most = horizon.Days.Max(day => day.Orders);
        var stage = new FirstStage(horizon, size, _ => most);
        AddRoom(stage);
        return stage;
    }

    /// <summary>
    /// The open depots and their vehicles hold the heaviest day's demand, and a candidate has a vehicle.
    /// </summary>
    private void AddRoom(FirstStage stage)
    {
        var (mip, instance) = (stage.Mip, horizon.Instance);
        double unit = Math.Max(peakDemand, 1e-300) / 1000;
        List<(Variable, double)> shipments = [];
        foreach (var (depot, open) in stage.Open)
        {
            var here = stage.Fleet.Where(count => count.Key / horizon.Types == depot).ToList();
            var shipped = mip.MakeNumVar(0, double.PositiveInfinity, "");
            shipments.Add((shipped, 1));
            mip.AddRow(0, double.PositiveInfinity, [(shipped, -1), (open, Room(instance.Depots[depot].Capacity, 1))]);
            var carried = here.Select(z =>
                (z.Value, instance.Vehicles[z.Key % horizon.Types] is var v ? Room(v.Capacity, v.MaxTrips) : 0)
            );
            mip.AddRow(0, double.PositiveInfinity, [(shipped, -1), .. carried]);
            if (instance.Depots[depot].Status == DepotStatus.Candidate)
            {
                mip.AddRow(0, double.PositiveInfinity, [(open, -1), .. here.Select(z => (z.Value, 1.0))]);
            }
        }

        mip.AddRow((peakDemand / unit) - 1e-5, double.PositiveInfinity, shipments);

        double Room(double capacity, int times) => Math.Min(times * (capacity + Tolerance.Limit), peakDemand) / unit;
    }

    /// <summary>
    /// O and z, and each group's cost and CO₂, with its share. Those are null before the first solve.
    /// </summary>
    private sealed record Point(double[] Open, double[] Fleet, double[]? Costs, double[]? Co2Kg);
}
