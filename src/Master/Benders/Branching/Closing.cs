namespace Eelrp.Master.Benders.Branching;

/// <summary>When a branch, or the whole proof, is done with.</summary>
internal static class Closing
{
    /// <summary>A bound this near the cutoff is well inside the gap that counts as optimal.</summary>
    private const double CloseEnough = 2e-7;

    public static bool Closes(double bound, double cutoff) =>
        bound >= cutoff || bound >= cutoff - (CloseEnough * Math.Abs(cutoff));
}
