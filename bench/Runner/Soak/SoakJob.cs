using System.Net;
using System.Text.Json.Nodes;
using Eelrp.Formats.Native;
using Eelrp.Formats.Plans;
using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Bench.Soak;

/// <summary>A client that submits one job, follows it, and holds the cluster to all that it has reported.</summary>
internal sealed class SoakJob(int number, Instance instance, int seconds, Findings findings)
{
    // The same plan may be added up in another order.
    private const double Rounding = 1e-9;

    private static readonly TimeSpan PollPeriod = TimeSpan.FromSeconds(1);

    private string? id;
    private JsonNode? last;
    private double reported = double.PositiveInfinity;
    private double bound = double.NegativeInfinity;

    public Instance Instance => instance;

    public bool IsAccepted => id is not null;

    /// <summary>Of the best plan that was served and passed the checker.</summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    private string? State => (string?)last?["state"];

    public async Task RunAsync(SoakCluster cluster, TimeSpan wait, CancellationToken ending)
    {
        for (; State is not ("done" or "failed") && !ending.IsCancellationRequested; wait = PollPeriod)
        {
            await Task.Delay(wait, ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await (id is null ? SubmitAsync(cluster) : LookAsync(cluster));
        }
    }

    /// <param name="cheapest">Of all checked plans for this instance.</param>
    public async Task CheckAtEndAsync(SoakCluster cluster, double cheapest)
    {
        bool isSeen = false;
        for (int tries = 0; id is not null && !isSeen && tries < 100; tries++)
        {
            isSeen = await LookAsync(cluster);
            await Task.Delay(isSeen ? TimeSpan.Zero : PollPeriod);
        }

        Require(isSeen && State == "done" && double.IsFinite(Cost), $"did not end with a plan: {last?.ToJsonString()}");
        Require(bound <= cheapest + (Tolerance.OptimalGap * Math.Abs(cheapest)), $"has bound {bound} above {cheapest}");
        findings.Count($"jobs {State ?? "never accepted"}, {last?["status"]}");
        findings.Highest("attempts that one job needed at most", (int?)last?["attempts"] ?? 0);
        if ((int?)last?["attempts"] > 1)
        {
            findings.Count("jobs that were resumed");
        }
    }

    private static bool IsAtMost(double value, double limit) =>
        value <= limit || value <= limit + (Rounding * Math.Abs(limit));

    private async Task SubmitAsync(SoakCluster cluster)
    {
        using var body = new MemoryStream();
        InstanceWriter.Write(body, instance);
        var answer = await cluster.SendAsync(
            new(HttpMethod.Post, $"v1/jobs?timeLimit={seconds}&seed={number}")
            {
                Content = new ByteArrayContent(body.ToArray()),
                Headers = { { "Idempotency-Key", $"{number}" } },
            }
        );
        if (answer is var (status, job))
        {
            findings.Count($"submissions answered with {(int)status}");
            Require((int)status is 202 or 503 or 507, $"was refused with {(int)status}");
            id = status == HttpStatusCode.Accepted ? (string?)JsonNode.Parse(job)!["id"] : null;
        }
    }

    /// <summary>False if the job or its plan could not be had just now.</summary>
    private async Task<bool> LookAsync(SoakCluster cluster)
    {
        if (await GetAsync(cluster, $"v1/jobs/{id}") is not { } record)
        {
            return false;
        }

        last = JsonNode.Parse(record)!;
        double objective = (double?)last["objective"] ?? double.PositiveInfinity;
        double lowerBound = (double?)last["lowerBound"] ?? double.NegativeInfinity;
        Require(IsAtMost(objective, reported), $"reported {objective} after {reported}");
        Require(IsAtMost(bound, lowerBound), $"reported the bound {lowerBound} after {bound}");
        (reported, bound) = (objective, lowerBound);
        if (!double.IsFinite(objective) || await GetAsync(cluster, $"v1/jobs/{id}/plan") is not { } file)
        {
            return !double.IsFinite(objective);
        }

        var check = new PlanChecker(instance).Check(PlanReader.ReadWhole(file).Routes);
        double cost = check.IsFeasible ? check.Plan.Objective : double.PositiveInfinity;
        Require(IsAtMost(cost, Math.Min(reported, Cost)), $"served a plan of {cost} after {Math.Min(reported, Cost)}");
        Cost = Math.Min(Cost, cost);
        findings.Count("plans fetched and checked");
        return true;
    }

    private async Task<byte[]?> GetAsync(SoakCluster cluster, string path)
    {
        var answer = await cluster.SendAsync(new(HttpMethod.Get, path));
        Require(
            answer?.Status is null or HttpStatusCode.OK or HttpStatusCode.ServiceUnavailable,
            $"{path}: {answer?.Status}"
        );
        return answer is (HttpStatusCode.OK, var body) ? body : null;
    }

    private void Require(bool holds, string otherwise) => findings.Require(holds, $"Job {number} ({id}) {otherwise}.");
}
