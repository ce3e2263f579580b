using System.Text.Json;
using System.Text.Json.Nodes;
using Eelrp.Contracts;
using Eelrp.Grains;
using Eelrp.Grains.Storage;

namespace Eelrp.Tests.Serving;

/// <summary>
/// A server rebuilds a record that it cannot read, and skips a field that it does not know. Both would hide a renamed
/// field.
/// </summary>
[Trait("Category", "Quick")]
public class StoredFormatTests
{
    private static readonly Dictionary<string, Type> TypeByName = new()
    {
        [".job"] = typeof(JobRecord),
        [".plan"] = typeof(StoredPlan),
        [".start"] = typeof(PlannedRoute[]),
        [".questions"] = typeof(StudyQuestions),
        [".cuts"] = typeof(BendersCut[]),
        [".population"] = typeof(Generation),
        ["queue.0"] = typeof(QueueEntry[]),
    };

    [Theory]
    [InlineData("stored-1")]
    [InlineData("stored-1-study")]
    [InlineData("stored-1-days")]
    public void Every_stored_field_is_read_and_written_again(string folder)
    {
        var records =
            from kind in TypeByName
            from file in Directory.GetFiles(Fixtures.Case(folder), $"*{kind.Key}")
            select (File: file, Type: kind.Value);

        Assert.NotEmpty(records);
        foreach (var (file, type) in records)
        {
            var stored = JsonNode.Parse(File.ReadAllBytes(file))["data"];
            object read = stored.Deserialize(type, Documents.Options);
            AssertKeeps(stored, JsonSerializer.SerializeToNode(read, type, Documents.Options), Path.GetFileName(file));
        }
    }

    /// <summary>A record may gain fields.</summary>
    private static void AssertKeeps(JsonNode stored, JsonNode written, string path)
    {
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertKeeps(field.Value, written?[field.Key], $"{path}/{field.Key}"));
                break;
            case JsonArray items:
                Assert.True(items.Count == written?.AsArray().Count, path);
                Assert.All(items, (item, i) => AssertKeeps(item, written[i], $"{path}/{i}"));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(stored, written), $"{path}: {stored} became {written}");
                break;
        }
    }
}
