using System.CommandLine;
using Eelrp.Grains.Storage;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Cli.Display;

/// <summary>Errors, questions and notes, on standard error.</summary>
internal static class Messages
{
    private const string TraceVariable = "EELRP_DEBUG";

    public static bool IsVerbose => Environment.GetEnvironmentVariable(TraceVariable) is not null;

    public static void Submitted(Uri job) => StatusLine.Print($"The job is stored. Watch it at {job}");

    public static void Problems(string? file, IReadOnlyList<Problem> problems)
    {
        foreach (var problem in problems)
        {
            string kind = problem switch
            {
                { Question: not null } => "question",
                { IsWarning: false } => "error",
                _ => problem.Slip is null ? "note" : "warning",
            };
            string source = file is null ? "" : $"{Words.Printable(file)}: ";
            StatusLine.Print($"{kind}: {source}{(object?)problem.Question ?? problem}");
        }
    }

    public static void Note(string? file, string message) =>
        Problems(file, [new Problem(Place.Top, message, IsWarning: true)]);

    public static void Usage(ParseResult parsed, string helpCommand)
    {
        var command = parsed.CommandResult.Command;
        string[] known =
        [
            .. command.Options.Select(option => option.Name),
            .. command.Subcommands.Select(subcommand => subcommand.Name),
        ];
        foreach (string message in parsed.Errors.Select(error => error.Message).Distinct())
        {
            string? unmatched = parsed.UnmatchedTokens.FirstOrDefault(token =>
                message.Contains($"'{token}'", StringComparison.Ordinal)
            );
            string hint = unmatched is null ? "" : Words.Suggestion(unmatched, known);
            Console.Error.WriteLine(
                $"error: {Words.Printable(message.ReplaceLineEndings("").Replace('\t', ' '))}{hint}"
            );
        }

        Console.Error.WriteLine($"Run \"{helpCommand}\" to see how it is used.");
    }

    /// <summary>A failure of the environment says all that is needed in its own message.</summary>
    public static void Failure(Exception failure) =>
        Console.Error.WriteLine(
            IsVerbose ? $"error: eelrp failed: {failure}"
            : failure is IOException or StoreException ? $"error: {failure.Message}"
            : $"error: eelrp failed: {failure.GetBaseException().Message} (Set {TraceVariable}=1 to see where.)"
        );
}
