using System.Text;
using Eelrp.Formats;
using Eelrp.Formats.Text;
using Eelrp.Model.Validation;

namespace Eelrp.Tests.Formats;

[Trait(Category.Name, Category.Quick)]
public class JsonInstanceTests
{
    private const string Good = """
        {"version": 1,
         "depots": [{"id": "São Paulo", "x": 0, "y": 0}],
         "customers": [{"id": "shop", "x": 3, "y": 4, "demand": 2}],
         "vehicles": [{"id": "van", "costPerKm": 1, "capacity": 10}]}
        """;

    [Fact]
    public void Every_problem_is_reported_at_once_with_line_id_and_value()
    {
        string text = Good.Replace("\"demand\": 2", "\"demand\": -2, \"servicMin\": 1, \"latest\": \"9h\"")
            .Replace("\"capacity\": 10", "\"capacity\": \"10\", \"efficiency\": 30");

        string[] problems =
        [
            .. Assert
                .Throws<BadInputException>(() => Fixtures.Parse(text))
                .Problems.Select(p => p.ToString())
                .Order(StringComparer.Ordinal),
        ];

        Assert.Equal(
            [
                "line 3: customers[0].demand (id \"shop\"): -2 is negative; it must be 0 or more.",
                "line 3: customers[0].latest (id \"shop\"): "
                    + "Expected minutes from midnight or \"HH:MM\", but found \"9h\".",
                "line 3: customers[0].servicMin (id \"shop\"): Unknown field. Did you mean \"serviceMin\"?",
                "line 4: vehicles[0].capacity (id \"van\"): Expected a number without quotes, but found \"10\".",
                "line 4: vehicles[0].efficiency (id \"van\"): 30 is above 1. It is a share: write 0.3 for 30%.",
            ],
            problems
        );
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "this program reads version 1")]
    [InlineData("\"version\": 1", "\"loading\": \"half\"", "\"asNeeded\" or \"full\"")]
    [InlineData("\"version\": 1", "\"products\": [{\"id\": \"a\"}, {\"id\": \"b\"}]", "say which one 2 is for")]
    [InlineData("\"version\": 1", "\"roads\": {\"distanceKm\": [[0]]}", "roads.nodes: It is missing")]
    [InlineData(
        "\"version\": 1",
        "\"roads\": {\"nodes\": [\"shop\"], \"distanceKm\": [[0]]}",
        "it lacks \"São Paulo\""
    )]
    [InlineData(
        "\"version\": 1",
        "\"roads\": {\"nodes\": [\"shop\", \"São Paulo\"], \"distanceKm\": [[0, -1], [1, 0]]}",
        "distanceKm[0][1]"
    )]
    [InlineData(
        "\"version\": 1",
        "\"roads\": {\"nodes\": [\"shop\", \"São Paulo\"], \"airDensity\": [[0, null], [1, 0]]}",
        "null, though there is a road"
    )]
    [InlineData("\"demand\": 2", "\"demand\": 2, \"demand\": 3", "given twice")]
    [InlineData("\"demand\": 2", "\"demand\": 1e999", "too large")]
    [InlineData("\"demand\": 2", "\"demand\": {\"good\": 1}", "Did you mean \"goods\"?")]
    [InlineData("\"demand\": 2", "\"demand\": 0, \"demandCurve\": [[0, 1]]", "needs an order above 0")]
    [InlineData("\"demand\": 2", "\"demand\": 2, \"demandCurve\": [[9, 1], [3, 1]]", "in time order")]
    [InlineData("\"demand\": 2", "\"demand\": 2,,", "line 3, column")]
    [InlineData("\"x\": 3, \"y\": 4", "\"lat\": 3, \"lon\": 4", "all must use one kind")]
    [InlineData("\"x\": 3, \"y\": 4", "\"x\": 3", "customers[0].y")]
    [InlineData("\"id\": \"shop\"", "\"id\": 7", "Expected text in quotes, but found 7")]
    [InlineData("\"id\": \"shop\"", "\"id\": \"\\ud800\"", "broken \\u escape")]
    [InlineData("\"id\": \"shop\"", "\"id\": \"\\u001b[2J\", \"serviceMin\": -1", "\\u001b[2J")]
    [InlineData("\"capacity\": 10", "\"capacity\": 10, \"count\": 1.5", "a whole number")]
    [InlineData("[{\"id\": \"van\", \"costPerKm\": 1, \"capacity\": 10}]", "[]", "vehicles: At least one is needed")]
    [InlineData(
        "[{\"id\": \"van\", \"costPerKm\": 1, \"capacity\": 10}]",
        "[3]",
        "vehicles[0]: Expected an object, but found 3"
    )]
    public void A_slip_gets_one_message_that_names_it(string good, string bad, string expected) =>
        Assert.Contains(
            expected,
            Assert
                .Single(Assert.Throws<BadInputException>(() => Fixtures.Parse(Good.Replace(good, bad))).Problems)
                .ToString()
        );

    [Fact]
    public void An_early_allowance_is_warned_about_when_vehicles_wait() =>
        Assert.Contains(
            "no effect",
            Assert
                .Single(
                    InstanceReader
                        .Read(
                            Encoding.UTF8.GetBytes(
                                Good.Replace("\"demand\": 2", "\"demand\": 2, \"earlyAllowedMin\": 5")
                            )
                        )
                        .Warnings
                )
                .Message
        );

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Unicode_encodings_are_read_alike(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Good.ReplaceLineEndings("\r\n"))];

        Assert.Equal("São Paulo", InstanceReader.Read(bytes).Instance.Depots[0].Id);
    }

    [Theory]
    [InlineData("Méier")]
    [InlineData("A Coruña")]
    [InlineData("Tønder")]
    [InlineData("Hôtel de l’Œuf – 5 €")]
    [InlineData("Markt Meißen")]
    [InlineData("1\u00a0200")]
    public void A_single_western_name_is_read_rightly_in_utf8_and_as_Excel_saves_it(string name) =>
        Assert.All((Encoding[])[Encoding.UTF8, TextDecoder.Western], encoding =>
            Assert.Equal(
                name,
                InstanceReader.Read(encoding.GetBytes(Good.Replace("São Paulo", name))).Instance.Depots[0].Id
            )
        );

    [Theory]
    [InlineData("windows-1251", "Москва")]
    [InlineData("windows-1250", "Břeclav")]
    [InlineData("utf-16", "São Paulo")]
    public void A_named_code_page_has_the_last_word_on_text_that_is_not_utf8(string codePage, string name)
    {
        var options = new ReadOptions(CodePage: TextDecoder.Named(codePage));
        string text = Good.Replace("São Paulo", name);

        Assert.Equal(name, InstanceReader.Read(options.CodePage.GetBytes(text), options).Instance.Depots[0].Id);
        Assert.Equal(name, InstanceReader.Read(Encoding.UTF8.GetBytes(text), options).Instance.Depots[0].Id);
    }

    [Theory]
    [InlineData("customers", "more than 50000 customers")]
    [InlineData("depots", "more than 2000 depots")]
    [InlineData("vehicles", "more than 100 vehicle types")]
    public void A_list_past_its_limit_is_refused_before_the_rest_is_read(string list, string expected)
    {
        byte[] bytes = Encoding.UTF8.GetBytes($"{{\"{list}\": [{string.Concat(Enumerable.Repeat("{},", 3_000_000))}");
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(expected, Assert.Throws<BadInputException>(() => InstanceReader.Read(bytes)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, bytes.Length);
    }

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains(
            "16 levels of nesting",
            Assert.Throws<BadInputException>(() => Fixtures.Parse("{\"name\": " + new string('[', 100_000))).Message
        );

    [Fact]
    public void An_oversized_file_is_refused_unread()
    {
        using var sandbox = new Sandbox();
        using (var sparse = File.Create(sandbox.PathOf("huge.json")))
        {
            sparse.SetLength(Limits.FileBytes + 1);
        }

        Assert.Contains(
            "512 MB",
            Assert.Throws<BadInputException>(() => InstanceReader.ReadPath(sandbox.PathOf("huge.json"))).Message
        );
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        byte[][] samples =
        [
            File.ReadAllBytes(Fixtures.Case("small/small-44.json")),
            .. BenchmarkFormatTests.Samples.Select(Encoding.UTF8.GetBytes),
        ];
        int refused = 0;
        Seeded.ForAll(CsCheck.Gen.Int.Uniform, 3000, seed =>
        {
            var random = new Random(seed);
            var bytes = samples[random.Next(samples.Length)].ToList();
            int at = random.Next(bytes.Count - 8);
            bytes.RemoveRange(at, random.Next(8));
            bytes.InsertRange(
                at,
                Encoding.UTF8.GetBytes(new[] { "", "-", "9", "null", "[]", "\"", "{}", "\n", "1e30" }[random.Next(9)])
            );
            var failure = Record.Exception(() => InstanceReader.Read(bytes.ToArray()));
            Assert.True(failure is null or BadInputException, failure?.ToString());
            refused += failure is null ? 0 : 1;
        });
        Assert.True(refused > 1000);
    }
}
