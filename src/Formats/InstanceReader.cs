using Eelrp.Model;

namespace Eelrp.Formats;

/// <summary>A valid instance, and what looked like a slip in it.</summary>
internal sealed record LoadedInstance(Instance Instance, IReadOnlyList<Problem> Warnings);

/// <summary>Reads an instance in any supported format, which it recognises by content.</summary>
internal static class InstanceReader
{
    /// <param name="rounding">How to round the distances of a VRPLIB file. The default is to the nearest whole number.</param>
    /// <exception cref="BadInputException">With every problem that was found.</exception>
    public static LoadedInstance ReadFile(string path, Rounding? rounding = null) => InputFile.Read(path, bytes => Read(bytes, rounding));

    /// <inheritdoc cref="ReadFile"/>
    public static LoadedInstance Read(ReadOnlyMemory<byte> bytes, Rounding? rounding = null)
    {
        var utf8 = TextDecoder.ToUtf8(bytes);
        var problems = new ProblemList();
        ObjectNode? root = null;
        Instance instance;
        bool isVrplib = false;
        switch (utf8.Span.TrimStart(" \t\r\n"u8))
        {
            case []:
                throw new BadInputException("The file is empty.");
            case [(byte)'{' or (byte)'[' or (byte)'/', ..]:
                root = JsonTree.ReadObject(utf8.Span);
                instance = SchneiderReader.Recognises(root) ? SchneiderReader.Read(root, problems) : InstanceBinder.Bind(root, problems);
                break;
            default:
                var first = new Lines(utf8).Expect("its first line");
                isVrplib = !first.IsNumeric && (utf8.Span.IndexOf("_SECTION"u8) >= 0 || utf8.Span.IndexOf("_section"u8) >= 0);
                instance = isVrplib ? VrplibReader.Read(new Lines(utf8), rounding ?? Rounding.Nearest) : ReadClassic(first, new Lines(utf8));
                break;
        }

        if (rounding is not null && !(isVrplib && instance.Roads.DistanceKm is null))
        {
            problems.Warn(Place.Top, "The rounding rule has no effect: it applies only to the coordinates of VRPLIB files.");
        }

        new InstanceValidator(instance, problems).Validate();
        Problem[] located = [.. problems.All.Select(problem => Locate(problem, root))];
        return problems.HasErrors ? throw new BadInputException([.. located.Where(p => !p.IsWarning)]) : new LoadedInstance(instance, located);
    }

    private static Instance ReadClassic(Line first, Lines lines) => (first.IsNumeric ? first.Words().Length : 0) switch
    {
        1 => ProdhonReader.Read(lines),
        5 => AkcaReader.Read(lines),
        _ => throw first.Problem(
            $"The format is not recognised: it starts with {Words.Quote(first.Text)}. "
            + "Expected a JSON instance, or a Prodhon, Schneider, Akca or VRPLIB benchmark file."),
    };

    /// <summary>Gives a problem that the validator found the line of the value that it is about.</summary>
    private static Problem Locate(Problem problem, ObjectNode? root)
    {
        if (problem.Location is not null || root is null || problem.Place == Place.Top)
        {
            return problem;
        }

        var (section, index, _, field) = problem.Place;
        var owner = section.Length == 0 ? root : root[section];
        if (index is { } i && owner is ListNode list)
        {
            owner = list.Items[i];
        }

        var value = (owner as ObjectNode)?[field.Split('[')[0]];
        return problem with { Location = (value ?? owner)?.Location };
    }
}
