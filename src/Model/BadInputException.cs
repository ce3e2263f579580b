using Eelrp.Model.Validation;

namespace Eelrp.Model;

/// <summary>
/// The input cannot be used as it is. The message has every error and every open question, each with its place.
/// </summary>
public sealed class BadInputException : Exception
{
    internal BadInputException(IReadOnlyList<Problem> problems)
        : base(
            string.Join(Environment.NewLine, problems.Select(problem => problem.Question?.ToString() ?? $"{problem}"))
        ) => Problems = problems;

    internal BadInputException(string message, string? location = null)
        : this([new Problem(Place.Top, message) { Location = location }]) { }

    /// <summary>The file or folder that the problems are in, if they come from one.</summary>
    public string? File { get; internal init; }

    /// <summary>What has to be answered before it can be read. Empty if it has only errors.</summary>
    public IReadOnlyList<Question> Questions => [.. Problems.Select(problem => problem.Question).OfType<Question>()];

    internal IReadOnlyList<Problem> Problems { get; }
}
