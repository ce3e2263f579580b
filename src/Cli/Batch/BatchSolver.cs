using Eelrp.Cli.Display;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Formats;
using Eelrp.Formats.Plans;
using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Silo.Client;

namespace Eelrp.Cli.Batch;

/// <summary>Takes one item of a batch from its file to its plan, unless an earlier run has.</summary>
internal sealed class BatchSolver(
    ISolver solver,
    SolveOptions options,
    BatchJournal journal,
    string folder,
    Func<string, LoadedInstance> read
)
{
    /// <exception cref="ServerAwayException">No other item can succeed either.</exception>
    public async Task<BatchResult> RunAsync(BatchItem item, Action<Progress> report, CancellationToken stop)
    {
        try
        {
            var (instance, _, context) = read(item.Path);
            string path = Path.Combine(folder, item.PlanName),
                fingerprint = InstanceSaver.Fingerprint(instance.WithoutLabels());
            var earlier = journal.Find(item.PlanName, fingerprint);
            if (earlier.IsFinished && ReadBack(path, instance) is { } kept)
            {
                return BatchResult.Of(kept) with { WasDoneBefore = true };
            }

            var file = ResultFile.Prepare(path, context.Files);
            var solution = solver is RemoteSolver server
                ? await SolveAtAsync(server, instance, earlier, report, stop)
                : await solver.SolveAsync(instance, options, report, stop);
            bool isCutShort =
                solver is not RemoteSolver
                && stop.IsCancellationRequested
                && solution.Status is SolutionStatus.Feasible or SolutionStatus.Unknown;

            // The old entry must not vouch for the new file if the process dies in between.
            journal.Add(earlier with { IsFinished = false, Ticket = journal.Find(item.PlanName, fingerprint).Ticket });
            string? beside = solution.Plan is null ? ResultFile.InPlaceOf(file) : null;
            Write(beside is null ? file : ResultFile.Prepare(beside), stream =>
                PlanWriter.Write(stream, instance, solution)
            );
            journal.Add(
                earlier with
                {
                    IsFinished = beside is null && !isCutShort && solution.Status != SolutionStatus.Unknown,
                    Ticket = null,
                }
            );
            var result = BatchResult.Of(solution) with { OtherPlanFile = Path.GetFileName(beside) };
            return isCutShort ? result with { Status = "stopped", ExitCode = ExitCode.NotFeasible } : result;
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

    private static void Write(OutputFile file, Action<Stream> plan)
    {
        try
        {
            file.Write(plan);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{e.Message} {ResultFile.Rescue(plan)}");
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

    /// <summary>
    /// The ticket is stored first, so that a later run finds the same job and does not start another.
    /// </summary>
    private async Task<Solution> SolveAtAsync(
        RemoteSolver server,
        Instance instance,
        JournalEntry earlier,
        Action<Progress> report,
        CancellationToken stop
    )
    {
        string ticket = earlier.Ticket ?? Guid.NewGuid().ToString("N");
        journal.Add(earlier with { IsFinished = false, Ticket = ticket });
        try
        {
            return await server.FollowAsync(
                await server.SubmitAsync(instance, options, ticket, stop),
                instance,
                report,
                stop
            );
        }
        catch (Exception failure) when (failure is not (ServerAwayException or OperationCanceledException))
        {
            journal.Add(earlier with { IsFinished = false, Ticket = null });
            throw;
        }
    }
}
