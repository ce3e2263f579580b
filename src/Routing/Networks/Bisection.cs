namespace Eelrp.Routing.Networks;

/// <summary>
/// Splits things into compact groups of about equal weight. It needs only distances, so it works without coordinates.
/// </summary>
internal static class Bisection
{
    /// <summary>The customers in an order in which most are close to the one before.</summary>
    public static int[] InMapOrder(int[] customers, Travel travel) =>
        [
            .. Split(customers, customers.Length / 12, c => c, _ => 1, travel, new SeededRandom(1))
                .SelectMany(group => group),
        ];

    public static List<T[]> Split<T>(
        T[] items,
        int groups,
        Func<T, int> nodeOf,
        Func<T, int> weightOf,
        Travel travel,
        SeededRandom random
    )
    {
        groups = Math.Min(groups, items.Length);
        if (groups <= 1)
        {
            return [items];
        }

        // Two poles, each the farthest of a few from the other, so that the cut tends to run across the long way.
        int pole = nodeOf(random.Pick(items)),
            other = FarFrom(pole);
        pole = FarFrom(other);
        T[] sorted = [.. items.OrderBy(item => travel.Apart(pole, nodeOf(item)) - travel.Apart(other, nodeOf(item)))];

        int firstGroups = groups / 2,
            cut = 0;
        double wanted = sorted.Sum(weightOf) * (double)firstGroups / groups;
        for (
            int weight = 0;
            cut < firstGroups || (weight < wanted && cut < sorted.Length - (groups - firstGroups));
            cut++
        )
        {
            weight += weightOf(sorted[cut]);
        }

        return
        [
            .. Split(sorted[..cut], firstGroups, nodeOf, weightOf, travel, random),
            .. Split(sorted[cut..], groups - firstGroups, nodeOf, weightOf, travel, random),
        ];

        int FarFrom(int node) =>
            Enumerable
                .Range(0, 3)
                .Select(_ => nodeOf(random.Pick(items)))
                .MaxBy(candidate => travel.Apart(node, candidate));
    }
}
