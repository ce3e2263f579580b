using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Eelrp.Tests.Pages;

/// <summary>Questions as controls on the page, and as data in the API.</summary>
[Collection(nameof(Alone))]
public sealed class QuestionPageTests : Browsing
{
    [Fact]
    public async Task A_fleet_under_unknown_headings_is_mended_and_solved_with_all_its_types()
    {
        var server = await ServeAsync();
        var page = await OpenAsync(server.Url);
        await page.GetByLabel("Time limit").FillAsync("3");
        await page.Locator("#file").SetInputFilesAsync(Fixtures.Case("doubtful/first-row-as-headings.xlsx"));
        await Expect(page.Locator(".question")).ToHaveCountAsync(5);
        await Expect(page.Locator("#reading")).ToContainTextAsync("The limit on the size of a trip's load.");
        await Expect(page.Locator("#reading"))
            .Not.ToContainTextAsync(new System.Text.RegularExpressions.Regex("eelrp |--[a-z]"));

        // A wrong heading row and a wrong answer are both taken back.
        await page.GetByLabel("Heading row of sheet \"Fleet\"").SelectOptionAsync("2");
        await Expect(page.Locator("#reading")).ToContainTextAsync("from sheet \"Fleet\", rows: 2");
        await page.GetByRole(AriaRole.Button, new() { Name = "Undo" }).ClickAsync();
        await AnswerAsync(page, "Owned", "It is capacity");
        await page.GetByRole(AriaRole.Button, new() { Name = "Undo" }).ClickAsync();
        await AnswerAsync(page, "Owned", "It is count");
        await AnswerAsync(page, "Holds", "It is capacity");
        await AnswerAsync(page, "Day rate", "It is fixedCost");
        await AnswerAsync(page, "Running cost", "It is costPerKm");
        await AnswerAsync(page, "row 1", "\"Description\" is the id");
        await page.GetByRole(AriaRole.Button, new() { Name = "Solve" }).ClickAsync();
        await Expect(page.Locator("#job-state")).ToContainTextAsync("Done");

        var sites = await server.GetAsync($"v1/jobs/{new Uri(page.Url).Fragment[1..]}/sites");
        Assert.Equal(
            [("Van", 60.0), ("Rigid", 200), ("Artic", 400)],
            sites["vehicles"].AsArray().Select(type => ((string)type["id"], (double)type["capacity"]))
        );
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_question_about_the_what_ifs_is_answered_when_the_study_is_started()
    {
        var page = await OpenAsync((await ServeAsync()).Url);
        await page.Locator("#file")
            .SetInputFilesAsync([
                .. Directory.GetFiles(Fixtures.Case("doubtful/base")),
                Fixtures.Case("doubtful/whatif-text.csv"),
            ]);
        await page.GetByText("Run the study").ClickAsync();

        await AnswerAsync(page, "row 3", "Leave them out");

        await Expect(page.Locator("#job-state")).ToContainTextAsync("Done");
        await Expect(page.Locator(".what-if")).ToContainTextAsync("Growth");
        await Expect(page.Locator(".what-if")).Not.ToContainTextAsync("Diesel");
    }

    [Fact]
    public async Task The_api_refuses_a_job_with_its_questions_and_takes_their_lines_as_a_mapping()
    {
        var server = await ServeAsync();

        var refused = await server.Http.PostAsync("v1/jobs", Form());
        var question = JsonNode.Parse(await refused.Content.ReadAsStringAsync())["questions"].AsArray().Single();
        var line = question["readings"][1]["line"];
        var accepted = await server.Http.PostAsync(
            "v1/jobs",
            Form($"table,heading,field,value\n{line["table"]},{line["heading"]},{line["field"]},{line["value"]}")
        );

        Assert.Equal(
            (400, "customers.csv, row 6", 202),
            ((int)refused.StatusCode, (string)question["place"], (int)accepted.StatusCode)
        );
        string id = (string)JsonNode.Parse(await accepted.Content.ReadAsStringAsync())["id"];
        Assert.Equal(173.502864, (double)(await server.JobAsync(id))["objective"], 1e-6);

        static MultipartFormDataContent Form(string mapping = "table,heading,field")
        {
            MultipartFormDataContent form = new() { { new StringContent(mapping), "mapping" } };
            Array.ForEach(Directory.GetFiles(Fixtures.Case("doubtful/pasted")), file =>
                form.Add(new ByteArrayContent(File.ReadAllBytes(file)), "instance", Path.GetFileName(file))
            );
            return form;
        }
    }
}
