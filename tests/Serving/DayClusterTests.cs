using System.Net;
using System.Text;

namespace Eelrp.Tests.Serving;

/// <summary>A job of many days on real silos.</summary>
[Collection(nameof(Alone))]
public sealed class DayClusterTests : Servers
{
    [Fact]
    public async Task Days_are_spread_over_silos_and_outlive_their_master()
    {
        var instance = ManyDays.OnRegion(days: 8);
        var master = await SiloAsync();
        string id = await master.SubmitAsync(Encoding.UTF8.GetBytes(Fixtures.Json(instance)), "timeLimit=600");
        await master.JobAsync(id, HasPlan);
        var other = await SiloAsync();
        await WorksAsync(other);
        var reported = await other.JobAsync(id, job => (int)job["threads"] == 2);
        Assert.Equal((8, 8), ((int)reported["days"]["done"], (int)reported["days"]["total"]));
        Assert.Equal(
            (8, 0),
            (
                await master.MetricAsync("eelrp_job_days_done"),
                await master.MetricAsync("eelrp_subproblem_retries_total")
            )
        );

        master.Kill();

        var resumed = await other.JobAsync(id, job =>
            (int)job["attempts"] == 2 && (double)job["seconds"] > (double)reported["seconds"] + 1
        );
        await other.Http.PostAsync($"v1/jobs/{id}/stop", null);
        var solution = await PlanAsync(other, id, instance);
        Assert.True((double)resumed["objective"] <= (double)reported["objective"] + 1e-9);
        Assert.True(solution.LowerBound >= (double)reported["lowerBound"]);
        var routes = (await other.GetAsync($"v1/jobs/{id}/plan?day=day%203"))["routes"].AsArray();
        Assert.Equal(
            solution.Plan.Days[2].Routes.Select(route => route.Day),
            routes.Select(route => (string)route["day"])
        );
        Assert.Equal(HttpStatusCode.NotFound, (await other.Http.GetAsync($"v1/jobs/{id}/plan?day=never")).StatusCode);
    }
}
