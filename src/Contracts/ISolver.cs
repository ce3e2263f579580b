using Eelrp.Contracts.Settings;
using Eelrp.Model;

namespace Eelrp.Contracts;

/// <summary>Solves instances: in this process, or on a server.</summary>
internal interface ISolver
{
    /// <param name="stop">Ends the solve early, with the best plan so far. It does not throw.</param>
    Task<Solution> SolveAsync(
        Instance instance,
        SolveOptions options,
        Action<Progress>? report = null,
        CancellationToken stop = default
    );
}
