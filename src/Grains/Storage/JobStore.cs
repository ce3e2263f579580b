using System.Globalization;
using System.Text.RegularExpressions;
using Eelrp.Contracts;
using Eelrp.Master.Solve;
using Eelrp.Model;

namespace Eelrp.Grains.Storage;

/// <summary>
/// The records of a job: its state, instance, starting plan, questions, best plan, and work to resume from.
/// </summary>
internal sealed partial class JobStore(IRecordStore store)
{
    /// <summary>The jobs that have records among these keys, each with the number of its instance's parts.</summary>
    public static IEnumerable<(string Id, int Parts)> JobsAmong(IEnumerable<string> keys) =>
        from key in keys
        let match = RecordKey().Match(key)
        where match.Success
        let part = match.Groups["part"]
        group part.Success ? int.Parse(part.Value, CultureInfo.InvariantCulture) + 1 : 0 by match
            .Groups["id"]
            .Value into parts
        select (parts.Key, parts.Max());

    public Task<JobRecord?> ReadAsync(string id) => store.ReadAsync<JobRecord>($"{id}.job");

    /// <summary>As <see cref="ReadAsync"/>, but a job whose record cannot be read shows as failed.</summary>
    public async Task<JobRecord?> ShowAsync(string id)
    {
        try
        {
            return await ReadAsync(id);
        }
        catch (UnreadableRecordException unreadable)
        {
            return JobRecord.Unreadable(id, unreadable.Message);
        }
    }

    public Task<JobRecord?> ChangeAsync(string id, Func<JobRecord?, JobRecord?> change, JobRecord? ifDamaged = null) =>
        store.ChangeAsync($"{id}.job", change, Room.Reserve, ifDamaged);

    public Task<StoredPlan?> ReadPlanAsync(string id) => store.ReadAsync<StoredPlan>($"{id}.plan");

    public Task<StoredPlan?> ChangePlanAsync(
        string id,
        Func<StoredPlan?, StoredPlan?> change,
        StoredPlan? ifDamaged = null
    ) => store.ChangeAsync($"{id}.plan", change, Room.Reserve, ifDamaged);

    public Task<IReadOnlyList<PlannedRoute>?> ReadStartAsync(string id) =>
        store.ReadAsync<IReadOnlyList<PlannedRoute>>($"{id}.start");

    /// <summary>Null unless the job is a study.</summary>
    public async Task<StudyQuestions?> ReadQuestionsAsync(JobRecord job) =>
        !job.IsStudy
            ? null
            : await store.ReadAsync<StudyQuestions>($"{job.Id}.questions")
                ?? throw UnreadableRecordException.Damaged($"{job.Id}.questions", "It is missing.");

    public Task<IReadOnlyList<BendersCut>?> ReadCutsAsync(string id) =>
        store.ReadAsync<IReadOnlyList<BendersCut>>($"{id}.cuts");

    public Task WriteCutsAsync(string id, IReadOnlyList<BendersCut> cuts) =>
        store.WriteAsync($"{id}.cuts", cuts, Room.Free);

    public Task<Generation?> ReadPopulationAsync(string id) => store.ReadAsync<Generation>($"{id}.population");

    public Task WritePopulationAsync(string id, Generation generation) =>
        store.WriteAsync($"{id}.population", generation, Room.Free);

    public Task<IReadOnlyList<PlannedRoute>?> ReadDaysDoneAsync(string id) =>
        store.ReadAsync<IReadOnlyList<PlannedRoute>>($"{id}.days");

    public Task WriteDaysDoneAsync(string id, IReadOnlyList<PlannedRoute> routes) =>
        store.WriteAsync($"{id}.days", routes, Room.Free);

    /// <summary>The job's own record comes last, so a job that can be seen is whole. It is safe to repeat.</summary>
    public async Task CreateAsync(
        JobRecord job,
        byte[][] instance,
        IReadOnlyList<PlannedRoute>? start,
        StudyQuestions? questions = null
    )
    {
        foreach (var (i, part) in instance.Index())
        {
            await store.UpdateAsync(PartKey(job.Id, i), _ => part, Room.Free);
        }

        await (start is null ? Task.CompletedTask : store.WriteAsync($"{job.Id}.start", start, Room.Free));
        await (questions is null ? Task.CompletedTask : store.WriteAsync($"{job.Id}.questions", questions, Room.Free));
        await store.ChangeAsync<JobRecord>($"{job.Id}.job", stored => stored ?? job, Room.Free);
    }

    /// <param name="withDays">If not, the parts that hold them are not read.</param>
    public async Task<(Instance Instance, bool HasDays)> ReadInstanceAsync(string id, bool withDays = true)
    {
        // Where the job's record cannot say how many parts there are, all that exist are read.
        var job = await ShowAsync(id) ?? throw new JobGoneException();
        int shared = job.Parts - (job.Days?.Count ?? 0);
        var parts = await ReadPartsAsync(id, 0, job.Parts > 0 ? shared : null);
        var instance = await WorkerThreads.Run(() => PackedInstance.Unpack(parts, job.Checksum)) ?? throw Damage();
        if (job.Days is null || !withDays)
        {
            return (instance, job.Days is not null);
        }

        parts = await ReadPartsAsync(id, shared, job.Days.Count);
        return PackedInstance.Hash(parts) == job.Days.Checksum
            ? (instance with { Days = await WorkerThreads.Run(() => PackedInstance.UnpackDays(parts, instance)) }, true)
            : throw Damage();

        UnreadableRecordException Damage() =>
            UnreadableRecordException.Damaged($"{id}.instance", "It is not the instance that was stored.");
    }

    /// <summary>Deletes what only serves to resume the job.</summary>
    public Task DeleteWorkAsync(string id) =>
        Task.WhenAll(((string[])["cuts", "population", "days"]).Select(work => store.DeleteAsync($"{id}.{work}")));

    /// <summary>The job's own record goes first, so a job that can be seen is whole.</summary>
    public async Task DeleteAsync(string id, int parts)
    {
        await store.DeleteAsync($"{id}.job");
        string[] keys =
        [
            $"{id}.plan",
            $"{id}.start",
            $"{id}.questions",
            .. Enumerable.Range(0, parts).Select(i => PartKey(id, i)),
        ];
        await Task.WhenAll(keys.Select(store.DeleteAsync).Append(DeleteWorkAsync(id)));
    }

    private async Task<List<byte[]>> ReadPartsAsync(string id, int first, int? count)
    {
        List<byte[]> parts = [];
        while (parts.Count != count && await store.ReadAsync(PartKey(id, first + parts.Count)) is { } part)
        {
            parts.Add(part);
        }

        return parts.Count < (count ?? 1)
            ? throw UnreadableRecordException.Damaged(PartKey(id, first + parts.Count), "It is missing.")
            : parts;
    }

    private static string PartKey(string id, int part) => $"{id}.instance.{part}";

    [GeneratedRegex(
        @"^(?<id>[0-9a-f]{32})\.(job|plan|start|questions|cuts|population|days|instance\.(?<part>[0-9]{1,4}))$"
    )]
    private static partial Regex RecordKey();
}

/// <summary>The job has been removed, or another silo has taken it over.</summary>
internal sealed class JobGoneException() : Exception("The job has been removed, or has moved to another silo.");
