using Eelrp.Formats;
using Eelrp.Formats.Report;
using Eelrp.Formats.Tables.Writing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Eelrp.Silo.Web;

/// <summary>
/// The web page and its examples. They hold no user's data, so they need no key; the page asks for one when the API
/// does.
/// </summary>
internal static class WebPage
{
    // Images may come from any host, for the base map that the user names. Nothing is fetched without one.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        + "img-src data: http: https:; frame-ancestors 'none'";

    public static void MapPage(this WebApplication app)
    {
        var assets = new Assets(typeof(WebPage).Assembly, typeof(Assets).Assembly);
        var page = app.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        Serve("/", "text/html", () => assets.Text("index.html"));
        Serve("/page.js", "text/javascript", () => assets.Script("page.js"));
        Serve("/page.css", "text/css", () => assets.Text("view.css") + assets.Text("page.css"));
        foreach (
            string example in typeof(WebPage)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith("examples/", StringComparison.Ordinal))
        )
        {
            Serve($"/{example}", "application/json", () => assets.Text(example));
        }

        page.MapGet("/template.xlsx", () =>
        {
            using var workbook = new MemoryStream();
            Template.WriteWorkbook(workbook);
            return Results.Bytes(workbook.ToArray(), WorkbookOutput.MediaType);
        });
        foreach (
            var (path, bytes) in Template
                .Files()
                .ExceptBy(Template.Tables().Select(table => table.Path), file => file.Path)
        )
        {
            page.MapGet($"/{path}", () => Results.Bytes(bytes, "text/csv; charset=utf-8"));
        }

        void Serve(string path, string type, Func<string> content) => page.MapGet(path, http =>
            {
                (http.Response.ContentType, http.Response.Headers.ContentSecurityPolicy) = (
                    $"{type}; charset=utf-8",
                    Policy
                );
                return http.Response.WriteAsync(content());
            });
    }
}
