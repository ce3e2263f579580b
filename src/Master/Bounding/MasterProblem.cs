using Eelrp.Contracts;
using Eelrp.Master.Relaxation.Cuts;
using Eelrp.Master.Runtime;
using Eelrp.Model;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Resources;
using Google.OrTools.LinearSolver;
using static Eelrp.Master.Tuning.BoundParameters;

namespace Eelrp.Master.Bounding;

/// <summary>The master's choice of depots (O) and of vehicles at each (z), and its bound.</summary>
/// <param name="Bound">On every plan that the master still covers; +∞ if there is none.</param>
/// <param name="Depots">Null if the solver found no choice.</param>
/// <param name="Routes">z, by subproblem.</param>
internal sealed record Proposal(double Bound, int[]? Depots, double[] Routes);

/// <summary>
/// The Benders master: minimise Σ F_h × O_h + θ over whole O and z, within the fleet and the number of depots, with
/// room for the least demand, and under the cuts. A depot set that has been handed to branching is cut off here, and
/// bounded there.
/// </summary>
internal sealed class MasterProblem(Network network)
{
    // SCIP's bound is trusted only this far, as a share of the costs involved.
    private const double SolverError = 1e-7;
    private const double MaxSizesInTerm = 900;

    private readonly List<BendersCut> cuts = [];
    private readonly List<int[]> handedOver = [];
    private readonly int[] optional = [.. network.UsableDepots.Where(depot => !network.IsAlwaysOpen(depot))];
    private readonly double alwaysPaid = network.AlwaysPaid;

    /// <summary>With more pairs of depot and type, the MIP would take gigabytes and prove nothing in time.</summary>
    public bool IsSolvable { get; } = network.Pairs(network.UsableDepots).Count() <= Benders.MaxPairs;

    public int CutCount { get; private set; }

    public IReadOnlyList<BendersCut> Cuts => cuts;

    public void Add(BendersCut cut)
    {
        cuts.Add(cut);
        CutCount++;

        // The first cuts hold θ up everywhere; of the others the oldest have long been overtaken.
        if (
            cuts.Count > Benders.MaxCuts
            && cuts.FindIndex(Benders.MaxCuts / 5, old => !old.IsFeasibilityCut) is >= 0 and var oldest
        )
        {
            cuts.RemoveAt(oldest);
        }
    }

    public void HandOver(int[] depots) => handedOver.Add(depots);

    /// <summary>A bound without the MIP: the best single cut, with O anywhere in its box.</summary>
    public double QuickBound() =>
        cuts.Where(cut => cut.BoundsAnyFleet())
            .Select(cut =>
                alwaysPaid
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
        double scale = 1000 / size;
        using var mip = Interruptible.CreateMip(
            $"{Interruptible.ForBounds}separating/maxroundsroot = 3\nnumerics/feastol = 1e-7\n"
        );
        var isOpen = network.UsableDepots.ToDictionary(
            depot => depot,
            depot => mip.MakeIntVar(network.IsAlwaysOpen(depot) ? 1 : 0, 1, "")
        );
        if (forced is var (forcedDepot, forcedOpen))
        {
            isOpen[forcedDepot].SetBounds(forcedOpen ? 1 : 0, forcedOpen ? 1 : 0);
        }

        foreach (var count in LinkCuts.Count(network))
        {
            mip.AddRow(count.Lower, count.Upper, count.Members.Select(depot => (isOpen[depot], 1.0)));
        }

        var routes = AddFleet(mip, isOpen);
        var routeCost = mip.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "theta");
        mip.Objective().SetCoefficient(routeCost, 1);
        Array.ForEach(optional, depot =>
            mip.Objective().SetCoefficient(isOpen[depot], network.OpeningCost(depot) * scale)
        );
        foreach (var cut in cuts.Select(cut => cut.IsFeasibilityCut ? cut : Capped(cut, MaxSizesInTerm * size)))
        {
            // A cut with huge coefficients would cost the solver its accuracy, and with it the bound's validity.
            double largest = cut.PerDepot.Concat(cut.PerRoute).Append(cut.Constant).Max(Math.Abs),
                factor = cut.IsFeasibilityCut ? 100 / largest : scale;
            if (largest * factor < 1e6)
            {
                mip.AddCut(
                    cut.Constant * factor,
                    [
                        (routeCost, cut.IsFeasibilityCut ? 0 : 1),
                        .. isOpen.Select(open => (open.Value, -cut.PerDepot[open.Key] * factor)),
                        .. routes.Select(count => (count.Value, -cut.PerRoute[count.Key] * factor)),
                    ]
                );
            }
        }

