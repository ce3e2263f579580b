using System.Diagnostics;
using Eelrp.Contracts;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Google.OrTools.LinearSolver;
using static Eelrp.Master.Tuning.BoundParameters;
using static Eelrp.Master.Tuning.DayParameters;

namespace Eelrp.Master.Benders;

/// <summary>The master's choice of depots (O) and of vehicles at each (z), and its bound.</summary>
/// <param name="Bound">On every plan that the master still covers; +∞ if there is none.</param>
/// <param name="Depots">Null if the solver found no choice.</param>
/// <param name="Routes">z, by subproblem.</param>
internal sealed record Proposal(double Bound, int[]? Depots, double[] Routes);

/// <summary>
/// The Benders master: minimise Σ F_h × O_h + Σ o_k × z_hk + Σ w_d × θ_d over the <see cref="FirstStage"/>, with room
/// for the heaviest day, and under the cuts. A depot set that has been handed to branching is cut off here, and bounded
/// there.
/// </summary>
internal sealed class MasterProblem(Horizon horizon)
{
    // A row with larger terms would cost the solver its accuracy, and with it the bound's validity.
    private const double LargestTerm = 1e6;

    private readonly Network network = horizon.Network;
    private readonly List<BendersCut> cuts = [];
    private readonly List<int[]> handedOver = [];
    private readonly int[] optional = horizon.Network.OptionalDepots;
    private readonly DayGroups? groups = horizon.IsOneDay ? null : new(horizon);

    /// <summary>With more pairs of depot and type, the MIP would take gigabytes and prove nothing in time.</summary>
    public bool IsSolvable => network.Pairs(network.UsableDepots).Count() <= MasterLoop.MaxPairs;

    /// <summary>The least size that the routes of some day deliver.</summary>
    public double PeakDemand { get; set; } = horizon.IsOneDay ? horizon.Network.LeastDemand : 0;

    public int CutCount { get; private set; }

    public IReadOnlyList<BendersCut> Cuts => cuts;

    /// <summary>
    /// A cut of another solve is left out if that divided the days otherwise, or had a cap on CO₂ which this one lacks.
    /// </summary>
    public void Add(BendersCut cut)
    {
        if (!(groups?.TryAdd(cut) ?? cut.Day is null))
        {
            return;
        }

        cuts.Add(cut);
        CutCount++;

        // The first cuts hold θ up everywhere; of the others the oldest have long been overtaken.
        if (
            groups is null
            && cuts.Count > MasterLoop.MaxCuts
            && cuts.FindIndex(MasterLoop.MaxCuts / 5, old => !old.IsFeasibilityCut) is >= 0 and var oldest
        )
        {
            cuts.RemoveAt(oldest);
        }
    }

    public void HandOver(int[] depots) => handedOver.Add(depots);

    /// <summary>A bound on one day without the MIP: the best single cut, with O anywhere in its box.</summary>
    public double QuickBound() =>
        cuts.Where(cut => cut.BoundsAnyFleet())
            .Select(cut =>
                network.AlwaysPaid
                + cut.Constant
                + cut.PerDepot.Index().Sum(term => network.IsAlwaysOpen(term.Index) ? term.Item : 0)
                + optional.Sum(depot => Math.Min(0, network.OpeningCost(depot) + cut.PerDepot[depot]))
            )
            .DefaultIfEmpty(double.NegativeInfinity)
            .Max();

    /// <param name="size">About how large the objective is.</param>
    /// <param name="forced">A depot that must be open, or shut.</param>
    public Proposal Solve(
        double size,
        double seconds,
        CancellationToken cancellation,
        (int Depot, bool IsOpen)? forced = null
    )
    {
        var clock = Stopwatch.StartNew();
        groups?.AddBrokenRows(size);
        var proposal = SolveOnce(size, seconds, forced, cancellation);
        for (
            int i = 0;
            i < Proof.MaxResolves
                && proposal.Depots is not null
                && clock.Elapsed.TotalSeconds < seconds
                && groups?.AddBrokenRows(size) == true;
            i++
        )
        {
            var next = SolveOnce(size, seconds - clock.Elapsed.TotalSeconds, forced, cancellation);
            proposal = next with { Bound = Math.Max(next.Bound, proposal.Bound) };
        }

        return proposal;
    }

    private static double[] Values(Dictionary<int, Variable> variables, int count) =>
        [.. Enumerable.Range(0, count).Select(i => variables.GetValueOrDefault(i)?.SolutionValue() ?? 0)];

    /// <summary>O and z are never negative, so a cut stays valid if a prohibitive term is lowered.</summary>
    private static BendersCut Capped(BendersCut cut, double most) =>
        cut with
        {
            PerDepot = Array.ConvertAll(cut.PerDepot, term => Math.Min(term, most)),
            PerRoute = Array.ConvertAll(cut.PerRoute, term => Math.Min(term, most)),
        };

