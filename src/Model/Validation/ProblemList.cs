using Eelrp.Model.Validation.Plausibility;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Validation;

/// <summary>Collects problems, one for each place, so that a single slip is not reported twice.</summary>
internal sealed class ProblemList
{
    private const int MaxKept = 1000;

    private readonly List<Problem> problems = [];
    private readonly HashSet<Place> faulty = [];

    public IReadOnlyList<Problem> All => problems;

    public bool HasErrors => faulty.Count > 0;

    /// <summary>Further errors would only bury the first ones.</summary>
    public bool IsFull => faulty.Count >= MaxKept;

    public bool HasErrorAt(Place place) => faulty.Contains(place with { Id = null });

    public void Error(Place place, string message, string? location = null) =>
        Add(new Problem(place, message) { Location = location });

    public void Add(Problem problem)
    {
        var place = problem.Place;
        if (problem.IsWarning)
        {
            problems.Add(problem);
            return;
        }

        if (IsFull || HasErrorAt(place.At("")) || !faulty.Add(place with { Id = null }))
        {
            return;
        }

        problems.Add(problem);
        if (IsFull)
        {
            problems.Add(new Problem(Place.Top, $"Stopped after {Number(MaxKept)} problems."));
        }
    }

    /// <summary>Without a slip, it is a note of something that cannot change the answer.</summary>
    public void Warn(Place place, string message, Slip? slip = null) =>
        problems.Add(new Problem(place, message, IsWarning: true) { Slip = slip });
}
