using Eelrp.Model.Validation;
using static Eelrp.Model.Words;

namespace Eelrp.Model.Studies;

/// <summary>
/// Finds everything that makes the questions about a valid instance meaningless, before any is solved.
/// </summary>
internal sealed class StudyValidator
{
    public const int MaxScenarios = 1000;
    public const int MaxFrontierPoints = 50;
    public const int MaxNewSites = 50;

    /// <summary>Of all the plans together, which are checked against each other and kept.</summary>
    private const int MaxStops = 2_000_000;

    private readonly List<Problem> problems = [];
    private readonly Instance instance;
    private readonly StudyQuestions questions;

    private StudyValidator(Instance instance, StudyQuestions questions) =>
        (this.instance, this.questions) = (instance, questions);

    /// <exception cref="BadInputException">With every problem that was found.</exception>
    public static void Require(Instance instance, StudyQuestions questions)
    {
        var validator = new StudyValidator(instance, questions);
        validator.ValidateSize();
        if (validator.problems.Count == 0)
        {
            validator.ValidateToday();
            validator.ValidateWhatIfs();
        }

        if (validator.problems.Count > 0)
        {
            throw new BadInputException([.. validator.problems.Distinct().Take(100)]);
        }
    }

    /// <summary>With the new sites that a what-if may name, wherever they will come to stand.</summary>
    public static Instance WithAnySites(Instance instance, NewSiteSearch? search) =>
        search is null
            ? instance
            : NewSites.Add(
                instance,
                search,
                [.. Enumerable.Repeat(new SitePlace(instance.Customers[0].Id), search.Count)]
            );

    private void Require(bool holds, string message, string? location = null)
    {
        if (!holds)
        {
            problems.Add(new Problem(Place.Top, message) { Location = location });
        }
    }

    private void ValidateSize()
    {
        Require(
            questions.DepotCounts is not var (fewest, most) || (fewest >= 0 && most >= fewest),
            "The numbers of depots must rise from 0 or more."
        );
        Require(
            questions.FrontierPoints is >= 0 and <= MaxFrontierPoints,
            $"A frontier has up to {Number(MaxFrontierPoints)} points."
        );
        Require(
            questions.NewSites
                is null
                    or { Count: >= 1 and <= MaxNewSites, OpeningCost: >= 0 and <= Limits.Magnitude, Capacity: > 0 },
            $"New sites need a count from 1 to {Number(MaxNewSites)}, a cost of 0 or more, and a capacity above 0."
        );

        // A what-if's two answers with the base's depots count as one.
        long scenarios = questions.ScenarioCount(instance) - questions.WhatIfs.Count,
            allowed = Math.Clamp(MaxStops / Math.Max(1, instance.OrderCount), 3, MaxScenarios);
        Require(
            scenarios <= allowed,
            $"The questions make {Number(scenarios)} scenarios, and a study of this instance can hold "
                + $"{Number(allowed)}. Ask them in several studies."
        );
    }

    private void ValidateToday()
    {
        if (questions.Today is not { } today)
        {
            return;
        }

        const string Where = "Today's network";
        Require(today.AllDepots().Length > 0, "It names no depot.", Where);
        RequireKnown("depot", today.AllDepots(), NewSites.OtherDepots(instance).Select(depot => depot.Id), Where);
        RequireKnown("vehicle", today.Routes.Select(r => r.Vehicle), instance.Vehicles.Select(v => v.Id), Where);
        RequireKnown(
            "customer",
            today.AllAssignments().Select(served => served.Customer),
            instance.Customers.Select(c => c.Id).Concat(OrderSplitter.Parts(instance).Values.SelectMany(ids => ids)),
            Where
        );
    }

    private void ValidateWhatIfs()
    {
        var sited = WithAnySites(instance, questions.NewSites);
        HashSet<string> names = [];
        foreach (var whatIf in questions.WhatIfs)
        {
            string where = whatIf.Location ?? $"What-if {Quote(whatIf.Name)}";
            Require(!string.IsNullOrWhiteSpace(whatIf.Name), "It has no name.", where);
            Require(names.Add(whatIf.Name), $"{Quote(whatIf.Name)} is already the name of a what-if.", where);
            RequireKnown("depot", whatIf.Open.Concat(whatIf.Close), sited.Depots.Select(depot => depot.Id), where);
            foreach (string both in whatIf.Open.Intersect(whatIf.Close))
            {
                Require(false, $"Depot {Quote(both)} is both opened and closed.", where);
            }

            var changed = whatIf.Changes.Aggregate(sited, (before, change) => Changed(before, change, where));
            var faults = new ProblemList();
            new InstanceValidator(changed, faults) { FindsSlips = false }.Validate();
            problems.AddRange(faults.All.Where(f => !f.IsWarning).Take(3).Select(f => f with { Location = where }));
        }
    }

    private Instance Changed(Instance before, Change change, string where)
    {
        try
        {
            return Changes.Apply(before, change);
        }
        catch (BadInputException bad)
        {
            problems.AddRange(bad.Problems.Select(problem => problem with { Location = problem.Location ?? where }));
            return before;
        }
    }

    private void RequireKnown(string kind, IEnumerable<string> given, IEnumerable<string> ids, string where)
    {
        var known = ids.ToHashSet();
        foreach (string id in given.Except(known).Take(20))
        {
            Require(false, $"There is no {kind} {Quote(id)}.{Suggestion(id, known)}", where);
        }
    }
}
