using static Eelrp.Model.Words;

namespace Eelrp.Model;

/// <summary>Collects problems, one for each place, so that a single slip is not reported twice.</summary>
internal sealed class ProblemList
{
    private const int MostKept = 1000;

    private readonly List<Problem> problems = [];
    private readonly HashSet<Place> faulty = [];

    public IReadOnlyList<Problem> All => problems;

    public bool HasErrors => faulty.Count > 0;

    /// <summary>Further errors would only bury the first ones.</summary>
    public bool IsFull => faulty.Count >= MostKept;

    public bool HasErrorAt(Place place) => faulty.Contains(place with { Id = null });

    public void Error(Place place, string message, string? location = null)
    {
        if (IsFull || HasErrorAt(place.At("")) || !faulty.Add(place with { Id = null }))
        {
            return;
        }

        problems.Add(new Problem(place, message) { Location = location });
        if (IsFull)
        {
            problems.Add(new Problem(Place.Top, $"Stopped after {Number(MostKept)} problems."));
        }
    }

    public void Warn(Place place, string message, string? location = null) =>
        problems.Add(new Problem(place, message, IsWarning: true) { Location = location });

    public void Between(Place place, double? value, double least, double most)
    {
        if (value is { } number && !(number >= least && number <= most))
        {
            Error(place, $"{Number(number)} is not between {Number(least)} and {Number(most)}.");
        }
    }

    public void Finite(Place place, double? value) => Between(place, value, -Limits.Magnitude, Limits.Magnitude);

    public void NotNegative(Place place, double value)
    {
        if (value < 0)
        {
            Error(place, $"{Number(value)} is negative; it must be 0 or more.");
        }

        Between(place, value, 0, Limits.Magnitude);
    }

    public void Positive(Place place, double? value)
    {
        if (value is <= 0 and { } number)
        {
            Error(place, $"{Number(number)} must be above 0.");
        }

        Between(place, value, 1 / Limits.Magnitude, Limits.Magnitude);
    }

    /// <summary>A limit is infinite when there is none.</summary>
    public void Limit(Place place, double value)
    {
        if (!double.IsPositiveInfinity(value))
        {
            NotNegative(place, value);
        }
    }
}
