using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Benchmarks;

/// <summary>
/// The format of the Prins, Tuzun and Barreto sets: two counts, the coordinates, then one list after another.
/// </summary>
internal static class ProdhonReader
{
    public static Instance Read(Lines lines)
    {
        int customerCount = Count(lines, "customers", Limits.Customers),
            depotCount = Count(lines, "depots", Limits.Depots);
        double[][] depotPoints = Points(lines, depotCount, "depot"),
            customerPoints = Points(lines, customerCount, "customer");

        var pending = new Queue<double>();
        double vehicleCapacity = Take(1, "the vehicle capacity")[0];
        double[] capacities = Take(depotCount, "the depot capacities");
        double[] demands = Take(customerCount, "the demands");
        double[] openingCosts = Take(depotCount, "the opening costs");
        double routeCost = Take(1, "the cost of a route")[0];
        double realCosts = Take(1, "the last number, 0 or 1")[0];
        lines.ExpectEnd();
        if (realCosts is not (0 or 1) || pending.Count > 0)
        {
            throw new BadInputException(
                "A Prodhon file ends with 0 (whole costs) or 1 (real costs). Are the counts at its start right?"
            );
        }

        var instance = new ClassicInstance();
        foreach (var (i, point) in depotPoints.Index())
        {
            instance.AddDepot(point[0], point[1], capacities[i], openingCosts[i]);
        }

        foreach (var (i, point) in customerPoints.Index())
        {
            instance.AddCustomer(point[0], point[1], demands[i]);
        }

        return instance.Build(vehicleCapacity, routeCost, realCosts == 1 ? Rounding.None : Rounding.HundredfoldUp);

        double[] Take(int count, string what)
        {
            while (pending.Count < count)
            {
                Array.ForEach(lines.Expect(what).Numbers(), pending.Enqueue);
            }

            return [.. Enumerable.Range(0, count).Select(_ => pending.Dequeue())];
        }
    }

    private static int Count(Lines lines, string what, int limit)
    {
        var line = lines.Expect($"the number of {what}");
        return line.ToCount(line.Numbers()[0], what, limit);
    }

    // Some files have spare columns after x and y.
    private static double[][] Points(Lines lines, int count, string kind) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => $"x and y of {kind} {Words.Number(number)}")
                .Select(what => lines.Expect(what).Numbers(2, what)),
        ];
}
