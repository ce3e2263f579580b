using Eelrp.Formats.Documents;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Benchmarks;

/// <summary>The JSON form of the Schneider and Löffler set.</summary>
internal static class SchneiderReader
{
    public static bool Recognises(ObjectNode root) => root["vehicle_capacity"] is not null;

    public static Instance Read(ObjectNode root, ProblemList problems)
    {
        var top = new ObjectReader(root, Place.Top, problems).Require("depots", "customers");
        var instance = new ClassicInstance();
        foreach (
            double[] depot in top.Objects("depots", fields => Numbers(fields, "x", "y", "capacity", "costs")) ?? []
        )
        {
            instance.AddDepot(depot[0], depot[1], depot[2], depot[3]);
        }

        foreach (double[] customer in top.Objects("customers", fields => Numbers(fields, "x", "y", "demand")) ?? [])
        {
            instance.AddCustomer(customer[0], customer[1], customer[2]);
        }

        double[] vehicle = Numbers(top, "vehicle_capacity", "vehicle_costs");
        return instance.Build(vehicle[0], vehicle[1], Rounding.HundredfoldUp) with { Name = top.Text("name") ?? "" };
    }

    private static double[] Numbers(ObjectReader fields, params string[] names) =>
        [.. names.Select(name => fields.Require(name).Number(name) ?? 1)];
}
