using Eelrp.Model.Validation;

namespace Eelrp.Model;

/// <summary>
/// The input cannot be used. The message has a line for every problem that was found, with its place and cause.
/// </summary>
public sealed class BadInputException : Exception
{
    internal BadInputException(IReadOnlyList<Problem> problems)
        : base(string.Join(Environment.NewLine, problems)) => Problems = problems;

    internal BadInputException(string message, string? location = null)
        : this([new Problem(Place.Top, message) { Location = location }]) { }

    /// <summary>The file or folder that the problems are in, if they come from one.</summary>
    public string? File { get; internal init; }

    internal IReadOnlyList<Problem> Problems { get; }
}
