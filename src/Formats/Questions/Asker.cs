using System.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Questions;

/// <summary>
/// Where each doubt about an input ends: in the mapping's answer, in a question, or in a note. A reader that has asked
/// goes on with any reading, so that all questions come at once, and <see cref="Finish"/> refuses what it made.
/// </summary>
internal sealed class Asker
{
    private const int MaxOpen = 200;

    private readonly List<Problem> open = [];
    private readonly List<Problem> notes = [];

    public Mapping Mapping { get; private init; } = new();

    /// <summary>Of text files, if the user names it.</summary>
    public Encoding? CodePage { get; set; }

    public IReadOnlyList<Problem> Notes => notes;

    /// <summary>Further errors would only bury the first ones.</summary>
    public bool IsFull => open.Count >= MaxOpen;

    public IEnumerable<Answer> Offered => open.SelectMany(problem => problem.Readings);

    public static Answer Offer(Topic topic, string table, string value, string subject = "") =>
        new(Array.Find(topic.Answers, a => a.Value == value).Meaning, new(table, subject, topic.Name, "", value))
        {
            IsAsWritten = topic.Answers[0].Value == value,
        };

    /// <summary>A reading that gives a field to every row of a table.</summary>
    public static Answer Giving(string table, string field, string example) =>
        new($"Give {field} a value, such as {example}", new(table, "", field, "", example)) { NeedsValue = true };

    /// <summary>Reads a further file, such as a plan, that goes by the same mapping.</summary>
    public T Beside<T>(Func<Asker, T> read, Action<string>? note)
    {
        var own = new Asker { Mapping = Mapping, CodePage = CodePage };
        var result = own.Finish(() => read(own));
        own.notes.ForEach(each => note?.Invoke($"{each}"));
        return result;
    }

    /// <summary>Of something that cannot change the answer.</summary>
    public void Note(string? location, string message) =>
        notes.Add(new Problem(Place.Top, message, IsWarning: true) { Location = location });

    /// <summary>Keeps an error for later, so that the rest of the input is still looked at.</summary>
    public void Refuse(string? location, string message) => Refuse([new(Place.Top, message) { Location = location }]);

    public void Refuse(IEnumerable<Problem> errors) => open.AddRange(errors.Except(open).Take(MaxOpen).ToList());

    /// <summary>A question that the same lines would settle as an earlier one is not asked again.</summary>
    public void Ask(string? location, string text, params IEnumerable<Answer> readings)
    {
        Answer[] offered = [.. readings.DistinctBy(reading => reading.Line)];
        if (
            offered.Length == 0
            || !open.Exists(earlier =>
                earlier.Readings.Select(r => r.Line).ToHashSet().SetEquals(offered.Select(r => r.Line))
            )
        )
        {
            open.Add(new Problem(Place.Top, text) { Location = location, Readings = offered });
        }
    }

    /// <summary>The mapping's answer on a topic, or null after asking for it.</summary>
    /// <param name="subject">The column, rows or places that it is about, if not the whole table.</param>
    /// <param name="among">The answers that make sense here, if not all do.</param>
    public string? Choose(
        Topic topic,
        string[] scope,
        string? location,
        string text,
        string subject = "",
        string[]? among = null
    )
    {
        string? answer = Mapping.Answer(topic, scope, subject);
        if (answer is null)
        {
            var values = among ?? topic.Answers.Select(each => each.Value);
            Ask(location, text, values.Select(value => Offer(topic, scope[0], value, subject)));
        }

        return answer;
    }

    /// <summary>Asks whether something is right as it is, unless the mapping says so.</summary>
    public void Confirm(string[] scope, string subject, string? location, string text, params Answer[] otherwise)
    {
        if (Mapping.Answer(Topic.Accept, scope, subject) is null)
        {
            Ask(location, text, [.. otherwise, Offer(Topic.Accept, scope[0], "yes", subject)]);
        }
    }

    public void StopIfRefused()
    {
        if (open.Exists(problem => problem.Question is null))
        {
            Stop();
        }
    }

    /// <exception cref="BadInputException">With every error and question, if there is any.</exception>
    public void Stop()
    {
        if (open.Count > 0)
        {
            throw new BadInputException([.. open.OrderBy(problem => problem.Question is not null)]);
        }
    }

    /// <summary>Runs a reader to its end. An error that stops it comes with the questions so far.</summary>
    public T Finish<T>(Func<T> read)
    {
        try
        {
            var result = read();
            Stop();
            return result;
        }
        catch (BadInputException bad) when (bad.File is null && open.Except(bad.Problems).Any())
        {
            throw new BadInputException([.. bad.Problems.Union(open)]);
        }
    }
}
