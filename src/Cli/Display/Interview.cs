using System.Text;
using Eelrp.Formats;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Model;

namespace Eelrp.Cli.Display;

/// <summary>Puts the questions about an input to the user at the terminal, and offers to keep the answers.</summary>
internal sealed class Interview(Session session, string mappingPath, Encoding? codePage)
{
    private readonly List<MappingLine> answers = [];

    private static bool HasTerminal => !Console.IsInputRedirected && !Console.IsErrorRedirected;

    /// <summary>
    /// Reads again with each round of answers, since an answer can bring more of the input into view.
    /// </summary>
    /// <exception cref="BadInputException">It has errors, or questions that nobody answers.</exception>
    public T Until<T>(Func<IReadOnlyList<MappingLine>, T> read)
    {
        try
        {
            while (true)
            {
                try
                {
                    return read([.. answers]);
                }
                catch (BadInputException bad) when (bad.Questions.Count > 0)
                {
                    if (!HasTerminal || !AskAll(bad.Questions))
                    {
                        throw new UnansweredException(bad, mappingPath);
                    }
                }
            }
        }
        finally
        {
            OfferToSave();
        }
    }

    private static bool IsSettled(Question question, IEnumerable<MappingLine> given) =>
        given.Any(line => question.Readings.Any(reading => reading.Line == line));

    /// <summary>False if the user stops.</summary>
    private bool AskAll(IReadOnlyList<Question> questions)
    {
        int earlier = answers.Count;
        foreach (var (i, question) in questions.Index().Where(each => !IsSettled(each.Item, answers.Skip(earlier))))
        {
            Console.Error.WriteLine($"\nQuestion {i + 1} of {questions.Count}. {question}");
            if (Ask(question) is not { } line)
            {
                return false;
            }

            answers.Add(line);
        }

        return true;
    }

    private MappingLine? Ask(Question question)
    {
        // Where a column may be ignored, it may also be any field that is not offered.
        var column = question
            .Readings.Select(reading => reading.Line)
            .FirstOrDefault(line => line is { Heading: not "", Field: "ignore" });
        string prompt =
            $"Your answer (1 to {question.Readings.Count}{(column is null ? "" : ", or a field's name")}; q to stop): ";
        while (Prompt(prompt) is { } typed and not "q")
        {
            if (int.TryParse(typed, out int number) && question.Readings.ElementAtOrDefault(number - 1) is { } reading)
            {
                return !reading.NeedsValue ? reading.Line
                    : Prompt($"{reading.Line.Field} [{reading.Line.Value}]: ") is { } value
                        ? reading.Line with
                        {
                            Value = value.Length > 0 ? value : reading.Line.Value,
                        }
                    : null;
            }

            if (column is not null && Layout.VocabularyOf(column.Table, []).Columns.Any(field => field.Field == typed))
            {
                return column with { Field = typed };
            }
        }

        return null;
    }

    private void OfferToSave()
    {
        if (
            answers.Count == 0
            || Prompt($"\nSave the answers in {Words.Printable(mappingPath)}? [Y/n] ") is not ("" or ['y' or 'Y', ..])
        )
        {
            return;
        }

        try
        {
            MappingSaver.Add(mappingPath, answers, codePage);
        }
        catch (Exception e) when (e is BadInputException or IOException or UnauthorizedAccessException)
        {
            Messages.Note(mappingPath, $"{e.Message} These lines would have been added:");
            answers.ForEach(line => Console.Error.WriteLine(Words.Printable($"{line}")));
        }
    }

    private string? Prompt(string text)
    {
        Console.Error.Write(text);
        return session.ReadLine()?.Trim();
    }
}

/// <summary>An input has questions, and nobody is there to answer them.</summary>
internal sealed class UnansweredException(BadInputException refusal, string mappingPath)
    : Exception(
        $"Nothing was solved. To answer, add one line for each question to {Words.Printable(mappingPath)}, under the "
            + "headings table,heading,field,unit,value. Any field can stand in place of a column's \"ignore\". "
            + "On a terminal, this command asks."
    )
{
    public BadInputException Refusal => refusal;
}
