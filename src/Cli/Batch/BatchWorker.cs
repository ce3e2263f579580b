using Eelrp.Contracts;
using Eelrp.Formats;
using Eelrp.Model;
using Eelrp.Silo;

namespace Eelrp.Cli;

/// <summary>How one item of a batch ended, in figures alone, so that a long batch holds no instances.</summary>
/// <param name="Status">A plan's status, "error" or "stopped".</param>
internal sealed record BatchResult(string Status, int ExitCode, string Message = "")
{
    public bool WasDoneBefore { get; init; }

    public bool HasPlanFile { get; init; }

    public double? Objective { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap { get; init; }

    public (string OpenDepots, int Routes, double Km, double Kwh, double Co2Kg)? Totals { get; init; }

    public double? Seconds { get; init; }

    public static BatchResult Of(Solution solution) => new(Names.Of(solution.Status), Cli.ExitCode.Of(solution), string.Join(' ', solution.Reasons.Take(3)))
    {
        HasPlanFile = true,
        Objective = solution.Plan?.Objective,
        LowerBound = solution.LowerBound,
        Gap = solution.Gap,
        Totals = solution.Plan is { } p ? (string.Join("; ", p.OpenDepots.Select(depot => depot.Id)), p.Routes.Count, p.Km, p.Kwh, p.Co2Kg) : null,
        Seconds = Math.Round(solution.Statistics.Seconds, 3),
    };
}

/// <summary>Takes one item of a batch from its file to its plan, unless an earlier run has.</summary>
internal sealed class BatchWorker(ISolver solver, SolveOptions options, BatchJournal journal, string folder, Func<string, Instance> read)
{
    /// <exception cref="ServerAwayException">No other item can succeed either.</exception>
    public async Task<BatchResult> RunAsync(BatchItem item, Action<Progress> report, CancellationToken stop)
    {
        try
        {
            var instance = read(item.Path);
            string path = Path.Combine(folder, item.PlanName), fingerprint = InstanceSaver.Fingerprint(instance with { Name = "" });
            var earlier = journal.Find(item.PlanName) is { } entry && entry.Instance == fingerprint ? entry : new JournalEntry(item.PlanName, fingerprint, false);
            if (earlier.IsFinished && ReadBack(path, instance) is { } kept)
            {
                return BatchResult.Of(kept) with { WasDoneBefore = true };
            }

            var file = OutputFile.Prepare(path, item.Path);
            var solution = solver is RemoteSolver server
                ? await SolveAtAsync(server, instance, earlier, report, stop)
                : await solver.SolveAsync(instance, options, report, stop);
            bool isCutShort = solver is not RemoteSolver && stop.IsCancellationRequested && solution.Status is SolutionStatus.Feasible or SolutionStatus.Unknown;

            // The old entry must not vouch for the new file if the process dies in between.
            journal.Add(earlier with { IsFinished = false, Ticket = journal.Find(item.PlanName)?.Ticket });
            file.Write(stream => PlanWriter.Write(stream, instance, solution));
            journal.Add(earlier with { IsFinished = !isCutShort && solution.Status != SolutionStatus.Unknown, Ticket = null });
            return isCutShort ? BatchResult.Of(solution) with { Status = "stopped", ExitCode = ExitCode.NotFeasible } : BatchResult.Of(solution);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return new BatchResult("stopped", ExitCode.NotFeasible, "Its job goes on at the server.");
        }
        catch (BadInputException bad)
        {
            Messages.Problems(bad.File ?? item.Path, bad.Problems);
            return new BatchResult("error", ExitCode.BadInput, string.Join(' ', bad.Problems.Take(3)));
        }
        catch (Exception failure) when (failure is not ServerAwayException)
        {
            return new BatchResult("error", ExitCode.Failure, failure.GetBaseException().Message);
        }
    }

    private static Solution? ReadBack(string path, Instance instance)
    {
        try
        {
            return InputFile.Read(path, PlanReader.ReadWhole).Verify(instance);
        }
        catch (Exception e) when (e is BadInputException or InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>The ticket is stored first, so that a later run finds the same job and does not start another.</summary>
    private async Task<Solution> SolveAtAsync(RemoteSolver server, Instance instance, JournalEntry earlier, Action<Progress> report, CancellationToken stop)
    {
        string ticket = earlier.Ticket ?? Guid.NewGuid().ToString("N");
        journal.Add(earlier with { IsFinished = false, Ticket = ticket });
        try
        {
            return await server.FollowAsync(await server.SubmitAsync(instance, options, ticket, stop), instance, report, stop);
        }
        catch (Exception failure) when (failure is not (ServerAwayException or OperationCanceledException))
        {
            journal.Add(earlier with { IsFinished = false, Ticket = null });
            throw;
        }
    }
}
