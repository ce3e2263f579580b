using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Eelrp.Tests.Support;

/// <summary>The base of tests in real Chromium.</summary>
public abstract class Browsing : Servers
{
    internal const string Nasty = "</script><b>x";

    private IPlaywright playwright;
    private IBrowser browser;

    internal ConcurrentQueue<string> Errors { get; } = [];

    public override async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        await base.DisposeAsync();
    }

    /// <summary>Clicks a reading of a question about a place, and waits until the input has been read again.</summary>
    internal static async Task AnswerAsync(IPage page, string place, string reading)
    {
        var question = page.Locator(".question", new() { Has = page.Locator("legend", new() { HasText = place }) });
        await question.GetByRole(AriaRole.Button, new() { Name = reading }).First.ClickAsync();
        await page.Locator("body:not(.busy)").WaitForAsync();
    }

    internal static Task AssertNoMarkupAsync(IPage page) =>
        Expect(page.Locator("b:text-matches('^x')")).ToHaveCountAsync(0);

    /// <summary>Clicks what has this text, and keeps what it downloads.</summary>
    internal Task SaveAsync(IPage page, string text, string name) => SaveAsync(page.GetByText(text), name);

    internal async Task SaveAsync(ILocator link, string name) =>
        await (await link.Page.RunAndWaitForDownloadAsync(() => link.ClickAsync())).SaveAsAsync(Sandbox.PathOf(name));

    /// <summary>Runs a command, and opens its report.</summary>
    internal async Task<IPage> ReportOfAsync(params string[] command)
    {
        string name = $"{Guid.NewGuid():N}.html";
        var result = await Sandbox.RunAsync([.. command, "--report", name]);
        Assert.True(result.ExitCode < 2, result.Error);
        return await OpenReportAsync(name);
    }

    internal Task<IPage> OpenReportAsync(string name) =>
        OpenAsync(new Uri(Sandbox.PathOf(name)).AbsoluteUri, isOffline: true);

    internal async Task<IPage> OpenAsync(string url, bool isOffline = false)
    {
        SetDefaultExpectTimeout(60_000);
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Installed.Chromium, Args = ["--disable-quic"] }
        );
        var page = await browser.NewPageAsync(
            new()
            {
                Offline = isOffline,
                ViewportSize = new() { Width = 1200, Height = 1100 },
            }
        );
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.PageError += (_, error) => Note(true, error);
        page.Request += (_, request) => Note(isOffline && request.Url != url, $"The report asked for {request.Url}");

        // A browser without a window never ends its print dialog.
        await page.AddInitScriptAsync("window.print = () => (window.printed = true)");
        await page.GotoAsync(url);
        return page;

        void Note(bool isError, string text)
        {
            if (isError)
            {
                Errors.Enqueue(text);
            }
        }
    }
}