    private static void AddCut(FirstStage stage, BendersCut cut, Variable cost, Variable co2Kg)
    {
        cut = cut.IsFeasibilityCut ? cut : Capped(cut, 0.9 * LargestTerm / stage.Scale);
        double factor = cut.IsFeasibilityCut ? 100 / cut.LargestTerm() : stage.Scale;
        if (Math.Max(cut.LargestTerm(), cut.Co2Price) * factor < LargestTerm)
        {
            stage.Mip.AddCut(
                cut.Constant * factor,
                [
                    (cost, cut.IsFeasibilityCut ? 0 : 1),
                    (co2Kg, cut.Co2Price * factor),
                    .. stage.Open.Select(open => (open.Value, -cut.PerDepot[open.Key] * factor)),
                    .. stage.Fleet.Select(count => (count.Value, -cut.PerRoute[count.Key] * factor)),
                ]
            );
        }
    }

    private Proposal SolveOnce(
        double size,
        double seconds,
        (int Depot, bool IsOpen)? forced,
        CancellationToken cancellation
    )
    {
        using var stage = new FirstStage(horizon, size, horizon.MaxVehicles);
        var mip = stage.Forcing(forced).Mip;
        AddRoom(stage);
        var costs = new Variable[groups?.Count ?? 1];
        var co2Kg = new Variable[costs.Length];
        for (int group = 0; group < costs.Length; group++)
        {
            mip.Objective()
                .SetCoefficient(costs[group] = mip.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, ""), 1);
            stage.CountCo2(co2Kg[group] = mip.MakeNumVar(0, double.PositiveInfinity, ""), 1);
        }

        foreach (var (group, cut) in groups?.Rows ?? cuts.Select(cut => (0, cut)))
        {
            AddCut(stage, cut, costs[group], co2Kg[group]);
        }

        foreach (int[] depots in handedOver)
        {
            var differences = optional.Select(depot => (stage.Open[depot], depots.Contains(depot) ? -1.0 : 1));
            mip.AddRow(1 - optional.Count(depots.Contains), double.PositiveInfinity, differences);
        }

        var (hasSolution, bound) = stage.Solve(seconds, cancellation);
        if (!hasSolution)
        {
            return new Proposal(bound, null, new double[horizon.Pairs]);
        }

        double[] open = Values(stage.Open, network.Depots.Length);
        double[] fleet = Values(stage.Fleet, horizon.Pairs);
        groups?.Latest = new(
            open,
            fleet,
            Array.ConvertAll(costs, cost => cost.SolutionValue() / stage.Scale),
            Array.ConvertAll(co2Kg, kg => kg.SolutionValue())
        );
        return new Proposal(
            bound,
            DepotSet.Of(network.OpenDepots([]).Concat(optional.Where(depot => open[depot] > 0.5))),
            Array.ConvertAll(fleet, count => Math.Round(count))
        );
    }

    /// <summary>
    /// The open depots and their vehicles hold the heaviest day's demand, and a candidate has a vehicle.
    /// </summary>
    private void AddRoom(FirstStage stage)
    {
        var (mip, instance) = (stage.Mip, horizon.Instance);
        double unit = Math.Max(PeakDemand, 1e-300) / 1000;
        List<(Variable, double)> shipments = [];
        foreach (var (depot, open) in stage.Open)
        {
            var here = network
                .VehiclesAt(depot)
                .Select(k => (Type: instance.Vehicles[k], Count: stage.Fleet[network.Subproblem(depot, k)]))
                .ToList();
            if (!network.IsAlwaysOpen(depot))
            {
                mip.AddRow(0, double.PositiveInfinity, [(open, -1), .. here.Select(z => (z.Count, 1.0))]);
            }

            var shipped = mip.MakeNumVar(0, double.PositiveInfinity, "");
            shipments.Add((shipped, 1));
            mip.AddRow(0, double.PositiveInfinity, [(shipped, -1), (open, Room(instance.Depots[depot].Capacity, 1))]);
            mip.AddRow(
                0,
                double.PositiveInfinity,
                [(shipped, -1), .. here.Select(z => (z.Count, Room(z.Type.Capacity, z.Type.MaxTrips)))]
            );
        }

        mip.AddRow((PeakDemand / unit) - 1e-5, double.PositiveInfinity, shipments);
        mip.AddRow(network.NeedsRoutes ? 1 : 0, horizon.Orders, stage.Fleet.Values.Select(count => (count, 1.0)));

        double Room(double capacity, int times) => Math.Min(times * (capacity + Tolerance.Limit), PeakDemand) / unit;
    }
}
