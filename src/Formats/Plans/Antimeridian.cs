namespace Eelrp.Formats.Plans;

/// <summary>Cuts lines where they cross 180°, as RFC 7946 asks in 3.1.9, so that none runs around the world.</summary>
internal static class Antimeridian
{
    /// <param name="line">Longitude and latitude. Each leg takes the shorter way.</param>
    public static List<List<double[]>> Cut(IReadOnlyList<double[]> line)
    {
        List<List<double[]>> parts =
        [
            [line[0]],
        ];
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            if (Math.Abs(to[0] - from[0]) > 180)
            {
                double edge = Math.CopySign(180, from[0]),
                    before = Math.Abs(edge - from[0]),
                    width = before + Math.Abs(-edge - to[0]),
                    latitude = double.Lerp(from[1], to[1], width > 0 ? before / width : 0);
                parts[^1].Add([edge, latitude]);
                parts.Add([
                    [-edge, latitude],
                ]);
            }

            parts[^1].Add(to);
        }

        return parts;
    }
}
