namespace Eelrp.Master.Solve;

/// <summary>Compares depot sets, which are arrays in ascending order, by their members.</summary>
internal sealed class DepotSet : IEqualityComparer<int[]>
{
    public static DepotSet Comparer { get; } = new();

    public static int[] Of(IEnumerable<int> depots) => [.. depots.Distinct().Order()];

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj) => obj.Aggregate(17, (hash, depot) => (hash * 1_000_003) + depot);
}
