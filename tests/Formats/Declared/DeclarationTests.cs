using System.Reflection;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Model.Fields;

namespace Eelrp.Tests.Formats.Declared;

/// <summary>What follows from the declared fields. With EELRP_REWRITE=1, these tests bring it up to date.</summary>
[Trait(Category.Name, Category.Quick)]
public sealed class DeclarationTests
{
    [Fact]
    public void The_instance_schema_is_current() =>
        AssertCurrent("schemas/instance.schema.json", _ => InstanceSchema.Text());

    [Fact]
    public void The_manuals_tables_of_fields_are_current() => AssertCurrent("docs/files.md", FieldTables.FillIn);

    [Fact]
    public void No_property_of_an_instance_is_left_out_of_its_files()
    {
        Type[] types =
        [
            typeof(Instance),
            typeof(Product),
            typeof(Depot),
            typeof(Customer),
            typeof(Vehicle),
            typeof(Roads),
        ];
        var undeclared = types
            .SelectMany(type => type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
            .Where(property => !property.IsDefined(typeof(FieldAttribute)));

        Assert.Equal(
            ["Products", "Depots", "Customers", "Vehicles", "Days", "Roads"],
            undeclared.Select(property => property.Name)
        );
    }

    [Fact]
    public void No_heading_stands_for_two_columns_of_a_table()
    {
        foreach (
            var columns in new[]
            {
                Layout.Settings,
                Layout.Products,
                Layout.Depots,
                Layout.Customers([]),
                Layout.Vehicles,
            }
        )
        {
            var vocabulary = new Vocabulary(columns);
            Assert.All(columns, column =>
                Assert.All(
                    $"{column.Field},{column.Synonyms}".Split(',', StringSplitOptions.RemoveEmptyEntries),
                    heading => Assert.Equal((heading, column.Field), (heading, vocabulary.Find(heading).Column.Field))
                )
            );
        }
    }

    [Fact]
    public void Every_cost_is_a_listed_term_and_is_added()
    {
        var properties = typeof(CostBreakdown).GetProperties().Where(property => property.CanWrite).ToList();
        object boxed = new CostBreakdown();
        properties.ForEach(property => property.SetValue(boxed, Math.Pow(2, properties.IndexOf(property))));
        var costs = (CostBreakdown)boxed;

        Assert.Equal(Math.Pow(2, properties.Count) - 1, costs.Total);
        Assert.All(CostBreakdown.Terms, term => Assert.Equal(2 * term.In(costs), term.In(costs + costs)));
    }

    private static void AssertCurrent(string path, Func<string, string> rewrite)
    {
        string file = Fixtures.InRepository(path),
            current = rewrite(File.ReadAllText(file));
        if (Environment.GetEnvironmentVariable("EELRP_REWRITE") == "1")
        {
            File.WriteAllText(file, current);
        }

        Assert.True(
            current == File.ReadAllText(file),
            $"{path} is out of date. Run: dotnet test -e EELRP_REWRITE=1 --filter Declaration"
        );
    }
}
