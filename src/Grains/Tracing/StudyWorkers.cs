using Eelrp.Master.Solve;
using Eelrp.Model.Studies;

namespace Eelrp.Grains.Tracing;

/// <summary>
/// The workers of a study. Those of each variant are built for its first task, and dropped when idle.
/// </summary>
internal sealed class StudyWorkers(Variants variants) : JobWorkers
{
    private const long IdleMilliseconds = 5000;

    private readonly Lock gate = new();
    private readonly Dictionary<string, (Task<ObservedWorkers> Workers, long UsedAt)> built = [];

    public Variants Variants => variants;

    /// <param name="key">Of the variant.</param>
    public Task<ObservedWorkers> ForAsync(string key)
    {
        lock (gate)
        {
            long now = Environment.TickCount64;
            var workers = built.GetValueOrDefault(key).Workers ?? WorkerThreads.Run(Build);
            built[key] = (workers, now);
            foreach (var (other, _) in built.Where(known => now - known.Value.UsedAt > IdleMilliseconds).ToList())
            {
                built.Remove(other);
            }

            return workers;
        }

        ObservedWorkers Build() => new(variants.ToSolve(Variant.Parse(key)));
    }
}
