using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Eelrp.Formats.Plans;
using Json.Schema;

namespace Eelrp.Tests.Formats;

[Trait(Category.Name, Category.Quick)]
public sealed class SchemaTests
{
    private static readonly JsonSchema InstanceSchema = JsonSchema.FromText(Text("instance"));

    [Fact]
    public void The_instance_schema_and_the_reader_agree_on_every_field_and_its_kind()
    {
        HashSet<string> written = ["$schema"];
        Seeded.ForAll(RandomCase.Working(2, 3, 2), 120, shape =>
        {
            var instance = shape.Seed % 2 == 0 ? shape.Build() : ManyDays.From(shape, days: 2, maxOrders: 2);
            var document = JsonNode.Parse(
                Fixtures.Json(instance with { Name = "n", SplitOrders = true, Currency = "€", PeriodsPerYear = 250 })
            );
            Assert.True(Accepts(InstanceSchema, document), document.ToJsonString());
            JsonObject[] owners =
            [
                document.AsObject(),
                .. document
                    .AsObject()
                    .SelectMany(field => field.Value as JsonArray ?? (IEnumerable<JsonNode>)[field.Value])
                    .OfType<JsonObject>(),
                .. (document["days"]?.AsArray() ?? []).SelectMany(day => day["orders"].AsArray()).Cast<JsonObject>(),
            ];
            foreach (
                var (owner, name) in owners
                    .SelectMany(owner => owner.Select(field => (owner, field.Key)))
                    .Where(field => written.Add(field.Key))
                    .ToList()
            )
            {
                var good = owner[name];
                foreach (var other in (JsonNode[])[-7, true, "text", new JsonArray(new JsonObject())])
                {
                    owner[name] = other;

                    // The reader may be stricter, where an id is not known. It is never laxer.
                    Assert.True(
                        Reads(document) == Accepts(InstanceSchema, document)
                            || (name is "id" or "customer" && !Reads(document)),
                        $"{name} as {other}"
                    );
                }

                (owner[name], owner["unknown"]) = (good, 1);
                Assert.False(Reads(document) || Accepts(InstanceSchema, document));
                owner.Remove("unknown");
            }
        });

        Assert.Equal(Properties(JsonNode.Parse(Text("instance"))).Distinct().Order(), written.Order());
    }

    [Fact]
    public void The_examples_keep_the_instance_schema() =>
        Assert.All(
            Directory
                .GetFiles(Fixtures.Case("examples"))
                .Concat(Directory.GetFiles(Fixtures.Case("reference-network"), "*.json")),
            file => Assert.True(Accepts(InstanceSchema, JsonNode.Parse(File.ReadAllText(file))))
        );

    [Theory]
    [InlineData("reference-network/energy-dynamic-demand.json")]
    [InlineData("edge/order-too-big.json")]
    [InlineData("days/days-1.json")]
    [InlineData(nameof(Workday))]
    public void The_plan_schema_describes_all_that_is_written_and_asks_for_what_is_read(string name)
    {
        var instance = name == nameof(Workday) ? Workday.Instance : Fixtures.Load(name);
        var plan = JsonNode.Parse(
            Fixtures.Written(stream =>
                PlanWriter.Write(
                    stream,
                    instance,
                    instance.Days.Count > 0 ? Fixtures.Solve(instance) : Fixtures.Solve(instance)
                )
            )
        );
        var strict = JsonSchema.FromText(
            Text("plan").Replace("\"type\": \"object\",", "\"type\": \"object\", \"additionalProperties\": false,")
        );

        Assert.True(Accepts(strict, plan));
        foreach (
            var (text, isPlan) in ((string, bool)[])
                [
                    ("""{"routes": [{"depot": "D", "vehicle": "V", "customers": []}]}""", true),
                    ("""{"routes": [{"depot": "D"}]}""", false),
                    ("{}", false),
                ]
        )
        {
            Assert.Equal(
                (isPlan, isPlan),
                (
                    Accepts(strict, JsonNode.Parse(text)),
                    Record.Exception(() => PlanReader.Read(Encoding.UTF8.GetBytes(text))) is null
                )
            );
        }
    }

    private static string Text(string name) => File.ReadAllText(Fixtures.InRepository($"schemas/{name}.schema.json"));

    private static bool Accepts(JsonSchema schema, JsonNode document) =>
        schema.Evaluate(JsonSerializer.SerializeToElement(document)).IsValid;

    private static bool Reads(JsonNode document) =>
        Record.Exception(() => Fixtures.Parse(document.ToJsonString())) is null;

    private static IEnumerable<string> Properties(JsonNode schema) =>
        schema is not JsonObject node
            ? []
            :
            [
                .. node["properties"]?.AsObject().Select(property => property.Key) ?? [],
                .. node.SelectMany(child => Properties(child.Value)),
            ];
}
