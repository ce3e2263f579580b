namespace Eelrp.Grains.Queue;

/// <summary>
/// What each active silo last said of itself. A silo that is slow to answer keeps its place until membership drops it.
/// </summary>
internal sealed class ActiveSilos(IClusterMembershipService membership, IGrainFactory grains)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, SiloReport> reports = [];

    public SiloReport[] Reports => [.. reports.Values.OrderBy(report => report.Address, StringComparer.Ordinal)];

    /// <summary>Whether every active silo has answered at some time.</summary>
    public bool IsComplete => Active.All(reports.ContainsKey);

    private IEnumerable<string> Active =>
        membership
            .CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active)
            .Select(member => member.SiloAddress.ToParsableString());

    public async Task PollAsync()
    {
        string[] active = [.. Active];
        foreach (string gone in reports.Keys.Except(active).ToList())
        {
            reports.Remove(gone);
        }

        await Task.WhenAll(active.Select(AskAsync))
            .ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task AskAsync(string silo) =>
        reports[silo] = await grains.GetGrain<IAgentGrain>(silo).ReportAsync().WaitAsync(Patience);
}
