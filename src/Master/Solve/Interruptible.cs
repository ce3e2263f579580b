using Google.OrTools.LinearSolver;

namespace Eelrp.Master.Solve;

internal static class Interruptible
{
    /// <summary>For a MIP whose bound is trusted. With cuts in it, this presolving can lose the optimum.</summary>
    public const string ForBounds = "constraints/linear/dualpresolving = FALSE\n";

    private const double SmallestTerm = 1e-6;

    /// <summary>Runs an OR-Tools solver so that cancellation stops it, and throws if it did.</summary>
    public static Solver.ResultStatus Solve(
        this Solver solver,
        MPSolverParameters parameters,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        using var interruption = cancellation.Register(() => solver.InterruptSolve());
        var status = solver.Solve(parameters);
        cancellation.ThrowIfCancellationRequested();
        return status;
    }

    /// <summary>The same, to a gap of 0.</summary>
    /// <param name="seconds">Null for no limit.</param>
    public static Solver.ResultStatus Solve(this Solver solver, double? seconds, CancellationToken cancellation)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        if (seconds is { } limit)
        {
            solver.SetTimeLimit((long)Math.Clamp(1000 * limit, 1, int.MaxValue));
        }

        return solver.Solve(parameters, cancellation);
    }

    public static Constraint AddRow(
        this Solver solver,
        double lower,
        double upper,
        IEnumerable<(Variable Variable, double Coefficient)> terms
    )
    {
        var row = solver.MakeConstraint(lower, upper);
        foreach (var (variable, coefficient) in terms.Where(term => term.Coefficient != 0))
        {
            row.SetCoefficient(variable, coefficient);
        }

        return row;
    }

    /// <summary>
    /// Σ terms ≥ lower. Terms near the solver's tolerances mislead its presolving, so they are taken at their most.
    /// </summary>
    public static void AddCut(this Solver solver, double lower, IEnumerable<(Variable Variable, double Term)> terms)
    {
        var byTiny = terms.ToLookup(each => Math.Abs(each.Term) < SmallestTerm && double.IsFinite(each.Variable.Ub()));
        double most = byTiny[true].Sum(tiny => tiny.Term * (tiny.Term > 0 ? tiny.Variable.Ub() : tiny.Variable.Lb()));
        solver.AddRow(lower - most, double.PositiveInfinity, byTiny[false]);
    }

    /// <summary>SCIP, tuned for small models that are solved often, and leaving Ctrl-C to the program.</summary>
    public static Solver CreateMip(string settings)
    {
        var mip = Solver.CreateSolver("SCIP");
        mip.SetSolverSpecificParametersAsString(
            "misc/catchctrlc = FALSE\npresolving/maxrestarts = 0\nseparating/maxrounds = 0\n" + settings
        );
        return mip;
    }
}
