using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Studies;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Studies;

/// <summary>Finds the field that a what-if means: by our name for it, or by any heading that its table takes.</summary>
/// <param name="context">How the instance was read.</param>
internal sealed class WhatIfFields(Instance instance, ReadingContext context, Asker asker)
{
    private readonly Converter converter = context.Converter.For(instance, asker);
    private readonly IdIndex depots = IdIndex.Of(instance.Depots);

    private readonly Dictionary<string, Vocabulary> vocabularies = (
        (string[])["depots", "customers", "vehicles", "products", "settings"]
    ).ToDictionary(table => table, table => Layout.VocabularyOf(table, []));

    /// <summary>The change with a name that the model knows, and what converts its value.</summary>
    /// <exception cref="FormatException">The heading could be several things.</exception>
    public (Change Change, Conversion Conversion) Find(Change typed)
    {
        // A depot that is numbered like a customer goes by its own number here too.
        Change[] spellings =
        [
            typed,
            .. depots.Only(typed.Id ?? "") is { } depot && depot != typed.Id
                ? [typed with { Id = depot }]
                : (Change[])[],
        ];
        var own = (
            from table in context.Records
            from binding in table.Value.Blocks.SelectMany(block => block.Bindings)
            where binding.Position >= 0 && Mapping.IsSame(binding.Line.Heading, typed.Field)
            select (Table: table.Key, binding.Meaning)
        ).ToList();
        var named = Array.Find(spellings, change => Changes.FullName(instance, change) is not null);
        if (
            named is not null
            && own.TrueForAll(each =>
                each.Meaning.Column.Field.Equals(
                    Changes.FullName(instance, named)!.Split('.')[1],
                    StringComparison.Ordinal
                )
            )
        )
        {
            return (named, Conversion.None);
        }

        var known = vocabularies
            .Select(table => (Table: table.Key, Meaning: table.Value.Find(typed.Field)!))
            .Where(each =>
                each.Meaning is { Doubt: null } && !each.Meaning.Column.Field.Contains('.', StringComparison.Ordinal)
            );
        var meant = (
            from each in own.Count > 0 ? own : known
            from spelling in spellings
            from name in (string[])[$"{each.Table}.{each.Meaning.Column.Field}", each.Meaning.Column.Field]
            let change = spelling with
            {
                Field = name,
            }
            let full = Changes.FullName(instance, change)
            where full is not null && (each.Table == "settings" || name.Contains('.', StringComparison.Ordinal))
            select (each.Table, each.Meaning, Change: change, Full: full)
        )
            .DistinctBy(each => each.Full)
            .ToList();
        if (meant is not [var (owner, meaning, found, fullName)])
        {
            return meant.Count == 0
                ? (named ?? typed, Conversion.None)
                : throw new FormatException(
                    $"Say which is meant: {string.Join(" or ", meant.Select(each => Words.Quote(each.Full)))}."
                );
        }

        // A wage is all that an hour costs, unless the table has more.
        int columns = context
            .Records.GetValueOrDefault(owner)
            ?.Blocks.Max(b => b.Bindings.Count(each => each.Column.Field == meaning.Column.Field))
            ?? 0;
        bool isWhole = columns <= 1 && (own.Count > 0 || meaning.Column.Field == "costPerHour");
        if (meaning.Closeness is Closeness.Part or Closeness.Mapped && !isWhole)
        {
            throw new FormatException($"It is only a part of a cost. Give the whole, as {Words.Quote(fullName)}.");
        }

        var audit = new UnitAudit();
        audit.SeeCurrency(instance.Currency, "the instance");
        audit.See(meaning.Unit, typed.Location ?? "");
        audit.RequireOneCurrency(asker);
        return (found, converter.For(meaning.Column.Quantity, meaning.Unit, typed.Location ?? ""));
    }
}
