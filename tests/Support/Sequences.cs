namespace Eelrp.Tests.Support;

internal static class Sequences
{
    /// <summary>Every order of every choice of up to so many, the empty one first.</summary>
    public static IEnumerable<int[]> Of(int[] items, int longest) =>
        (longest == 0 ? [] : items)
            .SelectMany(first =>
                Of([.. items.Where(item => item != first)], longest - 1).Select(rest => (int[])[first, .. rest])
            )
            .Prepend([]);
}
