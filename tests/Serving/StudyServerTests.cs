using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Eelrp.Formats.Plans;

namespace Eelrp.Tests.Serving;

/// <summary>Studies on real silos.</summary>
[Collection(nameof(Alone))]
public sealed class StudyServerTests : Servers
{
    [Fact]
    public async Task A_study_is_spread_over_silos_and_outlives_its_master()
    {
        var instance = Fixtures.Load(Region);
        var dearer = instance with
        {
            Depots = [.. instance.Depots.Select(d => d with { OpeningCost = 2 * d.OpeningCost })],
        };
        var master = await SiloAsync();
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(Fixtures.Bytes(Region)), "instance" },
            { new StringContent("scenario,openingCost\nrent,x2"), "scenarios" },
        };
        var answer = await master.Http.PostAsync("v1/studies?depots=3..7&timeLimit=45&label=first", form);
        string id = (string)(await answer.Content.ReadFromJsonAsync<JsonNode>())["id"];
        await master.JobAsync(id, HasPlan);
        var other = await SiloAsync();
        await WorksAsync(other);
        await other.Http.PatchAsync($"v1/jobs/{id}?label=second", null);
        await other.JobAsync(id, job => (int)job["scenarios"]["done"] >= 4);
        var before = (await other.GetAsync($"v1/jobs/{id}/study"))["scenarios"].AsArray();
        Assert.Equal(0, await master.MetricAsync("eelrp_subproblem_retries_total"));

        master.Kill();
        var done = await other.JobAsync(id);

        Assert.Equal(("done", 2, "second"), ((string)done["state"], (int)done["attempts"], (string)done["name"]));
        var after = (await other.GetAsync($"v1/jobs/{id}/study"))["scenarios"].AsArray();
        Assert.Equal((double)done["objective"], (await PlanAsync(other, id, instance)).Plan.Objective);
        Assert.Equal(7, after.Count);
        foreach (var (earlier, later) in before.Zip(after))
        {
            int? count = (int?)later["depotCount"];
            var asked = later["changes"] is null
                ? instance with
                {
                    MinOpenDepots = count ?? 0,
                    MaxOpenDepots = count,
                }
                : dearer;
            var solution = PlanReader.ReadWhole(Encoding.UTF8.GetBytes(later["plan"].ToJsonString())).Verify(asked);
            Assert.Equal(count == 3 ? SolutionStatus.Infeasible : SolutionStatus.Feasible, solution.Status);
            Assert.False(solution.Plan?.Objective > (double?)earlier["plan"]["objective"] + 1e-9);
            Assert.False(solution.LowerBound < (double?)earlier["plan"]["lowerBound"]);
        }
    }

    [Fact]
    public async Task The_command_runs_a_study_of_many_days_on_a_server_and_gets_the_answers_that_it_would_find_itself()
    {
        var server = await ServeAsync();
        Sandbox.Write(
            "days.json",
            """
            {"splitOrders": true, "customers": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 30, "y": 0}],
             "vehicles": [{"id": "van", "capacity": 10, "costPerKm": 1, "ownershipCost": 3}],
             "days": [{"id": "mon", "orders": [{"customer": "a", "demand": 14}, {"customer": "b", "demand": 2}]},
                      {"id": "tue", "orders": [{"customer": "a", "demand": 9}]}]}
            """
        );
        string[] asking =
        [
            "study",
            "days.json",
            "--new-sites",
            "1",
            "--site-cost",
            "5",
            "--scenarios",
            Sandbox.Write("ifs.csv", "scenario,demand\nmore,x2"),
        ];

        var here = await Sandbox.RunAsync([.. asking, "--threads", "4"]);
        var there = await Sandbox.RunAsync([.. asking, "--server", server.Url]);

        // The site, two vans, and on one day of two a trip of 60 km. With twice the demand, four vans.
        Assert.Matches(@"Best plan +41\.00(.|\n)*more +47\.00", here.Output);
        Assert.Equal((0, here.Output), (there.ExitCode, there.Output));
    }

    [Fact]
    public async Task A_stored_study_of_format_1_opens_whole()
    {
        Directory.CreateDirectory(Sandbox.PathOf("eelrp-data"));
        foreach (string file in Directory.GetFiles(Fixtures.Case("stored-1-study")))
        {
            File.Copy(file, Sandbox.PathOf($"eelrp-data/{Path.GetFileName(file)}"));
        }

        var server = await ServeAsync("--keep-hours", "1000000");

        var study = await server.GetAsync($"v1/jobs/{(await server.GetAsync("v1/jobs"))["jobs"][0]["id"]}/study");
        Assert.Equal(
            ["base optimal 25", "depots optimal 200", "frontier optimal 25", "scenario optimal 45"],
            study["scenarios"].AsArray().Select(s => $"{s["kind"]} {s["plan"]["status"]} {s["plan"]["objective"]}")
        );
        Assert.Equal(
            (360, 15),
            ((double)study["today"]["saving"]["byAssignment"], (double)study["today"]["saving"]["byDepots"])
        );
    }

    [Fact]
    public async Task Bad_questions_are_refused_and_a_plain_job_is_no_study()
    {
        var server = await ServeAsync();
        string id = await AssertSolvesAsync(server);

        Assert.Equal(HttpStatusCode.NotFound, (await server.Http.GetAsync($"v1/jobs/{id}/study")).StatusCode);
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await server.Http.GetAsync($"v1/jobs/{id}/report?tiles=x")).StatusCode
        );
        Assert.Equal("PK"u8.ToArray(), (await server.Http.GetByteArrayAsync($"v1/jobs/{id}/workbook"))[..2]);
        Assert.Contains("ifs.csv: row 2", await RefusalAsync("studies", "scenarios", "scenario,colour\nred,1"));
        Assert.Contains("holds a null", await RefusalAsync("studies", "questions", "{\"whatIfs\": [null]}"));
        Assert.Contains("eachDeopt", await RefusalAsync("studies", "questions", "{\"eachDeopt\": true}"));
        Assert.Contains("are for a study", await RefusalAsync("jobs", "today", "depot\nD1"));
        Assert.Single((await server.GetAsync("v1/jobs"))["jobs"].AsArray());

        async Task<string> RefusalAsync(string route, string part, string text)
        {
            using var form = new MultipartFormDataContent
            {
                { new ByteArrayContent(Fixtures.Bytes(Paper)), "instance" },
                { new StringContent(text), part, "ifs.csv" },
            };
            var answer = await server.Http.PostAsync($"v1/{route}", form);
            Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
            return await answer.Content.ReadAsStringAsync();
        }
    }
}
