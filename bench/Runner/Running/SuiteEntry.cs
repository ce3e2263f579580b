using System.Globalization;
using CsvHelper;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Bench.Running;

/// <summary>A row of a suite file.</summary>
/// <param name="Reference">The cost of a known plan, if there is one.</param>
/// <param name="Seconds">Wall time on all cores.</param>
internal sealed record SuiteEntry(string Name, string Path, double? Reference, double Seconds, string Rounding)
{
    /// <summary>If set, the search does this many, and a build always ends with the same plan.</summary>
    public long? Iterations { get; init; }

    public static List<SuiteEntry> ReadSuite(string suiteFile, string dataFolder)
    {
        using var csv = new CsvReader(File.OpenText(suiteFile), CultureInfo.InvariantCulture);
        csv.Read();
        csv.ReadHeader();
        var entries = new List<SuiteEntry>();
        while (csv.Read())
        {
            string name = csv.GetField("instance")!;
            string path = System.IO.Path.GetFullPath(name, System.IO.Path.GetFullPath(dataFolder));
            entries.Add(
                new SuiteEntry(
                    name,
                    path,
                    csv.GetField<double?>("reference"),
                    csv.GetField<double>("seconds"),
                    csv.GetField("rounding") ?? ""
                )
                {
                    Iterations = csv.TryGetField("iterations", out long iterations) ? iterations : null,
                }
            );
        }

        return entries;
    }

    public Instance Load() =>
        InstanceReader
            .ReadPath(Path, new ReadOptions(Rounding == "" ? null : Enum.Parse<Rounding>(Rounding, ignoreCase: true)))
            .Instance;
}
