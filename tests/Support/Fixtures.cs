using System.Globalization;
using System.Text;
using Eelrp.Contracts;
using Eelrp.Formats;
using Eelrp.Master;
using Eelrp.Routing;

namespace Eelrp.Tests;

internal static class Fixtures
{
    public static string Case(string path) => Path.Combine(AppContext.BaseDirectory, "Cases", path);

    public static Instance Load(string path) => InstanceReader.ReadFile(Case(path)).Instance;

    public static Instance Parse(string text, Rounding? rounding = null) => InstanceReader.Read(Encoding.UTF8.GetBytes(text), rounding).Instance;

    /// <summary>The whole algorithm, without a silo.</summary>
    public static Solution Solve(Instance instance, SolveOptions options = null, Action<Progress> report = null, CancellationToken stop = default)
    {
        var network = new Network(instance);
        return Task.Run(() => Decomposition.SolveAsync(network, options ?? new SolveOptions { Threads = 2 }, new LocalSubproblems(network), report, stop)).GetAwaiter().GetResult();
    }

    /// <summary>Customers on a jittered grid, with vans and trucks.</summary>
    public static string LargeJson(int customers)
    {
        var random = new Random(customers);
        string Point() => string.Create(CultureInfo.InvariantCulture, $"\"x\": {random.Next(20000) / 100.0}, \"y\": {random.Next(20000) / 100.0}");
        return $$"""
            {"products": [{"id": "crate", "massKg": 25}],
             "depots": [{{string.Join(",", Enumerable.Range(1, 12).Select(i => $$"""{"id": "D{{i}}", {{Point()}}, "openingCost": 200, "capacity": {{3 * customers}}}"""))}}],
             "customers": [{{string.Join(",", Enumerable.Range(1, customers).Select(i => $$"""{"id": "C{{i}}", {{Point()}}, "demand": {{random.Next(1, 25)}}}"""))}}],
             "vehicles": [{"id": "van", "capacity": 60, "fixedCost": 14, "tareKg": 2100, "rollingResistance": 0.012, "energyCostPerKwh": 0.6},
                          {"id": "truck", "capacity": 260, "count": {{customers / 50}}, "fixedCost": 45, "tareKg": 5200, "rollingResistance": 0.012, "energyCostPerKwh": 0.6}]}
            """;
    }
}
