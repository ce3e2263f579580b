namespace Eelrp.Model.Validation.Plausibility;

/// <summary>A matrix with figures on one side of its diagonal, and zeros on the other.</summary>
internal static class HalfFilled
{
    public static bool Is(double[][] matrix) => matrix.Length > 2 && IsZero(matrix, true) != IsZero(matrix, false);

    /// <summary>Copies the filled half over the zeros.</summary>
    public static void Mirror(double[][] matrix)
    {
        for (int from = 0; from < matrix.Length; from++)
        {
            for (int to = 0; to < from; to++)
            {
                matrix[from][to] = matrix[to][from] = matrix[from][to] + matrix[to][from];
            }
        }
    }

    private static bool IsZero(double[][] matrix, bool isBelow) =>
        matrix.Index().All(row => (isBelow ? row.Item[..row.Index] : row.Item[(row.Index + 1)..]).All(v => v == 0));
}
