using Eelrp.Model.Validation;

namespace Eelrp.Model.Fields;

/// <summary>The values that a number may take. None may pass <see cref="Limits.Magnitude"/>.</summary>
internal enum ValueRange
{
    NotNegative,
    Positive,

    /// <summary>Not negative, or infinite for no limit.</summary>
    Limit,

    /// <summary>Above 0 and at most 1.</summary>
    Share,
    Any,
    Latitude,
    Longitude,
}
