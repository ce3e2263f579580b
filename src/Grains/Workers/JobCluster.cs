using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Grains.Tracing;
using Eelrp.Master.Solve;
using Eelrp.Master.Studies;
using Eelrp.Model;
using Eelrp.Model.Studies;

namespace Eelrp.Grains.Workers;

/// <summary>Where one job's tasks go.</summary>
/// <param name="Grains">Completes when the silo is up.</param>
internal sealed record JobCluster(string Job, Task<IGrainFactory> Grains, JobSilos Silos, JobTrace Trace)
{
    /// <summary>The solve of an instance or a study, with its tasks on grains.</summary>
    /// <param name="local">This silo's workers for the instance.</param>
    public ISolve Solve(Instance instance, SolveOptions options, JobWorkers local, Action<Progress>? report = null)
    {
        return local is StudyWorkers study
            ? new StudySolve(study.Variants, options, SolveVariant, report)
            : new Decomposition(instance, options, new GrainWorkers(this, (ObservedWorkers)local, instance), report);

        // This runs on a worker thread, which may wait.
        ISolve SolveVariant(
            Variant variant,
            Instance own,
            SolveOptions settings,
            SharedWork shared,
            Action<Progress> tell
        )
        {
            long started = TimeProvider.System.GetTimestamp();
            var home = ((StudyWorkers)local).ForAsync(variant.Key()).GetAwaiter().GetResult();
            var workers = new GrainWorkers(this with { Job = WorkerRegistry.NameOf(Job, variant.Key()) }, home, own);
            return new Decomposition(own, settings.Since(started), workers, tell, shared);
        }
    }
}
