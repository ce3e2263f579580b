using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Benchmarks;

/// <summary>
/// The format of Akca, Berger and Ralphs: two header lines, then a line for each customer and each depot.
/// </summary>
internal static class AkcaReader
{
    public static Instance Read(Lines lines)
    {
        var first = lines.Expect("the counts");
        double[] head = first.Numbers(5, "customers, depots, vehicle capacity, route cost and unit cost");
        int customerCount = first.ToCount(head[0], "customers", Limits.Customers),
            depotCount = first.ToCount(head[1], "depots", Limits.Depots);

        var second = lines.Expect("the bounds and the rounding rule");
        var rounding = second.Numbers(3, "two bounds and the rounding rule")[2] switch
        {
            0 => Rounding.None,
            1 => Rounding.Up,
            2 => Rounding.Nearest,
            var other => throw second.Problem($"The rounding rule is {Words.Number(other)}; it must be 0, 1 or 2."),
        };

        var instance = new ClassicInstance();
        for (int i = 1; i <= customerCount; i++)
        {
            double[] row = lines
                .Expect($"customer {Words.Number(i)}")
                .Numbers(4, "a customer's number, x, y and demand");
            instance.AddCustomer(row[1], row[2], row[3]);
        }

        for (int i = 1; i <= depotCount; i++)
        {
            double[] row = lines
                .Expect($"depot {Words.Number(i)}")
                .Numbers(5, "a depot's number, x, y, opening cost and capacity");
            instance.AddDepot(row[1], row[2], capacity: row[4], openingCost: row[3]);
        }

        lines.ExpectEnd();
        return instance.Build(head[2], head[3], rounding);
    }
}
