using static Eelrp.Model.Words;

namespace Eelrp.Model.Plans;

/// <summary>A day that a kept network could not serve.</summary>
/// <param name="IsProved">Whether it cannot. Otherwise the search only found no way in its time.</param>
internal sealed record Misfit(string Day, bool IsProved, IReadOnlyList<string> Reasons)
{
    public override string ToString() =>
        OnDay(Day, string.Join(' ', [IsProved ? "It cannot fit." : "No routes were found.", .. Reasons.Take(3)]));
}

/// <summary>How a kept network fares on other days. The plan beside it covers the days that fit.</summary>
/// <param name="Cost">Of the average day that fits, with all the kept depots and vehicles; null if none does.</param>
/// <param name="IdleCost">The part of that for those which no day needs, and which the plan's objective lacks.</param>
internal sealed record Replay(int Days, IReadOnlyList<Misfit> Misfits, double? Cost, double IdleCost);
