using Eelrp.Model;
using static Eelrp.Model.Words;

namespace Eelrp.Formats.Benchmarks;

/// <summary>The explicit edge weights of a VRPLIB file, in any of TSPLIB's layouts.</summary>
internal static class VrplibWeights
{
    public static double[][] Read(VrplibFile file, int size)
    {
        var lines = file.Section("EDGE_WEIGHT") ?? throw new BadInputException("EDGE_WEIGHT_SECTION is missing.");
        var format = file.Key("EDGE_WEIGHT_FORMAT");
        string layout = format?.Text.ToUpperInvariant() ?? "FULL_MATRIX";

        // A triangle listed by columns reads the same as the opposite triangle listed by rows.
        Func<int, (int From, int Until)> columnsOf = layout switch
        {
            "FULL_MATRIX" => _ => (0, size),
            "LOWER_ROW" or "UPPER_COL" => row => (0, row),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => row => (0, row + 1),
            "UPPER_ROW" or "LOWER_COL" => row => (row + 1, size),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => row => (row, size),
            _ => throw format.GetValueOrDefault().Problem($"EDGE_WEIGHT_FORMAT {Quote(layout)} is not supported."),
        };

        double[] weights = [.. lines.SelectMany(line => line.Numbers())];
        long expected = Enumerable.Range(0, size).Select(columnsOf).Sum(columns => (long)columns.Until - columns.From);
        if (weights.Length != expected)
        {
            throw new BadInputException(
                $"EDGE_WEIGHT_SECTION has {Count(weights.Length, "value")}, "
                    + $"but {layout} for {Count(size, "node")} takes {Number(expected)}."
            );
        }

        double[][] matrix = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        int next = 0;
        for (int row = 0; row < size; row++)
        {
            var (from, until) = columnsOf(row);
            for (int column = from; column < until; column++)
            {
                matrix[row][column] = weights[next++];
                if (layout != "FULL_MATRIX")
                {
                    matrix[column][row] = matrix[row][column];
                }
            }
        }

        return matrix;
    }
}
