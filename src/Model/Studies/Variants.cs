using System.Collections.Concurrent;
using Eelrp.Model.Plans;
using Eelrp.Model.Validation;

namespace Eelrp.Model.Studies;

/// <summary>Builds the instances of a valid study. Every silo builds the same ones.</summary>
/// <param name="instance">With its orders whole, since more demand or other vehicles split them anew.</param>
internal sealed class Variants(Instance instance, StudyQuestions questions)
{
    private readonly ConcurrentDictionary<string, Family> families = [];
    private readonly ConcurrentDictionary<string, Instance> sitings = [];

    public Instance Whole => instance;

    public StudyQuestions Questions => questions;

    /// <summary>The same object for all variants in which every route costs the same.</summary>
    public Family FamilyOf(Variant variant)
    {
        var sited = new Variant { Sites = variant.Sites, IsByCo2 = variant.IsByCo2 };
        bool reprices = ChangesOf(variant).Any(change => !Changes.IsLimit(Sited(variant), change));
        var key = sited with { WhatIf = reprices ? variant.WhatIf : null, Fleet = variant.Fleet };
        return families.GetOrAdd(key.Key(), _ =>
        {
            var (whole, isHarder) = ChangesOf(variant)
                .Aggregate((Instance: Sited(variant), IsHarder: reprices), (so, change) =>
                    (Changes.Apply(so.Instance, change), so.IsHarder && Changes.OnlyWorsens(so.Instance, change))
                );
            var fleet = variant.Fleet is null ? null : new KeptFleet(variant.Fleet, whole.Vehicles);
            whole = fleet?.Owning(whole) ?? whole;
            var parts = OrderSplitter.Parts(whole);
            var split = OrderSplitter.Apply(whole) with
            {
                MinOpenDepots = 0,
                MaxOpenDepots = null,
                MaxCo2Kg = double.PositiveInfinity,
            };
            return new Family(variant.IsByCo2 ? split.WithoutPrices().WithCo2Price(1) : split, parts)
            {
                Easier = isHarder && fleet is null ? FamilyOf(sited) : null,
                Fleet = fleet,

                // Other vehicles may split an order into other loads.
                Unbought = fleet is not null && parts.Count == 0 ? FamilyOf(variant with { Fleet = null }) : null,
            };
        });
    }

    public Instance Build(Variant variant)
    {
        var family = FamilyOf(variant);
        var priced = family.Instance;
        var limited = variant.IsToday
            ? priced
            : ChangesOf(variant)
                .Where(change => Changes.IsLimit(Sited(variant), change))
                .Aggregate(instance, Changes.Apply);
        var whatIf = variant.WhatIf is { } row ? questions.WhatIfs[row] : null;
        var built = priced.WithStatuses(whatIf?.Open ?? [], whatIf?.Close ?? []) with
        {
            MinOpenDepots = variant.DepotCount ?? limited.MinOpenDepots,
            MaxOpenDepots = variant.DepotCount ?? limited.MaxOpenDepots,
            MaxCo2Kg = variant.MaxCo2Kg ?? (variant.IsByCo2 ? double.PositiveInfinity : limited.MaxCo2Kg),
        };
        var others = variant.Only is { } only ? priced.Depots.Select(depot => depot.Id).Except(only) : [];
        built = built.WithStatuses(variant.Open, [.. variant.Closed, .. others]);
        return variant.KeepsAssignment ? Assigned(built, family) : built;
    }

    /// <summary>As the solver gets it.</summary>
    public Instance ToSolve(Variant variant) => FamilyOf(variant).ToSolve(Build(variant));

    private IReadOnlyList<Change> ChangesOf(Variant variant) =>
        variant.WhatIf is { } row ? questions.WhatIfs[row].Changes : [];

    private Instance Sited(Variant variant) =>
        variant.Sites.Count == 0
            ? instance
            : sitings.GetOrAdd(new Variant { Sites = variant.Sites }.Key(), _ =>
                NewSites.Add(instance, questions.NewSites!, variant.Sites)
            );

    private Instance Assigned(Instance built, Family family)
    {
        var owners = family.Owners();
        var today = questions.Today!.AllAssignments().Distinct().ToLookup(a => OwnerOf(a.Customer), a => a.Depot);
        return built.WithCustomers(
            (id, terms) =>
                today[OwnerOf(id)].Distinct().ToArray() is { Length: > 0 } depots
                    ? terms with
                    {
                        Depots = [.. depots.Where(depot => terms.Depots?.Contains(depot) != false)],
                    }
                    : terms
        );

        string OwnerOf(string id) => owners.GetValueOrDefault(id, id);
    }
}
