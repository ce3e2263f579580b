using System.Runtime.CompilerServices;

namespace Eelrp.Routing;

internal static class Jit
{
    /// <summary>
    /// For inner loops: compiled with full optimisation at the first call. Tiered compilation waits until start-up has
    /// settled, and would leave them several times slower for the first seconds of a solve.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
}
