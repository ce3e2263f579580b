using Eelrp.Contracts;
using Eelrp.Master.Solve;
using Eelrp.Routing.Networks;
using Google.OrTools.LinearSolver;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>The routing LP in GLOP, warm-started from its last basis.</summary>
/// <param name="costUnit">The cost that the solver sees as 1.</param>
internal sealed class SimplexEngine(Network network, double costUnit) : ILpEngine
{
    private readonly MPSolverParameters parameters = new();
    private readonly List<Constraint> constraints = [];
    private readonly List<Variable> shares = [];
    private readonly List<Variable> artificials = [];
    private readonly List<(Variable Share, double Cost)> outsourced = [];
    private readonly List<(int Row, double Value)> coefficients = [];
    private Solver? solver;
    private Variable[] isOpen = [];
    private LpCosts pricedAt;

    public LpSolution? Solve(
        RowSet rows,
        IReadOnlyList<Tour> routes,
        IReadOnlyList<Interval> opening,
        LpCosts costs,
        CancellationToken cancellation
    )
    {
        // After numerical trouble, a fresh start with presolve usually gets through.
        for (int attempt = 0; attempt < 2; attempt++)
        {
            bool onlyRowsAreNew = solver is null || routes.Count == shares.Count;
            var lp = Update(rows, routes, opening, costs);
            if (Run(lp, dual: onlyRowsAreNew && attempt == 0, presolve: attempt > 0, cancellation))
            {
                return new LpSolution(
                    lp.Objective().Value() * costUnit,
                    [.. constraints.Select((constraint, r) => constraint.DualValue() * rows.Scale(rows[r]) * costUnit)],
                    [
                        .. routes
                            .Select((route, c) => (Route: route, Share: shares[c].SolutionValue()))
                            .Where(column => column.Share > 1e-9),
                    ],
                    Array.ConvertAll(isOpen, open => open.SolutionValue()),
                    artificials.Sum(artificial => artificial.SolutionValue())
                );
            }

            Restart([]);
        }

        return null;
    }

    /// <summary>
    /// The objective if the routes with these coefficients had to add up to within the given range, without new routes.
    /// </summary>
    public double Probe(
        IReadOnlyList<double> coefficientsByRoute,
        double lower,
        double upper,
        CancellationToken cancellation
    )
    {
        if (solver is null)
        {
            return double.NegativeInfinity;
        }

        var probe = solver.MakeConstraint(lower, upper);
        for (int c = 0; c < shares.Count; c++)
        {
            if (coefficientsByRoute[c] != 0)
            {
                probe.SetCoefficient(shares[c], coefficientsByRoute[c]);
            }
        }

        double objective = Run(solver, dual: true, presolve: false, cancellation)
            ? solver.Objective().Value() * costUnit
            : double.PositiveInfinity;
        probe.SetBounds(double.NegativeInfinity, double.PositiveInfinity);
        return objective;
    }

    public void Restart(IReadOnlyList<int> keptRows)
    {
        solver?.Dispose();
        solver = null;
        constraints.Clear();
        shares.Clear();
        artificials.Clear();
        outsourced.Clear();
    }

    public void Dispose()
    {
        solver?.Dispose();
        parameters.Dispose();
    }

    private bool Run(Solver lp, bool dual, bool presolve, CancellationToken cancellation)
    {
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, presolve ? 1 : 0);
        lp.SetSolverSpecificParametersAsString(
            $"use_dual_simplex: {(dual ? "true" : "false")} use_scaling: "
                + $"{(presolve ? "true" : "false")} max_number_of_iterations: 200000 "
                + "primal_feasibility_tolerance: 1e-9 dual_feasibility_tolerance: 1e-9"
        );
        return lp.Solve(parameters, cancellation) == Solver.ResultStatus.OPTIMAL;
    }

    private Solver Update(RowSet rows, IReadOnlyList<Tour> routes, IReadOnlyList<Interval> opening, LpCosts costs)
    {
        if (solver is null)
        {
            solver = Solver.CreateSolver("GLOP");
            isOpen = solver.MakeNumVarArray(network.Depots.Length, 0, 1);
        }

        int oldRows = constraints.Count,
            oldRoutes = shares.Count,
            oldArtificials = artificials.Count;
        for (int r = oldRows; r < rows.Count; r++)
        {
            AddRow(solver, rows, rows[r]);
        }

        for (int c = oldRows < rows.Count ? 0 : oldRoutes; c < routes.Count; c++)
        {
            if (c >= oldRoutes)
            {
                shares.Add(solver.MakeNumVar(0, double.PositiveInfinity, ""));
            }

            rows.Coefficients(routes[c], c < oldRoutes ? oldRows : 0, coefficients);
            foreach (var (row, value) in coefficients)
            {
                constraints[row].SetCoefficient(shares[c], value * rows.Scale(rows[row]));
            }
        }

        var objective = solver.Objective();
        for (int c = costs == pricedAt ? oldRoutes : 0; c < routes.Count; c++)
        {
            objective.SetCoefficient(shares[c], costs.Weight * routes[c].Cost / costUnit);
        }

        for (int a = costs == pricedAt ? oldArtificials : 0; a < artificials.Count; a++)
        {
            objective.SetCoefficient(artificials[a], costs.Artificial / costUnit);
        }

        outsourced.ForEach(order => objective.SetCoefficient(order.Share, costs.Weight * order.Cost / costUnit));
        foreach (var (depot, (lower, upper)) in opening.Index())
        {
            isOpen[depot].SetBounds(lower, upper);

            // A fixed depot's cost is a constant, and may dwarf the routes'.
            objective.SetCoefficient(
                isOpen[depot],
                lower < upper ? costs.Weight * network.OpeningCost(depot) / costUnit : 0
            );
        }

        pricedAt = costs;
        return solver;
    }

    private void AddRow(Solver lp, RowSet rows, Row row)
    {
        double scale = rows.Scale(row);
        var constraint = lp.MakeConstraint(row.Lower * scale, row.Upper * scale);
        constraints.Add(constraint);
        foreach (var (depot, coefficient) in rows.OpeningTerms(row))
        {
            constraint.SetCoefficient(isOpen[depot], coefficient * scale);
        }

        if (double.IsFinite(row.OutsourceCost))
        {
            outsourced.Add((lp.MakeNumVar(0, double.PositiveInfinity, ""), row.OutsourceCost));
            constraint.SetCoefficient(outsourced[^1].Share, 1);
        }
        else if (row.Lower > 0)
        {
            artificials.Add(lp.MakeNumVar(0, double.PositiveInfinity, ""));
            constraint.SetCoefficient(artificials[^1], 1);
        }
    }
}
