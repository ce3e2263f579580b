using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Grains.Tracing;
using Eelrp.Master;
using Eelrp.Master.Days;
using Eelrp.Model;

namespace Eelrp.Grains.Workers;

internal static class GrainSolve
{
    /// <summary>The solve of one day or of many, with its subproblems on grains.</summary>
    /// <param name="local">This silo's workers for the instance.</param>
    public static ISolve Of(
        Instance instance,
        SolveOptions options,
        JobWorkers local,
        SliceSender sender,
        Action<Progress>? report = null
    ) =>
        local switch
        {
            ObservedWorkers one => new Decomposition(one.Network, options, new GrainSubproblems(sender, one), report),
            _ => new HorizonSolve(
                instance,
                options,
                new GrainDayWorkers(sender, (ObservedDayWorkers)local, instance),
                report
            ),
        };
}
