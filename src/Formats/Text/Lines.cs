using System.Globalization;
using System.Text;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Text;

/// <summary>A line of a text file that is not blank.</summary>
internal readonly record struct Line(int Number, string Text)
{
    public string[] Words() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public bool IsNumeric => Words().All(word => TryNumber(word, out _));

    public static bool TryNumber(string word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public double[] Numbers(int atLeast = 1, string expected = "a number")
    {
        string[] words = Words();
        if (words.Length < atLeast)
        {
            throw Problem($"Expected {expected}, but found {Model.Words.Quote(Text)}.");
        }

        return Array.ConvertAll(words, ToNumber);
    }

    public double[] Exactly(int count, string expected) =>
        Numbers(count, expected) is var numbers && numbers.Length == count
            ? numbers
            : throw Problem($"Expected {expected}, but found {Model.Words.Quote(Text)}.");

    public double ToNumber(string word) =>
        TryNumber(word, out double value) ? value : throw Problem($"{Model.Words.Quote(word)} is not a number.");

    /// <summary>A count that the file states, checked before anything is allocated for it.</summary>
    public int ToCount(double value, string what, int limit)
    {
        if (value < 1 || !double.IsInteger(value))
        {
            throw Problem($"The number of {what} is {Model.Words.Number(value)}; it must be a whole number above 0.");
        }

        return value <= limit ? (int)value : throw Problem(Limits.TooMany(what, limit));
    }

    public BadInputException Problem(string message) => new(message, Model.Words.LineName(Number));
}

/// <summary>Reads a text line by line, whatever its line ends.</summary>
internal sealed class Lines(ReadOnlyMemory<byte> utf8)
{
    private ReadOnlyMemory<byte> rest = utf8;
    private int number;

    public Line? Next()
    {
        while (!rest.IsEmpty)
        {
            var span = rest.Span;
            int end = span.IndexOfAny("\r\n"u8) is >= 0 and var found ? found : span.Length;
            string text = Encoding.UTF8.GetString(span[..end]).Trim();
            rest = rest[Math.Min(span.Length, end + (span[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
            number++;
            if (text.Length > 0)
            {
                return new Line(number, text);
            }
        }

        return null;
    }

    public Line Expect(string what) =>
        Next() ?? throw new BadInputException($"The file ends before {what}.", Words.LineName(number));

    public void ExpectEnd()
    {
        if (Next() is { } line)
        {
            throw line.Problem(
                $"The file should have ended before {Words.Quote(line.Text)}. Are the counts at its start right?"
            );
        }
    }
}
