using Eelrp.Contracts.Days;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Google.OrTools.LinearSolver;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Benders;

/// <param name="Bound">On the MIP's objective; +∞ if it has no solution, and -∞ if nothing is known.</param>
internal readonly record struct StageResult(bool HasSolution, double Bound);

/// <summary>
/// A MIP with what all days share: the depots O and the fleet z, their costs and limits, and the cap on CO₂. Its users
/// add the days, by cuts or by choices of routes.
/// </summary>
internal sealed class FirstStage : IDisposable
{
    // SCIP's bound is trusted only this far, as a share of the costs involved.
    private const double SolverError = 1e-7;

    private readonly Horizon horizon;
    private readonly double size;
    private readonly Dictionary<(int Day, int Pair), Constraint> withinFleet = [];
    private readonly Dictionary<int, Constraint> usedIfOpen = [];
    private readonly Constraint? co2;

    /// <param name="size">About how large the objective is, without the revenue.</param>
    /// <param name="maxOf">By pair: no optimal plan has a larger z.</param>
    public FirstStage(Horizon horizon, double size, Func<int, int> maxOf, string settings = "")
    {
        this.horizon = horizon;
        this.size = size > 0 && double.IsFinite(size) ? size : 1;
        var (instance, network) = (horizon.Instance, horizon.Network);
        Mip = Interruptible.CreateMip(
            $"{Interruptible.ForBounds}separating/maxroundsroot = 3\nnumerics/feastol = 1e-8\n{settings}"
        );
        bool isWhole = network.UsableDepots.Length * horizon.Types <= MasterLoop.MaxWholeRouteCounts;
        foreach (int depot in network.UsableDepots)
        {
            bool isCandidate = !network.IsAlwaysOpen(depot);
            Open[depot] = Mip.MakeIntVar(isCandidate ? 0 : 1, 1, "");
            Charge(Open[depot], isCandidate ? network.OpeningCost(depot) : 0);
            foreach (int pair in network.Subproblems([depot]))
            {
                Fleet[pair] = Mip.MakeVar(0, maxOf(pair), isWhole, "");

                // One day has ownership in the cost of its routes.
                Charge(Fleet[pair], horizon.IsOneDay ? 0 : horizon.OwnershipCost(pair));
                Mip.AddRow(double.NegativeInfinity, 0, [(Fleet[pair], 1), (Open[depot], -maxOf(pair))]);
            }
        }

        var candidates = Open.Where(depot => instance.Depots[depot.Key].Status == DepotStatus.Candidate).ToList();
        Mip.AddRow(
            network.MinCandidates,
            Math.Min(network.MaxCandidates, candidates.Count + network.MinCandidates),
            candidates.Select(depot => (depot.Value, 1.0))
        );
        foreach (var type in Fleet.GroupBy(count => count.Key % horizon.Types, count => (count.Value, 1.0)))
        {
            Mip.AddRow(0, instance.Vehicles[type.Key].Count ?? double.PositiveInfinity, type);
        }

        co2 = double.IsFinite(instance.MaxCo2Kg) ? Mip.MakeConstraint(0, instance.MaxCo2Kg + Tolerance.Limit) : null;
    }

    public Solver Mip { get; }

    /// <summary>O, by usable depot.</summary>
    public Dictionary<int, Variable> Open { get; } = [];

    /// <summary>z, by pair that may be used.</summary>
    public Dictionary<int, Variable> Fleet { get; } = [];

    /// <summary>What a unit of money is in the MIP.</summary>
    public double Scale => 1000 / size;

    public void Charge(Variable variable, double cost) => Mip.Objective().SetCoefficient(variable, cost * Scale);

    public void CountCo2(Variable variable, double kg) => co2?.SetCoefficient(variable, kg);

    /// <summary>A route or a whole plan that a day may choose.</summary>
    /// <param name="cost">With the day's share, like the CO₂.</param>
    public Variable AddChoice(int day, double cost, double co2Kg, Use[] uses)
    {
        var chosen = Mip.MakeBoolVar("");
        Charge(chosen, cost);
        CountCo2(chosen, co2Kg);
        foreach (var (pair, routes) in uses)
        {
            if (!withinFleet.TryGetValue((day, pair), out var row))
            {
                row = withinFleet[(day, pair)] = Mip.AddRow(double.NegativeInfinity, 0, [(Fleet[pair], -1)]);
            }

            row.SetCoefficient(chosen, routes);
            usedIfOpen.GetValueOrDefault(pair / horizon.Types)?.SetCoefficient(chosen, 1);
        }

        return chosen;
    }

    /// <summary>Makes a candidate count as open only if a choice that is added later uses it.</summary>
    public FirstStage CountingOnlyUsedDepots()
    {
        foreach (var (depot, open) in Open.Where(open => !horizon.Network.IsAlwaysOpen(open.Key)))
        {
            if (horizon.Network.MinCandidates > 0 || open.Lb() > 0)
            {
                usedIfOpen[depot] = Mip.AddRow(0, double.PositiveInfinity, [(open, -1)]);
            }
        }

        return this;
    }

    /// <param name="choice">A depot that must be open, or shut; null for none.</param>
    public FirstStage Forcing((int Depot, bool IsOpen)? choice)
    {
        if (choice is var (depot, isOpen))
        {
            Open[depot].SetBounds(isOpen ? 1 : 0, isOpen ? 1 : 0);
        }

        return this;
    }

    /// <param name="seconds">Null for no limit.</param>
    public StageResult Solve(double? seconds, CancellationToken cancellation)
    {
        var status = Mip.Solve(seconds, cancellation);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            // SCIP reports an unbounded problem as infeasible too. Without an objective, it cannot be unbounded.
            Mip.Objective().Clear();
            bool isInfeasible =
                status == Solver.ResultStatus.INFEASIBLE
                && Mip.Solve(seconds, cancellation) == Solver.ResultStatus.INFEASIBLE;
            return new(false, isInfeasible ? double.PositiveInfinity : double.NegativeInfinity);
        }

        double bound = Mip.Objective().BestBound() / Scale;
        return new(true, horizon.Network.AlwaysPaid + bound - (SolverError * Math.Max(size, Math.Abs(bound))));
    }

    public void Dispose() => Mip.Dispose();
}