        foreach (int[] depots in handedOver)
        {
            var differences = optional.Select(depot => (isOpen[depot], depots.Contains(depot) ? -1.0 : 1));
            mip.AddRow(1 - optional.Count(depots.Contains), double.PositiveInfinity, differences);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        mip.SetTimeLimit((long)Math.Max(1, 1000 * seconds));
        var status = mip.Solve(parameters, cancellation);
        double[] counts = new double[network.Depots.Length * network.Vehicles.Length];
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            // SCIP reports an unbounded problem as infeasible too. Without an objective, it cannot be unbounded.
            mip.Objective().Clear();
            bool isInfeasible =
                status == Solver.ResultStatus.INFEASIBLE
                && mip.Solve(parameters, cancellation) == Solver.ResultStatus.INFEASIBLE;
            return new Proposal(isInfeasible ? double.PositiveInfinity : double.NegativeInfinity, null, counts);
        }

        foreach (var (subproblem, count) in routes)
        {
            counts[subproblem] = Math.Round(count.SolutionValue());
        }

        double bound = mip.Objective().BestBound() / scale;
        return new Proposal(
            alwaysPaid + bound - (SolverError * Math.Max(size, Math.Abs(bound))),
            DepotSet.Of(network.OpenDepots([]).Concat(optional.Where(depot => isOpen[depot].SolutionValue() > 0.5))),
            counts
        );
    }

    /// <summary>O and z are never negative, so a cut stays valid if a prohibitive term is lowered.</summary>
    private static BendersCut Capped(BendersCut cut, double most) =>
        cut with
        {
            PerDepot = Array.ConvertAll(cut.PerDepot, term => Math.Min(term, most)),
            PerRoute = Array.ConvertAll(cut.PerRoute, term => Math.Min(term, most)),
        };

    /// <summary>Adds z, by subproblem, with the rows that tie it to O, to the fleet and to the demand.</summary>
    private Dictionary<int, Variable> AddFleet(Solver mip, Dictionary<int, Variable> isOpen)
    {
        bool isWhole = network.UsableDepots.Length * network.Vehicles.Length <= Benders.MaxWholeRouteCounts;
        double demand = network.LeastDemand,
            unit = Math.Max(demand, 1e-300) / 1000;
        Dictionary<int, Variable> routes = [];
        List<(Variable, double)> shipments = [];
        foreach (var (depot, open) in isOpen)
        {
            List<(VehicleType Type, Variable Count)> here = [];
            foreach (int vehicle in network.VehiclesAt(depot))
            {
                var type = network.Vehicles[vehicle];
                var count = routes[network.Subproblem(depot, vehicle)] = mip.MakeVar(0, type.Count, isWhole, "");
                mip.AddRow(double.NegativeInfinity, 0, [(count, 1), (open, -type.Count)]);
                here.Add((type, count));
            }

            if (!network.IsAlwaysOpen(depot))
            {
                mip.AddRow(0, double.PositiveInfinity, [(open, -1), .. here.Select(z => (z.Count, 1.0))]);
            }

            var shipped = mip.MakeNumVar(0, double.PositiveInfinity, "");
            shipments.Add((shipped, 1));
            mip.AddRow(0, double.PositiveInfinity, [(shipped, -1), (open, Room(network.Depots[depot].Capacity))]);
            mip.AddRow(
                0,
                double.PositiveInfinity,
                [(shipped, -1), .. here.Select(z => (z.Count, Room(z.Type.RouteCapacity)))]
            );
        }

        mip.AddRow((demand / unit) - 1e-5, double.PositiveInfinity, shipments);
        mip.AddRow(network.NeedsRoutes ? 1 : 0, network.CustomerCount, routes.Values.Select(count => (count, 1.0)));
        foreach (var type in routes.GroupBy(count => count.Key % network.Vehicles.Length, count => (count.Value, 1.0)))
        {
            mip.AddRow(0, network.Vehicles[type.Key].Count, type);
        }

        return routes;

        double Room(double capacity) => Math.Min(capacity + Tolerance.Limit, demand) / unit;
    }
}
