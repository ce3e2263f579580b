namespace Eelrp.Model.Validation.Plausibility;

internal enum SlipKind
{
    /// <summary>The figures fit the rest only in <see cref="Slip.Unit"/>.</summary>
    OtherUnit,
    SecondsAsClockTimes,
    NextDay,

    /// <summary>A cost is left at 0, or a limit has no effect, for lack of <see cref="Slip.Lacks"/>.</summary>
    Idle,
    Oversized,
    HalfFilled,
    FreeRoads,
    Placeholders,

    /// <summary><see cref="Slip.Sites"/> are at 0, 0 or far from all others.</summary>
    Misplaced,

    /// <summary><see cref="Slip.Sites"/> have latitude and longitude swapped.</summary>
    Swapped,
    AllSwapped,
    DegreesAsKm,
    MetresAsKm,
}

/// <summary>What a reader needs in order to ask about something that is valid but probably not meant.</summary>
internal sealed record Slip(SlipKind Kind)
{
    public string Unit { get; init; } = "";

    public IReadOnlyList<Site> Sites { get; init; } = [];

    /// <summary>The field that would mend it, with a usual value.</summary>
    public (string Table, string Field, string Example) Lacks { get; init; }

    /// <summary>Takes the doubtful roads out of the instance.</summary>
    public Func<Instance, Instance>? WithoutRoads { get; init; }

    public static Slip InUnit(string unit) => new(SlipKind.OtherUnit) { Unit = unit };

    public static Slip Lacking(string table, string field, string example) =>
        new(SlipKind.Idle) { Lacks = (table, field, example) };
}
