using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Grains.Tracing;
using Eelrp.Master;
using Eelrp.Master.Days;
using Eelrp.Master.Studies;
using Eelrp.Model;

namespace Eelrp.Grains.Workers;

internal static class GrainSolve
{
    /// <summary>The solve of one day, of many or of a study, with its subproblems on grains.</summary>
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
            StudyWorkers study => new StudySolve(
                study.Variants,
                options,
                (variant, own, settings, tell) =>
                {
                    // This runs on a worker thread, which may wait.
                    long started = TimeProvider.System.GetTimestamp();
                    var workers = study.ForAsync(variant.Key()).GetAwaiter().GetResult();
                    return Of(own, settings.Since(started), workers, sender.For(variant.Key()), tell);
                },
                report
            ),
            _ => new HorizonSolve(
                instance,
                options,
                new GrainDayWorkers(sender, (ObservedDayWorkers)local, instance),
                report
            ),
        };
}
