namespace Eelrp.Model;

internal static class Tolerance
{
    /// <summary>The slack in every comparison with a limit or a window, so that 57.3 is within 55 + 2.3.</summary>
    public const double Limit = 1e-6;

    /// <summary>A plan whose gap is at most this is optimal.</summary>
    public const double OptimalGap = 1e-6;

    /// <summary>How far a plan's stated objective may be off, as a share of it.</summary>
    public const double StatedObjective = 1e-6;

    /// <summary>Whether a plan's stated objective, if it has one, agrees with the true one.</summary>
    public static bool Agrees(double? stated, double objective) =>
        stated is not { } claimed
        || Math.Abs(claimed - objective) <= Math.Max(StatedObjective * Math.Abs(objective), 1e-12);
}
