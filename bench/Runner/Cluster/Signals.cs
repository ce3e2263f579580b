using System.Diagnostics;

namespace Eelrp.Bench.Cluster;

internal static class Signals
{
    /// <summary>Sends a signal such as TERM, STOP or CONT, unless the process has ended.</summary>
    public static void Signal(this Process process, string name)
    {
        if (!process.HasExited)
        {
            using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
            kill.WaitForExit();
        }
    }
}
