using System.Text.Json;

namespace Eelrp.Contracts.Settings;

/// <summary>One setting of a solve, as the command line, the API and the library all know it.</summary>
/// <param name="Name">As in a query.</param>
/// <param name="ValueName">Stands for its value in the command's help.</param>
/// <param name="Expected">The values that are valid, for messages.</param>
internal abstract record SolveSetting(string Name, string ValueName, string Help, string Expected)
{
    public string Flag => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(Name)}";

    public abstract Type ValueType { get; }

    /// <summary>The request with this setting; null if the text is no valid value.</summary>
    public abstract SolveRequest? Apply(SolveRequest request, string text);

    public abstract object? ValueIn(SolveRequest request);

    public abstract bool IsValidIn(SolveRequest request);
}

/// <inheritdoc/>
internal sealed record SolveSetting<T>(string Name, string ValueName, string Help, string Expected)
    : SolveSetting(Name, ValueName, Help, Expected)
    where T : struct
{
    public required Func<string, T?> Parse { get; init; }

    public Func<T, bool> IsValid { get; init; } = _ => true;

    public required Func<SolveRequest, T?> Get { get; init; }

    public required Func<SolveRequest, T, SolveRequest> Set { get; init; }

    public override Type ValueType => typeof(T);

    public override SolveRequest? Apply(SolveRequest request, string text) =>
        Parse(text) is { } value && IsValid(value) ? Set(request, value) : null;

    public override object? ValueIn(SolveRequest request) => Get(request);

    public override bool IsValidIn(SolveRequest request) => Get(request) is not { } value || IsValid(value);
}
