using Eelrp.Formats.Plans;
using Eelrp.Formats.Studies;
using Eelrp.Formats.Tables.Sources;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats;

/// <summary>Where a plan, a study or a report is written, so that neither it nor a user's file is lost.</summary>
internal static class ResultFile
{
    /// <summary>In the name of a result without a plan, which stands beside an earlier plan.</summary>
    public const string Unsolved = ".unsolved";

    /// <exception cref="BadInputException">It cannot be written, or is an input, or holds any network.</exception>
    public static OutputFile Prepare(string path, params IEnumerable<string> inputs)
    {
        var file = OutputFile.Prepare(path, inputs);
        return file.Replaced is { } old && FileRoles.IsNetwork(TableFile.At(old))
            ? throw new BadInputException("It cannot be written: it holds a network's data, which would be lost.")
            {
                File = path,
            }
            : file;
    }

    /// <summary>
    /// The path for a result without a plan, if the file may hold one that would be lost. Otherwise null.
    /// </summary>
    public static string? InPlaceOf(OutputFile file) =>
        file.Replaced is { } old && MayHoldPlan(old)
            ? Path.ChangeExtension(old, Unsolved + Path.GetExtension(old))
            : null;

    /// <summary>Keeps a result whose own file cannot be written, and says where.</summary>
    public static string Rescue(Action<Stream> writeJson)
    {
        foreach (string folder in (string[])[Path.GetTempPath(), Environment.CurrentDirectory])
        {
            try
            {
                // Other users of the machine may share the first folder.
                string own =
                    folder == Path.GetTempPath() ? Directory.CreateTempSubdirectory("eelrp-").FullName : folder;
                string path = Path.Combine(own, $"result-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}.json");
                OutputFile.Prepare(path).Write(writeJson);
                return $"The result is kept in {Words.Printable(path)}";
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException or BadInputException)
            {
                continue;
            }
        }

        using var output = Console.OpenStandardOutput();
        writeJson(output);
        return "The result is on standard output.";
    }

    // A report or a study cannot be read back.
    private static bool MayHoldPlan(string path)
    {
        try
        {
            return PlanReader.Read(InputFile.Bytes(path)) is not { Routes: [], Objective: null };
        }
        catch (BadInputException)
        {
            return true;
        }
    }
}
