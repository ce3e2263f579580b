using Eelrp.Formats;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Cli.Batch;

/// <param name="PlanName">The name of its plan file, which no other item has.</param>
internal sealed record BatchItem(string Path, string PlanName);

/// <summary>Finds the instances of a batch.</summary>
internal static class BatchInputs
{
    private const string PlanEnding = ".plan.json";

    private static readonly string[] Extensions = [".json", ".xlsx", ".xls", ".dat", ".vrp"];

    public static List<BatchItem> Find(string[] paths, string outputFolder)
    {
        var found = paths
            .SelectMany(path => IsFolderOfInstances(path) ? Below(path, Full(outputFolder)) : [path])
            .DistinctBy(Full)
            .ToList();
        var stems = found
            .CountBy(Stem, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        return found.Count > 0
            ? found.ConvertAll(path => new BatchItem(path, Name(path) + PlanEnding))
            : throw new BadInputException(
                $"No instances were found in {Words.List(paths.Select(Words.Quote))}. "
                    + $"A folder is searched for tables and for {string.Join(", ", Extensions)} files."
            );

        // Namesakes are told apart by their folder and extension, and failing that by a number.
        string Name(string path)
        {
            string name =
                stems[Stem(path)] == 1
                    ? Stem(path)
                    : $"{Path.GetFileName(Path.GetDirectoryName(Full(path)))}-{Path.GetFileName(Full(path))}";
            return Enumerable
                .Range(1, int.MaxValue)
                .Select(n => n == 1 ? name : $"{name}-{Words.Number(n)}")
                .First(taken.Add);
        }
    }

    private static string Full(string path) =>
        path.Length == 0 ? "" : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static string Stem(string path) => Path.GetFileNameWithoutExtension(Full(path));

    private static bool IsFolderOfInstances(string path) => Directory.Exists(path) && !TableFolder.IsInstance(path);

    // A link to a folder is not searched, since it may lead in a circle.
    private static List<string> Below(string folder, string outputFolder)
    {
        List<string> found = [];
        foreach (string path in InputFile.In(folder).Where(path => Full(path) != outputFolder))
        {
            if (IsFolderOfInstances(path))
            {
                found.AddRange(new DirectoryInfo(path).LinkTarget is null ? Below(path, outputFolder) : []);
            }
            else if (Directory.Exists(path) || MayBeInstance(path))
            {
                found.Add(path);
            }
        }

        return found;
    }

    // Akca's files have no extension, but unlike a LICENSE or README they have digits in their names.
    private static bool MayBeInstance(string file) =>
        !file.EndsWith(PlanEnding, StringComparison.OrdinalIgnoreCase)
        && !file.EndsWith($"{ResultFile.Unsolved}.json", StringComparison.OrdinalIgnoreCase)
        && (
            Extensions.Contains(Path.GetExtension(file).ToLowerInvariant())
            || (!Path.HasExtension(file) && Path.GetFileName(file).Any(char.IsAsciiDigit))
        );
}
