using static Eelrp.Model.Words;

namespace Eelrp.Model.Plans;

internal enum MisfitKind
{
    /// <summary>It is proved.</summary>
    CannotFit,

    /// <summary>The search had all its attempts.</summary>
    NoRoutesFound,

    /// <summary>The run ended before that.</summary>
    NotTried,
}

/// <summary>A day for which a kept network has no routes.</summary>
internal sealed record Misfit(string Day, MisfitKind Kind, IReadOnlyList<string> Reasons)
{
    public string Verdict =>
        Kind switch
        {
            MisfitKind.CannotFit => "It cannot fit.",
            MisfitKind.NoRoutesFound => "No routes were found, but it is not proved that there are none.",
            _ => "Not tried: the run ended before its search did.",
        };

    public override string ToString() => OnDay(Day, string.Join(' ', [Verdict, .. Reasons]));
}

/// <summary>How a kept network fares on other days. The plan beside it covers the days that fit.</summary>
/// <param name="Cost">Of the average day that fits, with all the kept depots and vehicles; null if none does.</param>
/// <param name="IdleCost">The part of that for those which no day needs, and which the plan's objective lacks.</param>
internal sealed record Replay(int Days, IReadOnlyList<Misfit> Misfits, double? Cost, double IdleCost)
{
    public int Fitting => Days - Misfits.Count;

    public int CountOf(MisfitKind kind) => Misfits.Count(misfit => misfit.Kind == kind);
}
