using System.Globalization;
using System.Text;
using Eelrp.Contracts;
using Eelrp.Contracts.Settings;
using Eelrp.Formats;
using Eelrp.Formats.Native;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;

namespace Eelrp.Tests.Support;

internal static class Fixtures
{
    public static string Case(string path) => Path.Combine(AppContext.BaseDirectory, "Cases", path);

    /// <summary>A path in the repository that the tests were built from.</summary>
    public static string InRepository(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Eelrp.sln")))
        {
            folder = folder.Parent;
        }

        return Path.Combine(folder.FullName, path);
    }

    public static byte[] Bytes(string path) => File.ReadAllBytes(Case(path));

    public static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    public static string Json(Instance instance) =>
        Encoding.UTF8.GetString(Written(stream => InstanceWriter.Write(stream, instance)));

    public static Instance Load(string path) => InstanceReader.ReadPath(Case(path)).Instance;

    public static Instance Parse(string text, Rounding? rounding = null) =>
        InstanceReader.Read(Encoding.UTF8.GetBytes(text), new ReadOptions(rounding)).Instance;

    /// <summary>The whole algorithm, without a silo.</summary>
    public static Solution Solve(
        Instance instance,
        SolveOptions options = null,
        Action<Progress> report = null,
        Ablation ablation = Ablation.NoVerdictProof,
        IWorkers workers = null,
        CancellationToken stop = default
    ) =>
        Task.Run(() =>
                new Decomposition(instance, options ?? new() { Threads = 2 }, workers, report, null, ablation).RunAsync(
                    stop
                )
            )
            .GetAwaiter()
            .GetResult();

    /// <summary>Customers on a jittered grid, with vans and trucks.</summary>
    public static string LargeJson(int customers)
    {
        var random = new Random(customers);
        string Point() =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"\"x\": {random.Next(20000) / 100.0}, \"y\": {random.Next(20000) / 100.0}"
            );
        return $$"""
            {"products": [{"id": "crate", "massKg": 25}],
             "depots": [{{string.Join(
                ",",
                Enumerable.Range(1, 12).Select(i =>
                    $$"""{"id": "D{{i}}", {{Point()}}, "openingCost": 200, "capacity": {{3 * customers}}}"""
                )
            )}}],
             "customers": [{{string.Join(
                ",",
                Enumerable.Range(1, customers).Select(i =>
                    $$"""{"id": "C{{i}}", {{Point()}}, "demand": {{random.Next(1, 25)}}}"""
                )
            )}}],
             "vehicles": [{"id": "van", "capacity": 60, "fixedCost": 14, "tareKg": 2100,
              "rollingResistance": 0.012, "energyCostPerKwh": 0.6},
                          {"id": "truck", "capacity": 260, "count": {{customers
                / 50}}, "fixedCost": 45, "tareKg": 5200, "rollingResistance": 0.012, "energyCostPerKwh": 0.6}]}
            """;
    }
}
