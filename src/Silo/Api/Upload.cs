using Eelrp.Formats.Studies;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Master.Solve;
using Eelrp.Model;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Eelrp.Silo.Api;

/// <summary>
/// The body of a submission: an instance, or a multipart form with an "instance" and the files that go with it. It
/// never touches the disk.
/// </summary>
internal sealed class Upload : IDisposable
{
    private const int LargeBytes = 4 << 20;

    // Large bodies take turns, so that a burst of them cannot use up the memory.
    private static readonly SemaphoreSlim LargeTurns = new(2);

    private static readonly SemaphoreSlim ParsingTurns = new(2);
    private static readonly string[] SingleParts = ["start", "today", "scenarios", "questions"];

    private readonly Dictionary<string, GivenFile> singles = [];
    private long bytes;
    private bool hasTurn;

    /// <summary>One file, or several tables with their file names.</summary>
    public List<(string Name, ReadOnlyMemory<byte> Bytes)> Instance { get; } = [];

    public GivenFile? Start => singles.GetValueOrDefault("start");

    public GivenFile? Today => singles.GetValueOrDefault("today");

    public GivenFile? Scenarios => singles.GetValueOrDefault("scenarios");

    public GivenFile? Questions => singles.GetValueOrDefault("questions");

    public List<TableFile> Mappings { get; } = [];

    /// <summary>Receives a body, and then works on it. Only a few are worked on at once.</summary>
    public static async Task<T> ParseAsync<T>(
        HttpRequest request,
        Func<Upload, T> parse,
        CancellationToken cancellation
    )
    {
        using var upload = new Upload();
        await upload.ReadAsync(request, cancellation);
        await ParsingTurns.WaitAsync(cancellation);
        try
        {
            return await WorkerThreads.Run(() => parse(upload));
        }
        finally
        {
            ParsingTurns.Release();
        }
    }

    private async Task ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        if (
            !MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            || type.MediaType != "multipart/form-data"
        )
        {
            Instance.Add(("", await ReadAllAsync(request.Body, cancellation)));
            return;
        }

        try
        {
            var form = new MultipartReader(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), request.Body);
            while (await form.ReadNextSectionAsync(cancellation) is { } part)
            {
                await AddAsync(part.GetContentDispositionHeader(), part.Body, cancellation);
            }
        }
        catch (Exception e)
            when (e is InvalidDataException or ArgumentException or (IOException and not BadHttpRequestException))
        {
            throw new BadInputException($"The multipart form cannot be read: {e.Message}");
        }

        if (Instance.Count == 0)
        {
            throw new BadInputException("The form has no part named \"instance\".");
        }
    }

    public void Dispose()
    {
        if (hasTurn)
        {
            LargeTurns.Release();
        }
    }

    private async Task AddAsync(ContentDispositionHeaderValue? part, Stream body, CancellationToken cancellation)
    {
        switch (HeaderUtilities.RemoveQuotes(part?.Name ?? "").ToString())
        {
            case "instance":
                Instance.Add(
                    (HeaderUtilities.RemoveQuotes(part!.FileName).ToString(), await ReadAllAsync(body, cancellation))
                );
                break;
            case var single when SingleParts.Contains(single) && !singles.ContainsKey(single):
                string name = HeaderUtilities.RemoveQuotes(part!.FileName).ToString();
                singles[single] = new GivenFile(
                    name.Length > 0 ? name : single,
                    await ReadAllAsync(body, cancellation)
                );
                break;
            case "mapping":
                var content = await ReadAllAsync(body, cancellation);
                Mappings.Add(
                    new TableFile(Workbook.Recognises(content.Span) ? "mapping.xlsx" : "mapping.csv", () => content)
                );
                break;
            case var other:
                throw new BadInputException(
                    "The form may have the parts \"instance\", \"mapping\" and one each of "
                        + $"{Words.List(SingleParts.Select(Words.Quote))}, but has {Words.Quote(other)}."
                );
        }
    }

    private async Task<ReadOnlyMemory<byte>> ReadAllAsync(Stream body, CancellationToken cancellation)
    {
        var content = new MemoryStream();
        byte[] block = new byte[1 << 16];
        int read;
        while ((read = await body.ReadAsync(block, cancellation)) > 0)
        {
            content.Write(block, 0, read);
            if ((bytes += read) > LargeBytes && !hasTurn)
            {
                await LargeTurns.WaitAsync(cancellation);
                hasTurn = true;
            }
        }

        return content.GetBuffer().AsMemory(0, (int)content.Length);
    }
}
