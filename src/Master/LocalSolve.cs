using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Master.Days;
using Eelrp.Master.Days.Workers;
using Eelrp.Master.Runtime;
using Eelrp.Master.Studies;
using Eelrp.Model;
using Eelrp.Model.Studies;
using Eelrp.Routing.Networks;

namespace Eelrp.Master;

/// <summary>Solves whose subproblems run on plain threads.</summary>
internal static class LocalSolve
{
    /// <summary>Of one day or of many. Building it counts against the time limit.</summary>
    public static ISolve Of(Instance instance, SolveOptions options, Action<Progress>? report = null)
    {
        long started = TimeProvider.System.GetTimestamp();
        if (instance.Days.Count > 0)
        {
            var workers = new DayWorkers(instance);
            return new HorizonSolve(instance, options.Since(started), workers, report);
        }

        var network = new Network(instance);
        return new Decomposition(network, options.Since(started), new LocalSubproblems(network), report);
    }

    public static StudySolve Of(Variants variants, SolveOptions options, Action<Progress>? report = null) =>
        new(variants, options, (_, instance, own, tell) => Of(instance, own, tell), report);
}
