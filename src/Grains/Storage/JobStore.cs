using Eelrp.Contracts;
using Eelrp.Master;
using Eelrp.Model;

namespace Eelrp.Grains;

/// <summary>The records of a job: its state, instance, starting plan, best plan and cuts.</summary>
internal sealed class JobStore(IRecordStore store)
{
    public Task<JobRecord?> ReadAsync(string id) => store.ReadAsync<JobRecord>($"{id}.job");

    public Task<JobRecord?> ChangeAsync(string id, Func<JobRecord?, JobRecord?> change) => store.ChangeAsync($"{id}.job", change);

    public Task<StoredPlan?> ReadPlanAsync(string id) => store.ReadAsync<StoredPlan>($"{id}.plan");

    public Task<StoredPlan?> ChangePlanAsync(string id, Func<StoredPlan?, StoredPlan?> change) => store.ChangeAsync($"{id}.plan", change);

    public Task<IReadOnlyList<PlannedRoute>?> ReadStartAsync(string id) => store.ReadAsync<IReadOnlyList<PlannedRoute>>($"{id}.start");

    public async Task<IReadOnlyList<BendersCut>> ReadCutsAsync(string id) => await store.ReadAsync<IReadOnlyList<BendersCut>>($"{id}.cuts") ?? [];

    public Task WriteCutsAsync(string id, IReadOnlyList<BendersCut> cuts) =>
        cuts.Count > 0 ? store.WriteAsync($"{id}.cuts", cuts) : store.DeleteAsync($"{id}.cuts");

    /// <summary>The job's own record comes last, so a job that can be seen is whole. Repeating this does no harm.</summary>
    public async Task CreateAsync(JobRecord job, byte[][] instance, IReadOnlyList<PlannedRoute>? start)
    {
        foreach (var (i, part) in instance.Index())
        {
            await store.UpdateAsync(PartKey(job.Id, i), _ => part);
        }

        await (start is null ? Task.CompletedTask : store.WriteAsync($"{job.Id}.start", start));
        await ChangeAsync(job.Id, stored => stored ?? job);
    }

    public async Task<Instance> ReadInstanceAsync(string id)
    {
        int count = (await ReadAsync(id))?.Parts ?? throw new JobGoneException();
        List<byte[]> parts = [];
        for (int i = 0; i < count; i++)
        {
            parts.Add(await store.ReadAsync(PartKey(id, i)) ?? throw new InvalidDataException("A part of the stored instance is missing."));
        }

        return await WorkerThreads.Run(() => PackedInstance.Unpack(parts));
    }

    public async Task DeleteAsync(string id, int parts)
    {
        foreach (string key in (string[])[$"{id}.job", $"{id}.plan", $"{id}.start", $"{id}.cuts", .. Enumerable.Range(0, parts).Select(i => PartKey(id, i))])
        {
            await store.DeleteAsync(key);
        }
    }

    private static string PartKey(string id, int part) => $"{id}.instance.{part}";
}

/// <summary>The job has been removed, or another silo has taken it over.</summary>
internal sealed class JobGoneException() : Exception("The job has been removed, or has moved to another silo.");
