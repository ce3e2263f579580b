using Eelrp.Model;

namespace Eelrp.Cli;

internal static class ExitCode
{
    public const int Feasible = 0;

    /// <summary>No feasible plan, or a failed check.</summary>
    public const int NotFeasible = 1;

    /// <summary>Bad input or usage.</summary>
    public const int BadInput = 2;

    /// <summary>A failure of the program or its environment.</summary>
    public const int Failure = 3;

    /// <summary>Cut short by a second signal: 128 and the signal's number, as a shell reports it.</summary>
    public const int Interrupted = 130;

    public const int Terminated = 143;

    public static int Of(Solution solution) => solution.Plan is null ? NotFeasible : Feasible;
}
