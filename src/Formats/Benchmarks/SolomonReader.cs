using Eelrp.Formats.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Benchmarks;

/// <summary>
/// The format of Solomon, and of Gehring and Homberger: a name, the fleet, and a line for each node, the depot first.
/// </summary>
internal static class SolomonReader
{
    private const string Columns = "a node's number, x, y, demand, ready time, due date and service time";

    public static bool Recognises(Lines lines) =>
        lines.Next() is { } first && (IsVehicle(first) || (lines.Next() is { } second && IsVehicle(second)));

    public static Instance Read(Lines lines, Rounding rounding)
    {
        var first = lines.Expect("its name");
        string name = IsVehicle(first) ? "" : first.Text;
        _ = IsVehicle(first) ? first : lines.Expect("VEHICLE");
        Heading(lines, "NUMBER", "CAPACITY");
        var fleetLine = lines.Expect("the number of vehicles and their capacity");
        double[] fleet = fleetLine.Exactly(2, "the number of vehicles and their capacity");
        Heading(lines, "CUSTOMER");
        if (
            lines.Expect("the headings of the columns") is var headings
            && !headings.Text.StartsWith("CUST", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw headings.Problem(
                $"Expected the headings CUST NO., XCOORD. and so on, but found {Quote(headings.Text)}."
            );
        }

        var depotLine = lines.Expect("the depot");
        double[] home = depotLine.Exactly(7, Columns);
        if (home[3] != 0 || home[6] != 0)
        {
            throw depotLine.Problem("The first node is the depot, so its demand and service time must be 0.");
        }

        List<Customer> customers = [];
        while (lines.Next() is { } line)
        {
            double[] row = line.Exactly(7, Columns);
            line.ToCount(customers.Count + 1, "customers", Limits.Customers);
            customers.Add(
                new Customer
                {
                    Id = Number(row[0]),
                    X = row[1],
                    Y = row[2],
                    Demand = ClassicInstance.Order(row[3]),
                    Earliest = row[4],
                    Latest = row[5],
                    ServiceMin = row[6],
                }
            );
        }

        return new Instance
        {
            Name = name,
            Depots =
            [
                new Depot
                {
                    Id = Number(home[0]),
                    X = home[1],
                    Y = home[2],
                    Earliest = home[4],
                    Latest = home[5],
                },
            ],
            Customers = customers,
            Vehicles =
            [
                new Vehicle
                {
                    Id = "V1",
                    Count = fleetLine.ToCount(fleet[0], "vehicles", VrplibFile.MaxVehicles),
                    Capacity = fleet[1],
                    CostPerKm = 1,
                },
            ],
            Roads = new Roads { Rounding = rounding },
        };
    }

    private static bool IsVehicle(Line line) => line.Text.Equals("VEHICLE", StringComparison.OrdinalIgnoreCase);

    private static void Heading(Lines lines, params string[] words)
    {
        var line = lines.Expect(string.Join(' ', words));
        if (!line.Words().SequenceEqual(words, StringComparer.OrdinalIgnoreCase))
        {
            throw line.Problem($"Expected {string.Join(' ', words)}, but found {Quote(line.Text)}.");
        }
    }
}
