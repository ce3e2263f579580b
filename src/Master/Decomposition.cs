using Eelrp.Contracts;
using Eelrp.Model;
using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>
/// One solve. The search for plans and the Benders loop share the cores until the gap is closed, the time is up or the caller
/// cancels; the answer is then whatever has been checked and proved so far.
/// </summary>
internal static class Decomposition
{
    // Subproblems stop within milliseconds, but a MIP solver can take seconds. The answer does not wait for it.
    private static readonly TimeSpan WindDown = TimeSpan.FromMilliseconds(150);

    /// <param name="stop">Ends the solve early, with the best plan so far. It does not throw.</param>
    public static async Task<Solution> SolveAsync(
        Network network, SolveOptions options, ISubproblems subproblems, Action<Progress>? report = null, CancellationToken stop = default)
    {
        // Not disposed: work that is still winding down may look at its token.
        var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        ending.CancelAfter(options.TimeLimit);
        var context = new SolveContext(network, options, subproblems, report, ending.Token);
        var explainer = new Explainer(network);
        var search = new PlanSearch(context);
        var benders = new BendersLoop(context);
        List<string> proofs = [];

        var work = WorkAsync();
        await Task.WhenAny(work, Task.Delay(Timeout.Infinite, ending.Token), context.Standing.Settled);
        await ending.CancelAsync();
        await Task.WhenAny(work, Task.Delay(WindDown, CancellationToken.None));
        if (work.IsFaulted)
        {
            await work;
        }

        var solution = context.Standing.ToSolution();
        return solution with
        {
            Reasons = solution.Plan is not null ? [] : proofs.Count > 0 ? proofs : [Verdict(solution.Status, stop), .. explainer.Obstacles(search.Closest)],
            DepotVerdicts = solution.LowerBound is null ? [] : benders.Verdicts(),
            Statistics = benders.Statistics with { Seconds = context.Seconds, SearchIterations = context.SearchIterations },
        };

        async Task WorkAsync()
        {
            proofs = await WorkerThreads.Run(() => explainer.Proofs(ending.Token));
            if (proofs.Count > 0)
            {
                context.Standing.RaiseBound(double.PositiveInfinity);
                return;
            }

            OfferStart(context);
            var searching = options.Searches ? Guarded(search.RunAsync()) : Task.CompletedTask;
            if (options.Iterations is not null)
            {
                // The clock decides how far the proof gets, so it comes second and may not change the plan.
                await searching;
                context.Standing.FreezePlan();
                double fairShare = context.Seconds * context.ProofShare / (1 - context.ProofShare);
                context.EndWithin(Math.Max(fairShare, context.Standing.Best is null ? 60 : 3));
                ending.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, context.SecondsLeft)));
            }

            await Task.WhenAll(searching, Guarded(WorkerThreads.Run(benders.Run)));
        }

        // A fault in one half ends the other at once, rather than at the time limit.
        async Task Guarded(Task half)
        {
            try
            {
                await half;
            }
            catch (Exception e) when (e is not OperationCanceledException)
            {
                await ending.CancelAsync();
                throw;
            }
        }
    }

    private static string Verdict(SolutionStatus status, CancellationToken stop) => status == SolutionStatus.Infeasible
        ? "Every way to share the customers among the depots and vehicles breaks a limit."
        : $"No feasible plan was found {(stop.IsCancellationRequested ? "before the solve was stopped" : "in time")}, and none was ruled out.";

    private static void OfferStart(SolveContext context)
    {
        if (context.Options.Start is not { } start)
        {
            return;
        }

        var network = context.Network;
        var customers = network.Instance.Customers.Index().ToDictionary(c => c.Item.Id, c => c.Index);
        context.Standing.Offer(start.Select(route => network.Price(
            Array.FindIndex(network.Depots, depot => depot.Id == route.Depot),
            Array.FindIndex(network.Vehicles, type => type.Source.Id == route.Vehicle),
            [.. route.Customers.Select(id => customers[id])])).OfType<Tour>());
    }
}
